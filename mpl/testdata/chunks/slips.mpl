-- Ordinary slips, whose messages name the mend.
protocol Cell => S =
    Read :: Get(Int | S) => S
    Free :: TopBot => S
---
proc p = | => c -> do { hput Read on c; get n on c; put n on c; halt c } -- error mismatch "needs an `hput` of `Read` or `Free`"
proc q :: | Cell => = | c => -> do { get n on c; halt c } -- error signature "needs an `hcase` on `Read` or `Free`"
proc r :: | Put(Int | TopBot) => = | c => -> do { put 1 on c; halt c } -- error signature "read from the output end"
---
proc p =
    | c => -> hcase c of
        Read -> -- error syntax "`do` is missing"
            put 1 on c
            p(| c =>)
proc q =
    n | => c -> if n < 0 then halt c
                         else put n on c -- error syntax "`do` is missing after this `else`"
                              halt c
---
fun f =
    0 -> 1
     n -> 2 -- error syntax "indented too far"
proc p =
    | => c -> do
         put 1 on c -- error syntax "indented too far"
        put 2 on c
        halt c
proc q =
    | => c -> do
        put 1 on c
        put 2 on c
   halt c -- error syntax "not indented far enough"
proc r =
    | => c -> do
        put 1 on c
    	    halt c -- error syntax "tabs"
---
-- flags: --first-class
fun f =
    0 -> 1
     n -> 2 -- error syntax "indented too far"
---
fun f = y ->
    if y then 1 else 2 -- error syntax "further than the `y`"
---
data A -> S =
    Leaf :: S -- error syntax "write `Leaf :: -> S`"
    Node :: S, S -> S
data B -> T =
    Red, Green -- error syntax "write `Red, Green :: -> T`"
data C -> S =
    Box :: Int, Int -- error syntax "write `Box :: Int, Int -> S`"
codata S -> D =
    Size :: Int -- error syntax "write `Size :: S -> Int`"
protocol E => S =
    Stop :: TopBot -- error syntax "write `Stop :: TopBot => S`"
protocol F => S =
    Quit :: TopBot -> S -- error syntax "`Name :: P => S`"
data G -> S = G :: Int -> Int -> S -- error syntax "one arrow"
data H -> S = H :: int -> S -- error syntax "capital letter"
data I = I :: -> S -- error syntax "`data Name(A, B) -> S =`"
---
proc a = | c => -> do
                get n -- error syntax "`get PATTERN on CHANNEL`"
                halt c
proc b = | c => -> a(c) -- error syntax "`name(values | inputs => outputs)`"
proc c = | c -> halt c -- error syntax "`values | inputs => outputs -> body`"
fun d = | c => -> halt c -- error syntax "starts with `proc`"
proc e = | => c -> do { hput n on c; halt c } -- error syntax "sent with `put`"
proc f = | c => -> do { n <- get on c; halt c } -- error syntax "to receive"
proc g = | c => -> do { let x = 1 } -- error syntax "`let` is not a command"
proc h = | c => -> fork c into a, b -- error syntax "`split c into a, b`"
proc Take = | c => -> halt c -- error syntax "small letter"
---
fun a(x) = x -- error syntax "parameters come after the `=`"
fun b = x -> if x = 1 then 1 else 2 -- error syntax "`==`"
fun c = x :: _ -> x -- error syntax "one colon"
fun d = x -> if x then 1 -- error syntax "both branches"
fun e = t -> fold t of Leaf -> 0 -- error syntax "`Member : patterns -> result`"
fun f = x -> f x -- error syntax "write `f(…)`"
fun g = x -> x
// a comment -- error syntax "starts with `--`"
---
fun a = x -> x != 1 -- error unbound "`a /= b`"
fun b = x -> x % 2 -- error unbound "remainder"
fun c = -> true -- error unbound "write `True`"
fun d = -> switch { otherwise -> 1 } -- error unbound "`True`"
proc e = | => c -> do { put Free on c; halt c } -- error unbound "sent with `hput`"
fun two = a, b -> a
fun f = -> two(1) -- error mismatch "takes 2 arguments, but is given 1"
---
proc p =
    | c => -> on c do
        get x
        put x
      halt -- error syntax "not indented far enough"
proc q =
    | a, b => -> do
          on a do -- error syntax "indented too far"
            get x
            close
        on b do
            get y
            close
        halt a
proc r =
    | c => -> hcase c of
      Read -> do -- error syntax "not indented far enough"
            put 1 on c
            r(| c =>)
        Free -> halt c
        Free -> halt c
proc s = | c => -> do { put case 1 of x -> x on c; halt c } -- error syntax "`on` does not end a block"
fun t = n -> let (a, b) = n in a -- error syntax "take a value apart"
fun u = -0.5 -> 1 -- error syntax "no negative Double"
fun v =
    n -> m
        where m = 1 -- error syntax "only a `defn` has a `where`"
proc w =
| c => -> halt c
proc x = | c => -> halt c -- error syntax "first column"
---
proc p = | => c -> do { hput Read on c; get _ on c; race { c -> halt c } } -- error mismatch "`hput` of `Read` or `Free` before the `race`"
---
coprotocol S => Console = { ConsoleGet :: S => Put([Char] | S); ConsolePut :: S => Get([Char] | S); ConsoleClose :: S => TopBot }
proc run = | c => -> on c do { put "hi"; hput ConsoleClose; halt } -- warning not-in-campl "`hput ConsolePut on c`"
