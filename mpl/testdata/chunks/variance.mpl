data Light -> S = Red, Green :: -> S
codata S -> Fun(A, B) = Apply :: A, S -> B
codata S -> Shape = { Overlap :: S, S -> Int; Area :: S -> Int }
---
fun square = -> unfold 4 of { n of { Area : -> n; Overlap : m -> n + m } } -- warning state-in-argument "`Overlap` takes in the state variable `S`"
---
-- flags: --strict
fun square = -> unfold 4 of { n of { Area : -> n; Overlap : m -> n + m } } -- error state-in-argument
---
-- A record and a `case` see the declared type.
data T -> S = K :: Fun(S, Int) -> S
fun square = n -> (Area := -> n, Overlap := other -> Area(other))
fun open = t -> case t of { K(f) -> Apply(t, f) }
---
codata S -> C = { Many :: [(Int, S)], S -> Int; Curried :: S -> Fun(S, Int); Next :: S -> S }
fun c = -> unfold 0 of
    n of
        Many : _ -> 0 -- warning state-in-argument
        Curried : -> (Apply := m -> m) -- warning state-in-argument
        Next : -> n
---
data Wrap(A) -> S = Wrap :: Fun(A, Int) -> S
data Swap(A, B) -> S = { Here :: Fun(A, Int) -> S; There :: Swap(B, A) -> S }
data Outer(A) -> S = Outer :: Z -> S
and Inner(A) -> Z = Inner :: Wrap(A) -> Z
protocol Asks(A |) => S = Ask :: Get(A | S) => S
protocol Then(| P) => S = Then :: Neg(P) => S
data T -> S =
    A :: Fun(S, Int) -> S
    B :: [Wrap(S)] -> S
    C :: Swap(Int, S) -> S
    D :: Outer(S) -> S
    E :: Store(S | =>) -> S
    F :: Store(| Put(S | TopBot) =>) -> S
    G :: Store(| => TopBot (*) Get(S | TopBot)) -> S
    H :: Store(| => Asks(S |)) -> S
    I :: Store(| => Then(| Put(S | TopBot))) -> S
    J :: Fun(S, S) -> S
fun size = t -> fold t of
    A : _ -> 0 -- warning state-in-argument
    B : _ -> 0 -- warning state-in-argument
    C : _ -> 0 -- warning state-in-argument
    D : _ -> 0 -- warning state-in-argument
    E : _ -> 0 -- warning state-in-argument
    F : _ -> 0 -- warning state-in-argument
    G : _ -> 0 -- warning state-in-argument
    H : _ -> 0 -- warning state-in-argument
    I : _ -> 0 -- warning state-in-argument
    J : _ -> 0 -- warning state-in-argument
---
-- These produce the state variable, or do not hold it.
data Phantom(A) -> S = Phantom :: -> S
data T -> S =
    A :: Fun(Int, S) -> S
    B :: Fun(Fun(S, Int), Int) -> S
    C :: Fun(Phantom(S), Int) -> S
    D :: Fun(T, Int) -> S
    E :: Store(| Get(S | TopBot) => Put(S | TopBot)) -> S
fun size = t -> fold t of { A : _ -> 0; B : _ -> 0; C : _ -> 0; D : _ -> 0; E : _ -> 0 }
---
data Even -> E = Even :: O -> E
and Odd -> O = Odd :: Fun(E, Int) -> O
fun size = t -> fold t of { Even : n -> n; Odd : _ -> 1 } -- warning state-in-argument "`Even` everywhere else"
---
-- flags: --first-class
data T -> S = { K :: (S -> Int) -> S; L :: (Int -> S) -> S }
size t = fold t of { K : f -> f 1; L : f -> f 1 } -- warning state-in-argument "`K`"
---
-- A `drive` converts nothing.
protocol P => S = { Again :: Put(Store(| S =>) | S) => S; Stop :: TopBot => S }
proc serve = | c => -> drive loop(| c =>) by c where
    Again -> do { get _ on c; loop(| c =>) }
    Stop -> halt c
---
-- flags: --flow
-- What is taken in may be anything, so each branch of a complete match on it runs.
fun red = Red -> 1 -- error no-match "`Green`"
fun zero = 0 -> 1 -- error no-match
fun a = -> unfold True of { _ of { Area : -> 0; Overlap : b -> if b then 0 else red(Green) } } -- warning state-in-argument
fun b = -> unfold 0 of { _ of { Area : -> 0; Overlap : n -> zero(n) } } -- warning state-in-argument
fun test = -> Overlap(a, a) + Overlap(b, b)
---
-- flags: --flow
-- What is passed there may be used.
fun red = Red -> 1 -- error no-match "`Green`"
fun bad = -> (Area := -> red(Green), Overlap := _ -> 0)
fun s = -> unfold bad of { _ of { Area : -> 0; Overlap : other -> Area(other) } } -- warning state-in-argument
fun test = -> Overlap(bad, s)
---
-- flags: --flow
data T -> S = { Leaf :: -> S; K :: Fun(S, Int) -> S; P :: Store(S | => TopBot) -> S }
fun leaf = Leaf -> 1 -- error no-match
fun size = t -> fold t of { Leaf : -> 0; K : f -> Apply(1, f); P : _ -> 0 } -- warning state-in-argument "`K`" -- warning state-in-argument "`P`"
fun test = -> size(K((Apply := t -> leaf(t))))
---
-- flags: --flow
-- Nothing is unknown until something is passed.
fun red = Red -> 1
fun s = -> unfold Red of { x of { Area : -> red(x); Overlap : y -> red(y) } } -- warning state-in-argument
fun test = -> Area(s)
---
-- flags: --flow
-- A state variable that a parameter consumes is produced.
data T -> S = { Leaf :: Light -> S; K :: Fun(Fun(S, Int), Int) -> S }
fun red = Red -> 1 -- error no-match "`Green`"
fun green = Green -> 1
fun colour = t -> fold t of { Leaf : x -> x; K : f -> if Apply((Apply := x -> red(x) + green(x)), f) < 0 then Red else Red }
fun test = -> colour(K((Apply := g -> Apply(Leaf(Green), g))))
---
-- flags: --flow
-- What a stored process sends is folded too.
protocol Tell(A |) => S = Tell :: Put(A | TopBot) => S
data T -> S = { Leaf :: Light -> S; P :: Store(| => Get(Light | Tell(S |))) -> S }
fun red = Red -> 1 -- error no-match "`Green`"
fun green = Green -> 1
fun tree = -> P(store(| => c -> do { get x on c; hput Tell on c; put Leaf(x) on c; halt c }))
data Result -> S = { Done :: Int -> S; Later :: Store(| => Get(Light | Tell(S |))) -> S }
fun folded = -> fold tree of { Leaf : x -> Done(red(x) + green(x)); P : p -> Later(p) }
proc run = | => -> case folded of
    Later(p) -> plug
        => c -> use(p)(| => c)
        c => -> do { put Green on c; hcase c of { Tell -> do { get Done(_) on c; halt c } } }
---
-- flags: --flow
-- A type that nests itself has no end of instances to convert.
data Nest(A) -> S = { Flat :: A -> S; Deeper :: Nest([A]) -> S }
data T -> S = { Leaf :: Light -> S; K :: Nest(S) -> S; L :: Fun(Nest(S), Int) -> S }
fun red = Red -> 1 -- error no-match "`Green`"
fun deep :: Int, A -> Nest(A) = n, x -> if n < 1 then Flat(x) else Deeper(deep(n - 1, [x]))
fun size = t -> fold t of { Leaf : x -> red(x); K : _ -> 0; L : _ -> 0 } -- warning state-in-argument
fun safe = t -> fold t of { Leaf : x -> red(Red); K : _ -> 0; L : _ -> 0 } -- warning state-in-argument
fun test = -> size(K(deep(100, Leaf(Green))))
---
-- flags: --flow
-- This leaf lies deeper than the exact conversions go.
data Nest(A) -> S = { Flat :: A -> S; Deeper :: Nest([A]) -> S }
data T -> S = { Leaf :: Light -> S; K :: Nest(S) -> S }
fun red = Red -> 1 -- error no-match
fun size = t -> fold t of { Leaf : x -> red(x); K : _ -> 0 }
fun four :: Nest([[[[A]]]]) -> Nest(A) = n -> Deeper(Deeper(Deeper(Deeper(n))))
fun in4 = x -> [[[[x]]]]
fun twenty = n -> four(four(four(four(four(n)))))
fun in20 = x -> in4(in4(in4(in4(in4(x)))))
fun test = -> size(K(twenty(twenty(twenty(twenty(Flat(in20(in20(in20(in20(Leaf(Green))))))))))))
