coprotocol S => IntConsole = { IntConsolePut :: S => Get(Int | S); IntConsoleClose :: S => TopBot }
data Rose(A) -> S = Rose :: A, [S] -> S
codata S -> Stream(A) = { Head :: S -> A; Tail :: S -> S }
codata S -> Fun(A, B) = { App :: A, S -> B }
fun sum = { [] -> 0; x : xs -> x + sum(xs) }
fun bit = { True -> 1; False -> 0 }
proc say =
    [] | k => -> on k do { hput IntConsoleClose; halt }
    n : rest | k => -> do { hput IntConsolePut on k; put n on k; say(rest | k =>) }
---
fun (^) = { _, 0 -> 1; a, n -> a * a ^ (n - 1) }
proc run = | k => -> say([1 + 2 * 3 - 4, -7 / 2, 7 / 0, 2 ^ 3 ^ 2, 9223372036854775807 + 1, sum([1] ++ [] ++ (2 : [3]))] | k =>)
-- prints: 3
-- prints: -3
-- prints: 0
-- prints: 512
-- prints: -9223372036854775808
-- prints: 6
---
fun never = { 0 -> True }
fun bits = { [] -> 1; b : bs -> bit(b) + 10 * bits(bs) }
proc run =
    | k => -> say([
        bits([1 < 2, 2 <= 2, 1 > 2, 1 >= 2, False && never(1), True || never(1)]),
        bits(["ab" == "ab", "ab" == "abc", (1, 'a') /= (1, 'b'), Rose(1, []) == Rose(1, [Rose(1, [])]), 0.5 == 5.0e-1, () == ()])] | k =>)
-- prints: 1100011
-- prints: 1110101
---
fun kind =
    "", _ -> 0
    "ab", 0.5 -> 1
    ['a', _], _ -> 2
    _ : _ : _ : _, _ -> 3
    _, _ -> 4
proc run = | k => -> say([kind("", 0.0), kind("ab", 0.5), kind("ab", 1.5), kind("abc", 0.5), kind("b", 0.5)] | k =>)
-- prints: 0
-- prints: 1
-- prints: 2
-- prints: 3
-- prints: 4
---
-- A fold goes through a list, and through the types of its group.
data Even -> E = { Zero :: -> E; Up :: O -> E } and Odd -> O = { One :: E -> O }
fun total = t -> fold t of { Rose : x, below -> x + sum(below) }
fun depth = n -> fold n of { Zero : -> 0; Up : (a, _) -> a + 1; One : a -> (a + 10, 'x') }
proc run = | k => -> say([total(Rose(1, [Rose(2, [Rose(3, [])]), Rose(4, [])])), depth(Up(One(Up(One(Zero)))))] | k =>)
-- prints: 10
-- prints: 22
---
-- A type that nests itself has no end of instances.
data Nest(A) -> S = { Flat :: A -> S; Deep :: Nest((A, A)) -> S }
data Tree -> S = { Leaf :: Int -> S; Node :: Nest(S) -> S }
fun add :: Fun(A, Int), Nest(A) -> Int =
    f, Flat(x) -> App(x, f)
    f, Deep(n) -> add((App := (a, b) -> App(a, f) + App(b, f)), n)
fun total = t -> fold t of { Leaf : n -> n; Node : n -> add((App := x -> x), n) }
proc run = | k => -> say([total(Node(Deep(Deep(Flat(((Leaf(1), Leaf(2)), (Leaf(3), Node(Flat(Leaf(4))))))))))] | k =>)
-- prints: 10
---
codata S -> Machine = { Step :: Int, Int, S -> (Int, S) }
fun from = n -> unfold n of { m of { Head : -> m; Tail : -> m + 1 } }
fun adder = -> unfold 0 of { held of { Step : a, b -> (held, held + a * b) } }
fun second = { (Tail := (Head := x)) -> x }
fun twice = { (Step := step) -> case step(2, 3) of { (_, next) -> case Step(0, 0, next) of { (n, _) -> n } } }
fun ones = -> (Head := -> 1, Tail := -> ones)
proc run = | k => -> say([second(from(41)), twice(adder), Head(Tail(Tail(ones)))] | k =>)
-- prints: 42
-- prints: 6
-- prints: 1
---
fun parity = n ->
              let defn
                    fun even = { 0 -> n; m -> odd(m - 1) }
                    fun odd = { 0 -> 0 - n; m -> even(m - 1) }
              in even(n)
fun doubled = { 0 -> 1; n -> let { half = { doubled(n - 1) } } in half + half }
fun next =
    n -> let n * 2 where n = n + 1
fun sign =
    n -> let s where
        s = switch { n < 0 -> -1; default -> 1 }
        unused = case n of { 0 -> 0 }
proc run = | k => -> say([parity(7), parity(1000000), doubled(60), next(1), sign(-5), sign(5)] | k =>)
-- prints: -7
-- prints: 1000000
-- prints: 1152921504606846976
-- prints: 4
-- prints: -1
-- prints: 1
---
-- flags: --first-class
data Pair -> S = Pair :: Int, Int -> S
map f [] = []
map f (x : xs) = f x : map f xs
compose f g x = f (g x)
both (Pair p) = p
minus = (a, b) -> a - b
fun first = a, b -> a
proc run = | k => -> say(map (compose ((+) 1) (n -> n * n)) [2, 3] ++ map (compose minus (compose both Pair)) [(5, 3)] ++ map first [(8, 9)] ++ map Head [(Head := -> 4)] | k =>)
-- prints: 5
-- prints: 10
-- prints: 2
-- prints: 8
-- prints: 4
---
include Lib (three |)
proc run = | k => -> say([three, Lib.three() + 1] | k =>)
-- prints: 3
-- prints: 4
-- file: Lib.mpl
fun three = -> 3
---
fun first = x : _ -> x -- error no-match "`first` has no clause for `[]`"
proc run = | k => -> do { hput IntConsolePut on k; put 1 on k; say([first([])] | k =>) }
-- prints: 1
---
proc run = | k => -> say([case ("ab", Rose(1.5, [])) of { ("", _) -> 0 }] | k =>) -- error no-match "Rose(1.5, []))`"
---
proc run = | k => -> say([switch { 1 > 2 -> 0 }] | k =>) -- error no-match "no guard"
---
fun short = -> (Head := -> 1) -- error no-match "no arm for `Tail`"
proc run = | k => -> say([Head(short), Head(Tail(short))] | k =>)
---
data Light -> S = Red, Green :: -> S
proc run = | k => -> say([fold Green of { Red : -> 1 }] | k =>) -- error no-match "no arm for `Green`"
---
codata S -> Shape = Overlap :: S, S -> Int
fun square = -> unfold 4 of { side of { Overlap : other -> side + other } } -- error mismatch "state-in-argument"
proc run = | k => -> say([Overlap(square, square)] | k =>)
