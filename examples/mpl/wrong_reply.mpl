-- `grips check` follows the reply from where it is sent to where it is misused.

proc server =
    | c => -> do
        get n on c
        put n * 2 on c
        halt c

proc client =
    | => c, out -> do
        put 21 on c
        get isEven on c
        close c
        put if isEven then "even" else "odd" on out
        halt out

proc run =
    | => out -> plug
        client(| => c, out)
        server(| c =>)
