data Shape -> S =
    Dot :: -> S
    Line :: Int -> S
    Box :: Bool, Bool -> S
codata S -> Pair(A, B) =
    First :: S -> A
    Second :: S -> B
---
fun a = { True, True -> 1; False, False -> 2 } -- warning incomplete-match "`True, False`"
fun b = { True, _ -> 1; _, True -> 2; False, False -> 3 }
fun c = { [] -> 0; [_] -> 1 } -- warning incomplete-match "`_ : _ : _`"
fun d = { [] -> 0; [_] -> 1; _ : _ : _ -> 2 }
fun e = { [] -> 0; True : _ -> 1; [False] -> 2 } -- warning incomplete-match "`False : _ : _`"
fun f = { Dot -> 0; Box(_, _) -> 1 } -- warning incomplete-match "`Line(_)`"
fun g = { Dot -> 0; Line(_) -> 1; Box(True, _) -> 2; Box(_, True) -> 3 } -- warning incomplete-match "`Box(False, False)`"
fun h = { 0 -> 0; 1 -> 1 } -- warning incomplete-match "`2`"
fun i = { "" -> 0; 'a' : _ -> 1 } -- warning incomplete-match "`'b' : _`"
fun j = { (First := True) -> 0; (Second := True) -> 1 } -- warning incomplete-match "(First := False, Second := False)"
fun k = { (First := True) -> 0; (Second := _, First := False) -> 1 }
fun l = { [] -> 0; [] : _ -> 1 } -- warning incomplete-match "`(_ : _) : _`"
fun m = ((), (x, _)) -> x
---
fun a = x -> case x of { Dot -> 1 } -- warning incomplete-match "`case`"
fun b = x -> switch { x -> 1 } -- warning incomplete-match "`switch`"
fun c = x -> switch { x -> 1; True -> 2 }
fun d = s -> fold s of { Dot : -> 0; Line : n -> n } -- warning incomplete-match "`Box`"
fun e = s -> fold s of { Dot : -> 0; Line : 0 -> 0; Box : _, _ -> 1 } -- warning incomplete-match "no arm for `Line` matches `1`"
fun f = -> (First := -> 1) -- warning incomplete-record "`Second`"
fun g = n -> unfold n of { 0 of { First : -> 1; Second : -> 2 }; _ of { First : -> 3 } } -- warning incomplete-match "`Second`"
proc p = Dot | c => -> halt c -- warning incomplete-match "`p`"
proc q = | c => -> do { get [x] on c; halt c } -- warning incomplete-match "`[]`"
proc r = b | c => -> case b of { True -> halt c } -- warning incomplete-match "`False`"
fun s = -> store(Dot | c => -> halt c) -- warning incomplete-match "stored"
---
-- flags: --strict
fun a = Dot -> 1 -- error incomplete-match
---
-- flags: --first-class
a (Box p) = 1
a Dot = 2
a (Line _) = 3
b True False = 1 -- warning incomplete-match "`False, _`"
c = map -> map (Dot -> 1) -- warning incomplete-match "`Line(_)`"
