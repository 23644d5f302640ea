-- flags: --flow
data Light -> S = Red, Green :: -> S
data Two(A) -> S = Two :: A, A -> S
codata S -> Stream(A) = { Head :: S -> A; Tail :: S -> S }
codata S -> Fun(A, B) = Apply :: A, S -> B
protocol Ask => S = Yes, No :: TopBot => S
---
-- Values from outside differ from each other, wherever they come from.
fun ints = { 0, 0 -> 1; 0, 1 -> 1; 1, _ -> 2 } -- error no-match
fun chars = { 'a', 'a' -> 1; 'b', _ -> 2 } -- error no-match
fun lights = { Red, Red -> 1; Green, Green -> 0 } -- error no-match
fun fields = { Two(Red, Red) -> 1; Two(Green, Green) -> 0 } -- error no-match
fun items = { [] -> 0; [_] -> 0; Red : Red : _ -> 1; Green : Green : _ -> 0 } -- error no-match
fun results = f -> case (Apply(0, f), Apply(1, f)) of { (Red, Red) -> 1; (Green, Green) -> 0 } -- error no-match
fun heads = s -> case (Head(s), Head(Tail(s))) of { (True, True) -> 1; (False, False) -> 0 } -- error no-match
fun handed = -> (Apply := p -> case p of { (Red, Red) -> 1; (Green, Green) -> 0 }) -- error no-match
---
proc channels = | a, b => -> do
    get x on a
    get y on b
    close a
    case (x, y) of { (Red, Red) -> halt b; (Green, Green) -> halt b } -- error no-match
proc messages = | a => -> do
    get x on a
    get y on a
    case (x, y) of { (True, True) -> halt a; (False, False) -> halt a } -- error no-match
proc handles = | a, b => -> hcase a of
    Yes -> hcase b of { Yes -> do { close a; halt b } } -- error no-match "`No`"
    No -> hcase b of { Yes -> do { close a; halt b }; No -> do { close a; halt b } }
---
proc raced = | a, b => -> race
    a -> do { get x on a; get y on b; close a; case (x, y) of { (Red, Red) -> halt b; (Green, Green) -> halt b } } -- error no-match
    b -> do { get _ on b; get _ on a; close a; halt b }
---
proc agree = | c => -> do
    get x on c
    get y on c
    case (x, y) of { (Red, Red) -> halt c; (Green, Green) -> halt c } -- error no-match
proc run = | a => -> plug { a => b -> a |=| b; agree(| b =>) }
---
proc started = p | => -> plug
    => c -> use(p)(| => c)
    c => -> do { get x on c; get y on c; case (x, y) of { (Red, Red) -> halt c; (Green, Green) -> halt c } } -- error no-match
---
-- So do the parts of a value whose type is blurred.
data Nest(A) -> S = { Flat :: A -> S; Deeper :: Nest(Two(A)) -> S }
fun agree = { Two(Red, Red) -> 1; Two(Green, Green) -> 0 } -- error no-match
fun left = Two(x, _) -> x
fun deep = { Deeper(Deeper(Deeper(Deeper(Deeper(Deeper(Flat(x))))))) -> agree(left(left(left(left(left(x)))))); _ -> 0 }
---
-- One value is the same each time that it is looked at.
fun red = Red -> 1
fun green = Green -> 1
fun twice = x, y -> case x of { Red -> red(x); Green -> case y of { Red -> green(x); Green -> green(y) } }
fun field = Two(x, _) -> if x == Red then red(x) else green(x) -- warning not-in-campl
---
-- An argument is evaluated even if the record never comes.
fun half = -> (Head := -> 1)
fun never = x -> never(x)
fun red = Red -> 1 -- error no-match "`Green`"
fun test = -> Apply(red(Green), never(Head(half)))
---
fun never = x -> never(x)
fun red = Red -> 1 -- error no-match "`Green`"
fun test = -> Apply(red(Green), never(0))
---
-- Two parts that share a channel can mix up its steps, so nothing is proved.
proc send = | => c, d -> do { put Red on c; put Green on c; close c; halt d }
proc also = | d => c -> do { put Red on c; put Green on c; close c; halt d }
proc both = | => c -> plug { send(| => c, d); also(| d => c) } -- warning plug-overused
proc run = | => -> plug
    both(| => c)
    c => -> do { get _ on c; get Green on c; halt c } -- warning incomplete-match
