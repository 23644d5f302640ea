-- This is well typed, with two warnings about incomplete matches.
-- `grips check --flow` proves `first` safe, and finds the value that breaks `result`.

data Reply -> S =
    Ready :: [Int] -> S
    Busy :: -> S

coprotocol S => IntConsole =
    IntConsolePut :: S => Get(Int | S)
    IntConsoleGet :: S => Put(Int | S)
    IntConsoleClose :: S => TopBot

fun first =
    x : _ -> x

fun result =
    Ready(numbers) -> first(numbers)

proc worker =
    | jobs => -> do
        get size on jobs
        put if size < 100 then Ready([size, size + 1]) else Busy on jobs
        halt jobs

proc run =
    | console => -> plug
        worker(| jobs =>)
        console => jobs -> do
            hput IntConsoleGet on console
            get size on console
            put size on jobs
            get reply on jobs
            close jobs
            on console do
                hput IntConsolePut
                put result(reply)
                hput IntConsoleClose
                halt
