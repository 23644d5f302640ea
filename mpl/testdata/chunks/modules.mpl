-- Includes.
---
-- type: f : -> Pair(Int)
-- type: p : | TopBot =>
include Lib (twice | stop)
include "sub/other.mpl" : O
fun f = -> twice(O.one() <+> Lib.two())
proc p = | c => -> stop(| c =>)
proc q = | c => -> Lib.stop(| c =>)
-- file: Lib.mpl
data Pair(A) -> S = Pair :: A, A -> S
fun twice = x -> Pair(x, x)
fun two = -> 2
fun (<+>) = a, b -> a + b
proc stop = | c => -> halt c
-- file: sub/other.mpl
include "../Lib.mpl" : L
fun one = -> L.two() - 1
---
include Lib
fun f = -> two -- error unbound "write `Lib.two`"
fun g = -> Lib.three() -- error unbound "defines no function"
-- file: Lib.mpl
fun two = -> 2
---
include A
-- file: A.mpl
include "main.mpl" : M -- error module-cycle
---
include Gone -- error module-unreadable "Gone.mpl"
fun f = -> Gone.g(Whatever)
fun h = -> 1 + 'a' -- error mismatch
---
include A (f, f |) -- error module-import-clash "twice"
include "B.mpl" : A -- error module-name-clash
fun f = -> 1 -- error module-import-clash "imported and defined"
-- file: A.mpl
-- file: B.mpl
fun g = -> 1
---
include A
fun f = -> B.g() -- error module-not-included
-- file: A.mpl
include B
-- file: B.mpl
fun g = -> 1
---
defn
    include A -- error module-nested-include
    fun f = -> 1
---
include A (inc |)
fun f = -> inc('a') -- error mismatch "`inc` takes an Int"
-- file: A.mpl
fun inc = n -> n + 1
