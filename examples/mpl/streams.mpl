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

proc collect =
    | c => out -> drive loop(tree := Leaf | c => out) by c where
        Item -> do
            get x on c
            loop(Node(tree, x, Leaf) | c => out)
        Done -> do
            close c
            put flatten(tree) on out
            halt out

proc run =
    | => out -> plug
        take(10, fibonacci | => c)
        collect(| c => out)
