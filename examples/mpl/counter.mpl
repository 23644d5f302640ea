-- A server and its client. No signature is needed: `grips types` prints them all,
-- `grips automaton` draws the protocols and the plug, and `grips run` prints the total.

protocol Counter => S =
    Add :: Put(Int | S) => S
    Read :: Get(Int | S) => S
    Quit :: TopBot => S

protocol IntTerminal => S =
    IntTerminalPut :: Put(Int | S) => S
    IntTerminalClose :: TopBot => S

proc counter =
    total | c => -> hcase c of
        Add -> do
            get n on c
            counter(total + n | c =>)
        Read -> do
            put total on c
            counter(total | c =>)
        Quit -> halt c

proc client =
    [] | => c, out -> do
        on c do
            hput Read
            get total
            hput Quit
            close
        on out do
            hput IntTerminalPut
            put total
            hput IntTerminalClose
            halt
    n : rest | => c, out -> do
        hput Add on c
        put n on c
        client(rest | => c, out)

proc run =
    | => out -> plug
        client([1, 2, 3] | => c, out)
        counter(0 | c =>)
