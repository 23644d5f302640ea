coprotocol S => IntConsole = { IntConsolePut :: S => Get(Int | S); IntConsoleClose :: S => TopBot }
protocol Feed => S = { Item :: Put(Int | S) => S; Done :: TopBot => S }
proc say = n | k => -> on k do { hput IntConsolePut; put n; hput IntConsoleClose; halt }
proc send = n | => c -> do { put n on c; halt c }
proc count =
    0 | => c -> do { hput Done on c; halt c }
    n | => c -> do { hput Item on c; put n on c; count(n - 1 | => c) }
proc total =
    | c, k => -> drive loop(sum := 0 | c, k =>) by c where
        Item -> do { get n on c; loop(sum + n | c, k =>) }
        Done -> do { close c; say(sum | k =>) }
---
proc run = | k => -> plug { count(10000 | => c); total(| c, k =>) }
-- prints: 50005000
---
-- Links are made while messages are on their way.
proc chain =
    0 | a => b -> a |=| b
    n | a => b -> plug { a, m => -> m |=| neg a; => m, c -> m |=| neg c; chain(n - 1 | c => b) }
proc run = | k => -> plug { count(1000 | => a); chain(50 | a => b); total(| b, k =>) }
-- prints: 500500
---
proc halves = | => c -> fork c as { a -> send(1 | => a); b -> do { get n on b; put n * 10 on b; halt b } }
proc run =
    | k => -> plug
        halves(| => c)
        c, k => -> do { split c into a, b; put 4 on b; get x on a; get y on b; close a; close b; say(x + y | k =>) }
-- prints: 41
---
proc run =
    | k => -> plug
        => c -> do { put store(send) on c; put store(n | k => -> say(n + 1 | k =>)) on c; halt c }
        c, k => -> do
            get p on c
            get q on c
            close c
            plug { use(p)(6 | => d); d, k => -> do { get n on d; close d; use(q)(n | k =>) } }
-- prints: 7
---
-- A race for handles and for halves.
proc both =
    | a, b, k => -> race
        a -> do { split b into x, y; close x; close y; total(| a, k =>) }
        b -> do { split b into x, y; close x; close y; total(| a, k =>) }
proc run = | k => -> plug { count(3 | => a); => b -> fork b as { x -> halt x; y -> halt y }; both(| a, b, k =>) }
-- prints: 6
---
-- A process that never waits does not starve the others.
fun slow = { 0 -> 1; n -> slow(n - 1) }
proc run =
    | k => -> plug
        send(slow(300000) | => a)
        send(slow(10) + 1 | => b)
        a, b, k => -> race
            a -> do { get x on a; get _ on b; close a; close b; say(x | k =>) }
            b -> do { get x on b; get _ on a; close a; close b; say(x | k =>) }
-- prints: 2
---
proc run =
    | k => -> plug
        count(1 | => c)
        c, k => -> hcase c of -- error no-match "no branch for `Item`"
            Done -> do { close c; say(0 | k =>) }
---
proc run = | k => -> plug { send(1 | => c); c, k => -> do { get 0 on c; close c; say(0 | k =>) } } -- error no-match "for `1`"
---
-- A ring of parts is only a warning.
proc run =
    | k => -> plug
        => a, b -> do { get x on b; put x on a; close a; halt b } -- error deadlock
        a => c -> do { get x on a; put x on c; close a; halt c }
        b, c, k => -> do { get x on c; put x on b; close b; close c; say(x | k =>) }
---
-- A sender that is held goes on if nothing else can.
proc flood =
    0 | => a, b -> do { hput Done on a; close a; send(5 | => b) }
    n | => a, b -> do { hput Item on a; put 1 on a; flood(n - 1 | => a, b) }
proc run =
    | k => -> plug
        flood(1000 | => a, b)
        b => c -> b |=| c
        a, c, k => -> do { get _ on c; close c; total(| a, k =>) }
-- prints: 1000
