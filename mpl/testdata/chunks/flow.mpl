-- flags: --flow
data Light -> S = Red, Amber, Green :: -> S
codata S -> Stream(A) =
    Head :: S -> A
    Tail :: S -> S
codata S -> Fun(A, B) = Apply :: A, S -> B
protocol Feed(A |) => S =
    Item :: Put(A | S) => S
    Done :: TopBot => S
fun map =
    f, [] -> []
    f, x : xs -> Apply(x, f) : map(f, xs)
proc relay = | a => b -> a |=| b
---
-- The steps of a channel are kept apart, through a link too.
proc sender = | => c -> do { put Red on c; put Green on c; halt c }
proc receiver = | c => -> do { get Red on c; get Green on c; halt c }
proc run = | => -> plug { sender(| => a); relay(| a => b); receiver(| b =>) }
---
proc sender = | => c -> do { put Red on c; put Amber on c; halt c }
proc receiver = | c => -> do
    get Red on c
    get Green on c -- error no-match "`Amber` can reach this `get`"
    halt c
proc run = | => -> plug { sender(| => a); relay(| a => b); receiver(| b =>) }
---
-- The halves of a fork are kept apart, and values travel both ways.
proc both = | => c -> fork c as
    a -> do { put Red on a; get Amber on a; halt a }
    b -> do { put Green on b; halt b }
proc run = | => -> plug
    both(| => c)
    c => -> do { split c into a, b; get Red on a; get Green on b; put Amber on a; close a; halt b }
---
proc once = | => c -> do { hput Done on c; halt c }
proc idle = | c => -> hcase c of { Done -> halt c }
proc run = | => -> plug { once(| => c); idle(| c =>) }
---
proc twice = | => c -> on c do { hput Item; put 1; hput Item; put 2; hput Done; halt }
proc short = | c => -> hcase c of
    Item -> do
        get _ on c
        hcase c of { Done -> halt c } -- error no-match "`Item` can reach this `hcase`"
proc run = | => -> plug { twice(| => c); short(| c =>) }
---
proc run = | c => -> hcase c of { Done -> halt c } -- error no-match "`Item`"
---
proc lights =
    [] | => c -> do { hput Done on c; halt c }
    x : xs | => c -> do { hput Item on c; put x on c; lights(xs | => c) }
fun cost = { Red -> 2; Green -> 1 } -- error no-match "`Amber` can reach `cost`"
proc total = | c => out -> drive loop(sum := 0 | c => out) by c where
    Item -> do { get x on c; loop(sum + cost(x) | c => out) }
    Done -> do { put sum on out; close c; halt out }
proc run = | => out -> plug { lights([Red, Green] ++ [Amber] | => c); total(| c => out) }
---
-- One `map` serves two types, and a guard protects its branch.
fun first = x : _ -> x
fun isEmpty = { [] -> True; _ -> False }
fun firstOr = y, xs -> if isEmpty(xs) then y else first(xs)
fun stop = Red -> 0
fun test = xs -> (firstOr(0, xs), map((Apply := x -> stop(x)), [Red]), map((Apply := x -> x), [Green]))
---
fun reds = -> (Head := -> Red, Tail := -> reds)
fun flashing = -> unfold Red of { x of { Head : -> x; Tail : -> Amber } }
fun a = (Tail := (Head := Red)) -> 1
fun b = (Tail := (Head := Red)) -> 1 -- error no-match "`(Tail := (Head := Amber))`"
fun test = -> (a(reds), b(flashing))
---
data Rose(A) -> S = Rose :: A, [S] -> S
fun top = t -> fold t of { Rose : _, [] -> Red; Rose : _, Red : _ -> Green } -- error no-match "`Green : _`"
fun test = -> top(Rose(1, [Rose(2, [Rose(3, [])])]))
---
fun count = x -> fold x of { Red : -> 1 } -- error no-match "`Green` can reach this `fold`"
fun test = -> count(Red) + count(Green)
---
fun kept = -> store(Red | => c -> halt c) -- error no-match "`Green`"
proc run = | => c -> use(kept)(Green | => c)
---
-- What is handed to the outside may be called with anything.
fun made = -> (Apply := Red -> 1) -- error no-match
proc run = | => c -> do { put store(| d => -> do { get 0 on d; halt d }) on c; halt c } -- error no-match
---
fun vowel = 'a' -> True
fun name = "ab" -> 1 -- error no-match "`'a' : 'c' : _`"
fun sign = b -> switch { b -> 1 }
fun test = -> (vowel('a'), name("ac"), sign(True && True))
fun guess = n -> switch { n < 0 -> 1 } -- error no-match "`False` can reach this `switch`"
---
-- A type that nests itself has no end of instances.
data Nest(A) -> S = { Flat :: A -> S; Deeper :: Nest((A, A)) -> S }
fun deep :: Nest(Light) -> Int = { Flat(_) -> 0; Deeper(Flat((Red, _))) -> 1; Deeper(Deeper(_)) -> 2 } -- error no-match
fun same :: Nest(Fun(Light, Store(Int | TopBot =>))) -> Nest(Fun(Light, Store(Int | TopBot =>))) = n -> n
---
-- A destructor that a record lacks is a fault only where something uses it.
fun half = -> (Head := -> 1)
fun test = -> Head(half)
---
fun half = -> (Head := -> 1) -- error no-match "`Tail` can reach this record"
fun second = s -> Head(Tail(s))
fun test = -> second(half)
---
fun half = -> (Head := -> 1) -- error no-match "`Tail`"
fun second = (Tail := (Head := x)) -> x
fun test = -> second(half)
---
fun half = -> (Head := -> 1) -- error no-match "`Tail`"
---
fun endless = -> unfold 0 of { n of { Tail : -> n } } -- error no-match "`Head` can reach this `unfold`"
fun test = -> Head(Tail(endless)) + 1
---
codata S -> Both = { Size :: S -> Int; At :: Int, S -> Int }
fun sized = -> (Size := -> 1) -- error no-match "`At`"
fun unused = -> (Size := -> 2)
fun peek = (At := at) -> at(0)
fun size = (At := at, Size := n) -> n
fun test = -> peek(sized) + size(unused)
---
-- A comparison with a constant guards its branches as a match does.
fun first = x : _ -> x
fun go = { Green -> 1; Amber -> 2 }
fun small = n -> switch { n == 0 -> 1; 1 == n -> 2 }
fun yes = "yes" -> 1
fun test = xs, light, s -> (if xs == [] then 0 else first(xs), if light /= Red then go(light) else 0, small(1), if s == "no" then 0 else yes("yes")) -- warning not-in-campl -- warning not-in-campl -- warning not-in-campl
---
fun first = x : _ -> x -- error no-match "`[]`"
fun go = Green -> 1 -- error no-match "`Amber`"
fun a = xs -> if xs /= [] then 0 else first(xs) -- warning not-in-campl
fun b = light -> if light == Red then 0 else go(light) -- warning not-in-campl
fun c = x -> switch { x /= 'q' -> 1 } -- error no-match -- warning not-in-campl
fun d = -> switch { 1 + 1 == 2 -> 1 } -- error no-match
fun e = -> switch { 1.5 == 2.5 -> 1 } -- error no-match -- warning not-in-campl
fun f = x -> switch { (x, "ab") == (Red, "ab") -> 1 } -- error no-match -- warning not-in-campl
---
-- A type error comes before any flow.
fun a = Red -> 1 -- warning incomplete-match
fun b = -> 1 + Red -- error mismatch
---
-- flags: --first-class
data Pair(A, B) -> S = Pair :: A, B -> S
compose f g x = f (g x)
next Red = Green
next Green = Amber
parts (Pair p) = p
stop (Red, _) = 0
once = (compose next (x -> x) Red, stop (parts (Pair (Red, Green))), (f -> f (Red, 1)) Pair)
---
-- flags: --first-class
twice f x = f (f x)
next Red = Green -- error no-match "`Green` can reach `next`"
test = twice next Red
