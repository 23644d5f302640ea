data Tree(A) -> S =
    Leaf :: -> S
    Node :: S, A, S -> S
codata S -> Stream(A) =
    Head :: S -> A
    Tail :: S -> S
codata S -> Fun(A, B) = Apply :: A, S -> B
---
-- type: size : Tree(t0) -> Int
-- type: count : Int -> Stream(Int)
-- type: ones : -> Stream(Int)
-- type: compose : Fun(t0, t1), Fun(t2, t0) -> Fun(t2, t1)
-- type: call : Fun(t0, t1), t0 -> t1
-- type: second : Stream(t0) -> t0
fun size = t -> fold t of { Leaf : -> 0; Node : l, _, r -> l + 1 + r }
fun count = n -> unfold n of { k of { Head : -> k; Tail : -> k + 1 } }
fun ones = -> (Head := -> 1, Tail := -> ones)
fun compose = f, g -> (Apply := x -> Apply(Apply(x, g), f))
fun call = (Apply := f), x -> f(x)
fun second = (Tail := (Head := x)) -> x
---
fun f = -> 1 + 'a' -- error mismatch "`+` takes an Int, but `'a'` is a Char"
fun g = b -> if b then 1 else "one" -- error mismatch "`1` is an Int"
fun h = n -> if n + 1 then 1 else 2 -- error mismatch "a condition must be a Bool"
fun i = -> [1, 2.0] -- error mismatch "Double"
fun j = -> Node(Leaf, 1) -- error mismatch "is given 2"
fun k = Node -> 1 -- error mismatch "no arguments"
fun l = Leaf(x) -> 1 -- error mismatch
fun m =
    x -> 1
    x, y -> 2 -- error mismatch "function of 2 arguments"
fun n = -> Head(Leaf) -- error mismatch "`Head` takes a Stream"
fun o = -> "a" ++ [1] -- error mismatch "holds Chars"
---
fun inc = n -> n + 1
fun twice = n -> inc(inc(n))
fun wrap = x -> [(x, twice(x))]
fun bad = -> wrap(True) -- error mismatch "`wrap` takes an Int"
---
fun f = x -> x : x -- error infinite-type "t0 = [t0]"
fun g = x -> g(Node(x, x, x)) -- error infinite-type
fun h = x -> (x == [x], 1 + 'a') -- error infinite-type
fun i = x -> let
                fun j = y -> j([y]) -- error infinite-type
             in 1
---
-- type: narrow : Int -> Int
-- type: depth : t0, Int -> Int
fun narrow :: Int -> Int = x -> x
fun depth :: A, Int -> Int = x, n -> if n == 0 then 0 else depth((x, x), n - 1)
fun a :: A -> A = x -> x + 1 -- error signature "`A` cannot be just any type"
fun b :: A, B -> A = x, y -> y -- error signature "same type"
fun c :: Int -> Bool = x -> x + 1 -- error signature "does not fit"
fun d :: -> String = -> "a" -- error signature "a string is a `[Char]`"
fun e :: A -> [A] = x -> x -- error signature "contains itself"
---
-- A signature narrows the items that are tied to it.
-- type: g : Int -> Int
defn
    fun f :: Int -> Int = x -> g(x)
    fun g = x -> x
---
-- type: f : t0 -> (Int, Char, t0)
fun f = x -> let
                fun id = y -> y
                fun outer = -> x
             in (id(1), id('a'), outer)
---
-- What a local definition captures is not generalised, however deep it lies.
fun f = xs -> let
                fun first = -> case xs of { y : _ -> y }
              in (first + 1, first && True) -- error mismatch
fun g = x -> let
                fun inner :: A -> [A] = y -> x -- error signature "from outside"
             in 1
---
fun a = f, x -> f(x) -- error higher-order "`f` is called here"
fun b = (Apply := f) -> f -- error higher-order
fun inc = n -> n + 1
fun c = -> inc -- error higher-order "given no arguments"
fun d = -> let
              fun local = f -> f(1) -- error higher-order
           in 1
---
fun twice = f, x -> f(f(x)) -- error higher-order "--first-class"
---
-- One bad definition hides no other, even within a `defn`.
-- type: fine : Int -> Int
-- type: user : -> Bool
defn
    fun a = -> 1 + 'a' -- error mismatch
    fun b = -> nowhere -- error unbound
    fun c :: -> Bool = -> True && 1 -- error mismatch
    fun fine = x -> x * 2
fun user = -> c
fun blind = -> a -- error uses-failed-definition
fun further = -> blind
fun wrong = -> (a, 2 * True) -- error mismatch
---
-- type: labels : Forest(t0) -> Int
data Rose(A) -> R = Rose :: A, F -> R
and Forest(A) -> F = { Bare :: -> F; Plant :: R, F -> F }
fun labels = f -> fold f of { Bare : -> 0; Plant : (_, n), m -> n + m; Rose : x, n -> (x, n + 1) }
