-- flags: --first-class
data Option(A) -> S =
    None :: S
    Some :: A -> S
---
-- type: flip : (t0 -> t1 -> t2) -> t1 -> t0 -> t2
-- type: minus : Int -> Int -> Int
-- type: pairs : [t0] -> [(t0, t0)]
-- type: local : Int
-- type: prepend : [Int] -> [Int]
-- type: bind : Option(t0) -> (t0 -> Option(t1)) -> Option(t1)
flip f x y = f y x
minus = flip (-)
map f [] = []
map f (x : xs) = f x : map f xs
pairs = map (x -> (x, x))
local = let x = 3 in x + (case Some x of Some y -> y; None -> 0)
prepend = (++) [1]
bind :: Option(A) -> (A -> Option(B)) -> Option(B)
bind None _ = None
bind Some(x) f = f x
---
-- type: a : (Int, Bool)
-- type: b : t0 -> ((Int, Int), t0)
-- type: c : Int -> Int
-- type: d : Integer -> Integer
fun (<>) = x, y -> (x, y)
a = (<>)(1, True)
b = (<>)((1, 2))
c = n -> switch { n < 0 -> (x -> x) (-1); True -> n }
data Integer -> S = {}
d :: Integer -> Integer
d x = x
---
-- type: p : Int -> t0 | => Put(t0 | TopBot)
proc p = f | => c -> do { put f 1 on c; halt c }
---
f x = x-1 -- error syntax
---
f :: Int -> Int -- error shape "must be followed"
g x = x
h x = 1
h x y = 2 -- error shape "differ"
---
f x = x x -- error infinite-type
g = 1 2 -- error mismatch "function"
h Some = 1 -- error mismatch
---
-- type: both : (Int, Char)
both = let id x = x in (id 1, id 'a')
---
-- type: f : Option(t0) -> Int
f = (None) -> 0
   (Some _) -> 1
