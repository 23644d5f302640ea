-- Data is consumed by `fold`, codata is made by `unfold`, and a protocol is consumed by `drive`.

data Tree(A) -> S =
    Leaf :: -> S
    Node :: S, A, S -> S

codata S -> Stream(A) =
    Head :: S -> A
    Tail :: S -> S

protocol Feed(A |) => S =
    Item :: Put(A | S) => S
    Done :: TopBot => S

coprotocol S => IntConsole =
    IntConsolePut :: S => Get(Int | S)
    IntConsoleClose :: S => TopBot

fun flatten =
    tree -> fold tree of
        Leaf : -> []
        Node : left, x, right -> left ++ (x : right)

fun fibonacci =
    -> unfold (0, 1) of
        (a, b) of
            Head : -> a
            Tail : -> (b, a + b)

proc take =
    0, _ | => c -> do
        hput Done on c
        halt c
    n, stream | => c -> do
        hput Item on c
        put Head(stream) on c
        take(n - 1, Tail(stream) | => c)

proc printAll =
    [] | console => -> do
        hput IntConsoleClose on console
        halt console
    n : rest | console => -> do
        hput IntConsolePut on console
        put n on console
        printAll(rest | console =>)

proc collect =
    | c, console => -> drive loop(tree := Leaf | c, console =>) by c where
        Item -> do
            get x on c
            loop(Node(tree, x, Leaf) | c, console =>)
        Done -> do
            close c
            printAll(flatten(tree) | console =>)

proc run =
    | console => -> plug
        take(10, fibonacci | => c)
        collect(| c, console =>)
