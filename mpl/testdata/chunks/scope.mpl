-- Names, declarations and sorts.
---
fun f = -> g -- error unbound "further down"
fun g = -> 1
fun length = xs -> lenght(xs) -- error unbound "did you mean `length`"
---
-- type: even : Int -> Bool
defn
    fun even = n -> if isZero(n) then True else odd(n - 1)
    fun odd = n -> if isZero(n) then False else even(n - 1)
where
    fun zero = -> 0
    fun isZero = n -> n == zero
fun later = -> zero -- error unbound
---
defn
    fun f = -> 1
where
    fun g = -> f -- error unbound
---
fun f = -> let
             fun a = -> 1
             fun b = -> a -- error unbound "do not see each other"
           in b
---
-- type: f : t0 -> [t0]
fun f =
    x -> let
            data Box(A) -> S = Box :: A -> S
            defn
                fun a = -> [x]
                fun b = -> a
         in case Box(b) of { Box(y) -> y }
---
-- One spelling can be in all name spaces at once.
data X -> S = X :: -> S
protocol P => S = X :: TopBot => S
fun x = -> X
proc x = x | => x -> do { hput X on x; halt x }
---
fun f = a, a -> a -- error duplicate
-- type: g : t0, t1, t2 -> t2
fun g = a, b, a -> a -- warning duplicate
fun h = p -> case p of { (a, a) -> a } -- warning duplicate
data D(A, A) -> S = {} -- error duplicate
data E -> S = {} and F -> S = {} -- error duplicate
---
defn
    fun f = -> g
where
    fun g = -> 1
    fun g = -> 2 -- error duplicate
---
-- type: g : -> Char
fun f = -> 1
fun f = -> 'a' -- warning redefinition
fun g = -> f
---
-- flags: --strict
fun f = -> 1
fun f = -> 2 -- error redefinition
---
data T -> S = A :: -> S
fun old = -> A
data T -> S = B :: -> S -- warning redefinition
fun both = -> [old, B] -- error mismatch "declared twice"
---
fun f = -> [1] ++ [2] -- error unbound "switches its built-in meaning off"
fun (++) = a, b -> a + b
fun g = -> 1 % 2 -- error unbound "operator `%`"
---
data A(X) -> S = {} and B(Y) -> T = {} -- error group-parameters
data C(X) -> S = K :: S -> X -- error state-variable
data D -> S = L :: -> T -- error state-variable
and E -> T = {}
---
data D -> S = L :: Strng -> S -- error unbound
data E -> S = M :: String -> S -- error unbound "`[Char]`"
fun f = -> L(1) -- error uses-failed-definition
fun g = -> (L(1), 1 + True) -- error mismatch
---
data L(A) -> S = N :: -> S
protocol P(A | Q) => S = H :: Put(A | Q) => S
fun a :: L -> Int = _ -> 1 -- error kind-arity
fun b :: L(Int |) -> Int = _ -> 1 -- error kind-sort "no bar"
fun c :: TopBot -> Int = _ -> 1 -- error kind-sort
fun d :: M(Int) -> Int = _ -> 1 -- error kind-applied-variable
proc e :: | P(Int) => = | c => -> e(| c =>) -- error kind-sort "need a bar"
proc f :: | P(Int |) => = | c => -> f(| c =>) -- error kind-arity
proc g :: A | A => = _ | c => -> halt c -- error kind-sort "`A` stands for"
proc h :: | Int => = | c => -> halt c -- error kind-sort
---
data D -> S = K :: -> S
codata S -> C = Field :: S -> Int
data E -> S = L :: -> S
fun a = Field(x) -> x -- error wrong-member
fun b = -> (K := -> 1) -- error wrong-member
fun c = d -> fold d of { K : -> 1; L : -> 2 } -- error foreign-arm
