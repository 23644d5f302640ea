-- A server and its client. No signature is needed: `grips types` prints them all,
-- and `grips automaton` draws the protocol and the plug.

protocol Counter => S =
    Add :: Put(Int | S) => S
    Read :: Get(Int | S) => S
    Quit :: TopBot => S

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
        put total on out
        halt out
    n : rest | => c, out -> do
        hput Add on c
        put n on c
        client(rest | => c, out)

proc run =
    | => out -> plug
        client([1, 2, 3] | => c, out)
        counter(0 | c =>)
