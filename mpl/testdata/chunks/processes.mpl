protocol Feed(A |) => S =
    Item :: Put(A | S) => S
    Done :: TopBot => S
coprotocol S => Source(A |) =
    Next :: S => Put(A | S)
    Stop :: S => TopBot
proc stop = | c => -> halt c
proc start = | => c -> halt c
proc relay = | a => b -> a |=| b
---
-- type: echo : | Put(t0 | Get(t0 | TopBot)) =>
-- type: ask : | => Put(Int | Get(t0 | TopBot))
-- type: both : | =>
-- type: feed : [t0] | => Feed(t0 |)
-- type: pull : | Source(t0 |) =>
-- type: pair : | TopBot (*) (TopBot (+) TopBot) =>
-- type: flip : | Neg(t0), t0 =>
proc echo = | c => -> do { get x on c; put x on c; halt c }
proc ask = | => c -> on c do { put 1; get _; halt }
proc both = | => -> plug { ask(| => c); echo(| c =>) }
proc feed =
    [] | => c -> do { hput Done on c; halt c }
    x : xs | => c -> do { hput Item on c; put x on c; feed(xs | => c) }
proc pull = | c => -> on c do { hput Next; get _; hput Stop; halt }
proc pair = | c => -> do
    split c into c, d
    fork d as { x with c -> do { close c; halt x }; y -> halt y }
proc flip = | a, b => -> a |=| neg b
---
-- type: either : | Put(t0 | TopBot) => Get(t1 | TopBot)
-- type: kept : Int -> Store(| => Put(Int | TopBot))
-- type: runner : | => Put(Int | TopBot)
-- type: named : -> Store(| t0 => t0)
-- type: choose : Bool | TopBot (*) TopBot =>
proc either = | a => b -> race
    a -> do { get _ on a; get _ on b; close a; halt b }
    b -> do { get _ on b; get _ on a; close a; halt b }
fun kept = n -> store(| => c -> do { put n + 1 on c; halt c })
proc runner = | => c -> use(kept(1))(| => c)
fun named = -> store(relay)
proc choose = b | c => ->
                if b then do { split c into x, y; close x; halt y } else do { split c into y, x; close x; halt y }
---
proc producer = | => c -> do
    put 'x' on c
    put 1 on c
    halt c
proc consumer = | c => -> do
    get _ on c
    get b on c
    if b then halt c else halt c
proc run = | => -> plug
    producer(| => c)
    consumer(| c =>) -- error mismatch "an Int is sent on `c`, but the other end uses it as a Bool"
---
proc talker = | => c -> do { put 1 on c; halt c }
proc another = | c => -> do { put 2 on c; halt c }
proc a = | => -> plug { talker(| => c); another(| c =>) } -- error mismatch "the two ends of `c` disagree"
proc b = | => -> plug { talker(| => c); stop(| c =>) } -- error mismatch "the input end closes it"
proc c = x | c => -> if x then halt c else do { get _ on c; halt c } -- error mismatch "closes it in one place"
proc d = | c => -> stop(1 | c =>) -- error mismatch "1 value"
proc e :: | => Feed(Int |) = | => c -> do { hput Item on c; put 'a' on c; e(| => c) } -- error mismatch
proc f = | c => -> do { get _ on c; f(| c =>) } -- error infinite-type "needs a protocol"
proc g = | c => -> race { c -> halt c } -- error mismatch "races for a message"
---
proc a = | => c -> stop(| c =>) -- error polarity
proc b = | c => -> do { hput Done on c; halt c } -- error handle-polarity
proc c = | c => -> hcase c of { Stop -> halt c; Next -> halt c } -- error handle-polarity
proc d = | a, b => -> a |=| b -- error link-polarity
proc e = | a => b -> a |=| neg b -- error neg-polarity
proc f = | c => -> close c -- error ends-early "`halt`"
proc g = | a, b => -> do { halt a; halt b } -- error continues-after-end
proc h = | a, b => -> halt a -- error channel-left-open "`b`"
proc i = | a, b => -> do { close a; get _ on a; halt b } -- error channel-used-up
proc j = | a => -> j(| a, a =>) -- error channel-used-up
proc k = | a => -> do { split a into x, y; close x; close y; halt a } -- error unbound "names of its parts"
proc l = | a, b => -> do { split a into b, c; close b; halt c } -- error channel-left-open
proc m = x | a, b => -> if x then do { close a; halt b } else halt b -- error channel-left-open "`a`"
proc n = | a => -> use(store(| => -> halt a))(| =>) -- error unbound "only its own"
proc o = | c => -> hcase c of { Done -> halt c } -- warning missing-handle "`Item`"
---
proc a = | c, d => -> fork c as { x -> do { close d; halt x }; y -> do { close d; halt y } } -- error fork-shared
proc b = | c, d => -> fork c as { x -> halt x; y -> halt y } -- error fork-unassigned
proc c = | c, d => -> fork c as { x with d -> halt x; y -> halt y } -- error channel-left-open
proc d = | c, d => -> fork c as { x with -> do { close d; halt x }; y -> halt y } -- error unbound
proc e = | c, d => -> fork c as { x with d, d -> halt x; y -> halt y } -- error duplicate
-- A name that an inner `split` binds is not a mention of the outer channel.
proc f = | c, d => -> fork c as
    x -> do { split x into d, e; close d; halt e }
    y -> fork y as { p -> halt p; q -> do { close q; halt d } }
---
proc two = | a, b => -> do { close a; halt b }
proc out = | => a, b -> do { close a; halt b }
proc a = | => -> plug { start(| => c); stop(| c =>); stop(| c =>) } -- error plug-overused
proc b = | => -> plug { out(| => x, y); two(| x, y =>) } -- error plug-parallel
proc c = | x, y => -> plug { stop(| x =>); stop(| y =>) } -- error plug-disconnected
proc d = | => -> plug { relay(| x => y); relay(| y => x) } -- error plug-cycle
proc e = | => -> plug { relay(| x => y); relay(| y => z); relay(| z => x) } -- error plug-cycle
proc f = | => -> plug { start(| => x); two(| x, y =>) } -- error unbound "as an output"
proc g = | x, y => -> do { close x; plug { start(| => x); two(| x, y =>) } } -- error channel-used-up -- error channel-used-up
proc h = | x => -> plug { => c, x -> out(| => c, x); stop(| c =>) } -- error polarity
proc i = | x => -> plug { => c -> do { close x; halt c }; two(| c, x =>) } -- error unbound "only its ports"
-- The reference compiler lets these through.
proc j = | => -> plug { out(| => a, b); relay(| a => c); two(| b, c =>) } -- warning plug-cycle
proc k = | x => -> plug { start(| => c); stop(| c =>) } -- warning channel-left-open
proc l = | x => -> plug { x => c -> do { close x; halt c }; two(| c, x =>) } -- warning plug-overused
---
-- flags: --strict
proc k = | x => -> plug { start(| => c); stop(| c =>) } -- error channel-left-open
proc o = | c => -> hcase c of { Done -> halt c } -- error missing-handle
---
-- type: copy : | Feed(t0 |) => Feed(t0 |)
-- type: naturals : | => Source(Int |)
proc copy = | c => out -> drive again(| c => out) by c where
    Item -> do { get x on c; hput Item on out; put x on out; again(| c => out) }
    Done -> do { close c; hput Done on out; halt out }
proc naturals = | => c -> drive from(n := 0 | => c) by c where
    Next -> do { put n on c; from(n + 1 | => c) }
    Stop -> halt c
---
proc a = | c => -> drive f(| c =>) by d where { Done -> halt c } -- error shape -- error unbound
proc b = | c => -> drive f(x := 1, x := 2 | c =>) by c where { Done -> halt c } -- error duplicate
proc c = | c => -> drive f(| c =>) by c where { Done -> halt c; Stop -> halt c } -- error foreign-arm
proc d = | c => -> drive f(| c =>) by c where { Stop -> halt c } -- error handle-polarity
proc e = | c, d => -> drive f(| c =>) by c where { Done -> halt c } -- error channel-left-open
proc f = | c => -> drive f(| c =>) by c where { Done -> halt c } -- warning incomplete-match "`Item`"
proc g = | c => -> drive f(x := 1, y := x | c =>) by c where { Done -> halt c } -- error unbound
proc h = | c => -> drive f(| c =>) by c where
    Done -> halt c
    Item -> do { get _ on c; hcase c of { Done -> halt c } } -- error mismatch "the rest of `c` is for `f`"
proc i = | c => out -> drive f(| c => out) by c where
    Item -> do { get _ on c; c |=| out } -- error mismatch "the rest of `c` is for `f`"
proc j = | c => -> drive f(| c =>) by c where
    Item -> do { get _ on c; j(| c =>) } -- error mismatch "the rest of `c` is for `f`"
---
-- In a group, the other state variables mean their own types.
-- type: evens : | Even =>
protocol Even => E = { Tick :: O => E; Again :: E => E }
and Odd => O = Tock :: TopBot => O
proc evens = | c => -> drive f(| c =>) by c where
    Tick -> hcase c of { Tock -> halt c }
    Again -> f(| c =>)
