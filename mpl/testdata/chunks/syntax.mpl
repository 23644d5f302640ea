-- Tokens, layout and grammar.
---
-- type: f : Int -> Int
fun f = x -> x - 1 {- a comment -} + -2 -- and another
---
fun f = x -> x-1 -- error syntax "put a space"
---
-- type: été : -> ([Char], Char, Double, Double)
fun été = -> ("a\n\"b", '\'', 1.5e-3, 2.0)
---
fun f = -> 'ab' -- error syntax "exactly one character"
fun g = -> "\q" -- error syntax "unknown escape"
fun h = -> 1 − 2 -- error syntax "write `-`"
fun i = -> "open -- error syntax
---
fun f = -> 1
{- open -- error syntax "never closed"
---
fun f = x -> (case x of y -> y) -- error syntax "does not end a block"
---
-- type: f : t0 -> t0
-- type: g : t0 -> (t0, Int)
fun f = x -> (case x of { y -> y })
fun g =
    x -> (case x of
            y -> y
        , 1)
---
fun f = -> let fun g = x -> x in g(1) -- error syntax
---
-- type: f : -> Int
fun f =
	-> let
	     fun g = x -> x
         in g(1)
---
proc p =
    b | c => -> do
        if b
        then halt c -- error syntax "indent `then`"
        else halt c
---
-- Several errors are found in one go, and what a faulty statement defines is not reported again.
fun f = x -> + -- error syntax "an expression"
data D -> S = K :: Int, -> -> S -- error syntax
fun g = -> f(K(1))
fun h = -> 1 + 'a' -- error mismatch
proc p = | c => -> halt -- error syntax "the definition ends here"
fun potato = -> 1 -- error syntax "keyword `potato`"
---
-- type: p : | t0 => t0
proc p = {|a=>b->a|=|b}
---
proc p = |_c => -> halt _c -- error syntax "continues an operator"
---
data Empty -> S = {}
fun f :: Empty -> Empty = e -> e
---
proc p :: | TopBot (*) TopBot (*) TopBot => = | c => -> halt c -- error syntax "do not associate"
---
-- type: f : Int, [Int] -> [Int]
-- type: g : Int -> Bool
-- type: h : -> Int
fun f = x, xs, -> x + 1 : 2 * x : xs ++ [1, 2,]
fun g = x -> x < 1 || x * 2 == 4 && x /= 3 -- warning not-in-campl
fun h = -> (+)(1, (*)(2, (-)(3, 4)))
---
-- type: right : -> (Int, (Char, Bool))
-- type: left : -> ((Int, Char), Bool)
fun (^) = a, b -> (a, b)
fun (<>) = a, b -> (a, b)
fun right = -> 1 ^ 'a' ^ True
fun left = -> 1 <> 'a' <> True
---
fun f = x -> case x of { a, b -> 1 } -- error shape "exactly one pattern"
proc p = | c => -> do { split c into a, b, d; close a; close b; halt d } -- error shape "exactly two"
proc q = | c => -> fork c as { a -> halt a } -- error shape "exactly two"
proc r = | c => -> plug { r(| c =>) } -- error shape "at least two"
proc s = | c => -> plug { s(| c =>); halt c } -- error shape "one process call"
proc t = | c => -> hcase c of {} -- error shape "at least one"
proc u = | c => -> race {} -- error shape "at least one"
proc v = | c => -> on c do {} -- error shape "no commands"
proc w :: | Neg(A, B) => = | c => -> halt c -- error shape "exactly one"
fun g = -> True(1) -- error shape "no arguments"
fun h = -> 9223372036854775808 -- error bad-literal
fun i = -> -9223372036854775808
---
data Int -> S = I :: -> S -- error reserved-name
data B -> S = True :: -> S -- error reserved-name
data L([A]) -> S = {} -- error shape "plain names"
data [A] -> S = {} -- error shape "plain names"
protocol P(A) => S = {} -- error shape "Name(A | P) => S"
codata S -> C = D :: -> Int -- error shape "at least one argument"
data T(A) -> S = K :: -> T(A) -- error shape "state variable alone"
---
fun f = x -> let
    fun g = y -> y
  in g(x) -- error syntax "left of the clause that holds its `let`"
---
fun f = x -> let { fun g = { y -> y } } in g(x) -- error syntax "without braces"
---
fun f = x -> 1 + if x then 1 else 2 -- error syntax "needs brackets"
---
fun f = 1.5 -> 1 -- warning incomplete-match "`0.0`" -- warning not-in-campl
