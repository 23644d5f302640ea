-- This is well typed, with two warnings about incomplete matches.
-- `grips check --flow` proves `first` safe, and finds the value that breaks `result`.

data Reply -> S =
    Ready :: [Int] -> S
    Busy :: -> S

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
    | sizes => out -> plug
        worker(| jobs =>)
        sizes => jobs, out -> do
            get size on sizes
            put size on jobs
            get reply on jobs
            put result(reply) on out
            close sizes
            close jobs
            halt out
