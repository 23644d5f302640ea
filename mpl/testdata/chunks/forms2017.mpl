-- The forms of the 2017 typing rules, and what CaMPL cannot compile.
---
-- flags: --strict
fun sign = n -> switch { n < 0 -> 0; default -> 1 } -- warning not-in-campl "`True`"
proc p = n | => c -> switch { n < 0 -> halt c; default -> halt c } -- warning not-in-campl
---
fun f = default -> switch { default -> 1 } -- warning incomplete-match
fun g = -> default -- error unbound
---
-- flags: --flow
fun half = { 0.5 -> 1; 1.0 -> 2 } -- warning not-in-campl -- warning not-in-campl
fun zero = { 0.0 -> 1 } -- warning not-in-campl -- error no-match "can reach `zero`"
fun a = -> half(5.0e-1)
fun b = x -> zero(x)
---
-- type: a : Int -> Int
-- type: b : t0 -> (t0, Int)
-- type: d : Int -> Int
-- type: e : Int -> Int
fun a = n -> let m = n + 1 in m -- warning not-in-campl "`fun m = -> …`"
fun b =
    x -> let (id(x), id(one)) -- warning not-in-campl "`let … where`"
      where
        one = 1
        fun id = y -> y
fun c = n -> let n = n + 1 in n -- warning not-in-campl "with a new name"
fun d =
    n -> let -- warning not-in-campl
            m * 2
            where m = n
fun e =
    n -> let m = (let k + 1 where { k = { n } } -- warning not-in-campl -- warning not-in-campl
                   )
         in m
---
-- The values of one `let` do not see each other.
fun f =
    n -> let a = n -- warning not-in-campl
             b = a -- error unbound "do not see each other"
         in b
---
-- flags: --strict
fun a = n -> n == 1 && 'a' == 'b' && True == False
fun b = n -> n /= 1 -- warning not-in-campl "`/=`"
fun c = -> "a" == "b" -- warning not-in-campl "`==` on a list"
fun d = x, y -> x == y -- warning not-in-campl "of any type"
---
protocol Window => S = { StringTerminalWrite :: Put([Char] | S) => S; StringTerminalClose :: TopBot => S }
coprotocol S => Console = { ConsoleStringTerminal :: S => S (*) Neg(Window); ConsolePutt :: S => S; Unused :: S => S; ConsoleClose :: S => TopBot }
protocol Private => S = Own :: TopBot => S
proc write = | => t -> on t do { hput StringTerminalWrite; put ""; hput StringTerminalClose; halt } -- warning not-in-campl "`StringTerminalWrite`"
proc own = | => c -> do { hput Own on c; halt c }
proc run = | k => -> on k do { hput ConsolePutt; hput ConsolePutt; hput ConsoleClose; halt } -- warning not-in-campl "did you mean `ConsolePut ::"
---
fun swap = <a, b> -> <b, a> -- error syntax "2017 dialect"
fun size = t -> fold t of
    Leaf : = 0
    Node : l, r = l + r
data Bool -> C = False, True :: -> C
run => term -> halt term
---
fun f = x -> x
run :: Console => -- error syntax "2017 dialect"
    console => -> halt console
fun g = -> unknown
---
type Name = [Char] -- error syntax "2017 dialect"
fun g = -> unknown -- error unbound
---
fun sign =
    n -> switch -- error syntax "this is MPL's 2017 dialect"
        n < 0 = 0
        default = 1
---
fun sign =
    n -> switch
        n < 0 -> 0
        default = 1 -- error syntax "this form is written as in"
