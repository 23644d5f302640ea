protocol StringTerminal => S = { StringTerminalPut :: Put([Char] | S) => S; StringTerminalGet :: Get([Char] | S) => S; StringTerminalClose :: TopBot => S }
protocol IntTerminal => S = { IntTerminalPut :: Put(Int | S) => S; IntTerminalGet :: Get(Int | S) => S; IntTerminalClose :: TopBot => S }
coprotocol S => Console =
    ConsolePut :: S => Get([Char] | S)
    ConsoleGet :: S => Put([Char] | S)
    ConsoleClose :: S => TopBot
    ConsoleStringTerminal :: S => S (*) Neg(StringTerminal)
coprotocol S => Keys = { CharConsolePut :: S => Get(Char | S); CharConsoleGet :: S => Put(Char | S); CharConsoleClose :: S => TopBot }
coprotocol S => Timer = { Timer :: S => Get(Int | S (*) Put(() | TopBot)); TimerClose :: S => TopBot }
proc say = text | k => -> on k do { hput ConsolePut; put text; hput ConsoleClose; halt }
proc double = | => t -> on t do { hput IntTerminalGet; get n; hput IntTerminalPut; put 2 * n; hput IntTerminalClose; halt }
---
proc run = | k => -> do { on k do { hput ConsoleGet; get a; hput ConsoleGet; get b }; say(b ++ "\t" ++ a ++ "\n" ++ "end" | k =>) }
-- input: José
-- input: [k] one
-- prints: [k] one	José
-- prints: end
---
proc run = | k => -> on k do { hput CharConsoleGet; get c; hput CharConsolePut; put c; hput CharConsoleGet; get _; hput CharConsoleClose; halt } -- error bad-input "`no`"
-- input: é
-- input: no
-- prints: é
---
-- Lines keep the order in which they are put, and each of a terminal's has its label.
proc run =
    | k => left, right -> do
        on left do { hput StringTerminalPut; put "a\nb" }
        on k do { hput ConsolePut; put "c" }
        on left do { hput StringTerminalPut; put "d"; hput StringTerminalClose; close }
        on k do { hput ConsoleClose; close }
        double(| => right)
-- input:  -21
-- prints: [left] a
-- prints: [left] b
-- prints: c
-- prints: [left] d
-- prints: [right] -42
---
-- A line with a label goes to that terminal, whichever asks first.
proc run =
    | => a, b -> do
        on a do { hput IntTerminalGet; get n; hput IntTerminalPut; put n; hput IntTerminalClose; close }
        double(| => b)
-- input: [b] 5
-- input: 1
-- prints: [a] 1
-- prints: [b] 10
---
proc run =
    | k => -> do
        hput ConsoleStringTerminal on k
        split k into k, reversed
        plug
            reversed, t => -> reversed |=| neg t
            k => t -> do
                on t do { hput StringTerminalGet; get line; hput StringTerminalPut; put line; hput StringTerminalClose; close }
                say("done" | k =>)
-- input: echo
-- prints: [terminal 1] echo
-- prints: done
---
proc run =
    | k, t => -> do
        on t do { hput Timer; put 2000000; split into t, slow; hput Timer; put 1000000; split into t, fast; hput TimerClose; close }
        race
            slow -> do { get _ on slow; get _ on fast; close slow; close fast; say("slow" | k =>) }
            fast -> do { get _ on slow; get _ on fast; close slow; close fast; say("fast" | k =>) }
-- prints: fast
---
proc run =
    | k => -> do
        hput ConsoleGet on k
        get line on k -- error end-of-input "`k` waits for a line"
        say(line | k =>)
---
proc run = | => t -> on t do { hput IntTerminalGet; get n; hput IntTerminalClose; halt } -- error bad-input "`12 apples` is not a whole number"
-- input: 12 apples
---
proc run = | => t -> on t do { hput IntTerminalGet; get n; hput IntTerminalClose; halt } -- error bad-input "does not fit"
-- input: 99999999999999999999
---
coprotocol S => Mine = { ConsolePrint :: S => Get([Char] | S); Stop :: S => TopBot }
proc run = | k => -> on k do { hput ConsolePrint; put "a"; hput Stop; halt } -- error no-service "`ConsolePrint`"
---
coprotocol S => Mine = { ConsolePut :: S => Get(Bool | S); Stop :: S => TopBot }
proc run = | k => -> on k do { hput ConsolePut; put True; hput Stop; halt } -- error no-service "`ConsolePut :: S => Get([Char] | S)`"
---
proc run = | => out -> do { put 1 on out; halt out } -- error no-service "`out`"
---
proc run = | numbers => -> do { get _ on numbers; halt numbers } -- error no-service "no service sends unasked"
