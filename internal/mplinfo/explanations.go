package mplinfo

import (
	"strings"

	"example.com/grips/internal/diag"
)

// The declarations that several examples share.
const (
	feed = `protocol Feed => S =
    Item :: Put(Int | S) => S
    Done :: TopBot => S

`
	light = `data Light -> S =
    Red, Green :: -> S

`
	point = `codata S -> Point =
    X, Y :: S -> Int

`
	console = `coprotocol S => IntConsole =
    IntConsolePut :: S => Get(Int | S)
    IntConsoleGet :: S => Put(Int | S)
    IntConsoleClose :: S => TopBot

`
	echo = console + `proc run =
    | c => -> on c do
        hput IntConsoleGet
        get n
        hput IntConsolePut
        put n
        hput IntConsoleClose
        halt
`
	ends = `proc start = | => c -> halt c
proc stop = | c => -> halt c
proc relay = | a => b -> a |=| b

`
)

var library = map[string]string{"Lib.mpl": "fun one = -> 1\n", "Other.mpl": "fun two = -> 2\n"}

// Explanations has an entry for every code that MPL gives, `syntax` included, in the order of the stages.
// The exception is `no-match`, which comes from the flow analysis that MPL shares with Grips.
var Explanations = []Explanation{
	{
		Code: diag.Syntax, Title: "The text is not MPL",
		Text: "A token, the layout or the grammar is wrong. A block opened by `=`, `of`, `do`, `as`, `let`, `where`, `defn`, `switch`, `race` or `plug` " +
			"ends only at a line that is indented less, never at a bracket or a comma. A minus sign next to a digit belongs to the number.",
		Failing: "fun previous = n -> n-1\n",
		Mended:  "fun previous = n -> n - 1\n",
	},
	{
		Code: ModuleCycle, Title: "A file includes itself",
		Text:    "Included files are placed one after another, each after those that it includes, so includes cannot form a cycle. Move what both files need into a third.",
		Failing: "include \"main.mpl\" : Self\n",
		Mended:  "include Lib\n", Files: library,
	},
	{
		Code: ModuleUnreadable, Title: "An included file cannot be read",
		Text:    "`include M` reads `M.mpl`, and `include \"path\" : M` reads that path. Both are relative to the file that has the include. There is no search list.",
		Failing: "include Library\n",
		Mended:  "include Lib\n", Files: library,
	},
	{
		Code: ModuleNameClash, Title: "Two includes have one name",
		Text:    "The name of an include qualifies calls into that file, so each include of a file needs its own.",
		Failing: "include Lib\ninclude \"Other.mpl\" : Lib\n",
		Mended:  "include Lib\ninclude \"Other.mpl\" : More\n", Files: library,
	},
	{
		Code: ModuleImportClash, Title: "An imported name has two meanings",
		Text:    "A name in the list of an include can be called without its qualifier. It may not be listed twice, or also be defined at the top level of the same file.",
		Failing: "include Lib (one |)\n\nfun one = -> 'a'\n",
		Mended:  "include Lib\n\nfun one = -> 'a'\n", Files: library,
	},
	{
		Code: ModuleNotIncluded, Title: "A qualifier has no include",
		Text:    "`M.f` needs an include named M in the very file that says it. An include in some other file of the program is not enough.",
		Failing: "fun two = -> Lib.one() + 1\n",
		Mended:  "include Lib\n\nfun two = -> Lib.one() + 1\n", Files: library,
	},
	{
		Code: ModuleNestedInclude, Title: "An include is not at the top level",
		Text:    "An include cannot stand in a `defn`, a `where` or a `let`. Its place among the top-level statements does not matter.",
		Failing: "defn\n    include Lib\n    fun two = -> 2\n",
		Mended:  "include Lib\n\ndefn\n    fun two = -> 2\n", Files: library,
	},
	{
		Code: Shape, Title: "A construct has the wrong number or kind of parts",
		Text: "The grammar allows more than the language does. A `case` clause has one pattern, `split` names two channels, `fork` has two branches, " +
			"`plug` has at least two parts, and the head of a declaration has only plain names.",
		Failing: "fun both =\n    a, b -> case a of\n        True, True -> True\n        _ -> False\n",
		Mended:  "fun both =\n    a, b -> case (a, b) of\n        (True, True) -> True\n        _ -> False\n",
	},
	{
		Code: BadLiteral, Title: "A number is too large",
		Text:    "An Int has 64 bits with a sign, so it lies between -9223372036854775808 and 9223372036854775807.",
		Failing: "fun largest = -> 9223372036854775808\n",
		Mended:  "fun largest = -> 9223372036854775807\n",
	},
	{
		Code: ReservedName, Title: "A declaration takes a built-in name",
		Text:    "A data or codata type cannot be named `Int`, `Char`, `Double`, `Bool`, `Get`, `Put`, `Neg` or `TopBot`, nor one of its members `True` or `False`.",
		Failing: "data Answer -> S =\n    True, No :: -> S\n",
		Mended:  "data Answer -> S =\n    Yes, No :: -> S\n",
	},
	{
		Code: Unbound, Title: "A name is not in scope",
		Text: "A statement sees earlier statements and itself, never later ones, unless they are in one `defn`. The statements of a `let` do not see each other. " +
			"A channel loses its name when it is split or forked, and a part of a `plug` sees only its ports.",
		Failing: "fun four = -> double(2)\nfun double = n -> 2 * n\n",
		Mended:  "fun double = n -> 2 * n\nfun four = -> double(2)\n",
	},
	{
		Code: Duplicate, Title: "A name is bound twice in one list",
		Text: "The variables of a clause, the names of a `where`, the parameters of a declaration, a `with` list and the ports of a plug part must all differ. " +
			"Where the reference compiler would not notice the repeat, this is a warning and the later name hides the earlier.",
		Failing: "fun same = x, x -> True\n",
		Mended:  "fun same = x, y -> x - y == 0\n",
	},
	{
		Code: Redefinition, Title: "A top-level name is defined again",
		Text:    "The later definition hides the earlier from there on, and a type that is declared again is a different type. This is a warning, and an error under --strict.",
		Failing: "fun size = -> 1\nfun size = -> 2\n",
		Mended:  "fun small = -> 1\nfun large = -> 2\n",
	},
	{
		Code: GroupParameters, Title: "The types of a group differ in their parameters",
		Text:    "Declarations joined by `and` share their parameters, so all must list the same names in the same order.",
		Failing: "data Tree(A) -> T = Node :: A, F -> T\nand Forest(B) -> F = Trees :: [T] -> F\n",
		Mended:  "data Tree(A) -> T = Node :: A, F -> T\nand Forest(A) -> F = Trees :: [T] -> F\n",
	},
	{
		Code: StateVariable, Title: "A member lacks its own state variable",
		Text: "The state variable stands for the type being declared. It is the result of a constructor, the last argument of a destructor, " +
			"the right side of a protocol's handle and the left side of a coprotocol's.",
		Failing: "codata S -> Box(A) =\n    Open :: A -> S\n",
		Mended:  "codata S -> Box(A) =\n    Open :: S -> A\n",
	},
	{
		Code: KindArity, Title: "A type has the wrong number of arguments",
		Text:    "A type takes as many arguments as its declaration has parameters. For a protocol that holds on each side of the bar.",
		Failing: "data Box(A) -> S = Box :: A -> S\n\nfun open :: Box -> A = Box(x) -> x\n",
		Mended:  "data Box(A) -> S = Box :: A -> S\n\nfun open :: Box(A) -> A = Box(x) -> x\n",
	},
	{
		Code: KindSort, Title: "A type of values and a type of channels are mixed up",
		Text: "Each place in a type is for values or for channels, and a type variable keeps one sort throughout. " +
			"The arguments of `Get`, `Put` and a protocol always have a bar, with types of values before it; those of data and codata never do.",
		Failing: "proc send :: | => Put(Int, TopBot) =\n    | => c -> do { put 1 on c; halt c }\n",
		Mended:  "proc send :: | => Put(Int | TopBot) =\n    | => c -> do { put 1 on c; halt c }\n",
	},
	{
		Code: KindAppliedVariable, Title: "A type variable is given arguments",
		Text:    "In a signature, every capitalised name that is not a type in scope is a type variable, and takes no arguments. Most often the type is misspelt, or declared later.",
		Failing: "fun none :: -> List(A) = -> []\n",
		Mended:  "fun none :: -> [A] = -> []\n",
	},
	{
		Code: Mismatch, Title: "Two places need different types",
		Text: "The error stands at the first place that cannot hold together with those before it, and its path leads from one of the two demands to the other. " +
			"A wrong number of arguments is a mismatch too, and so are two ends of a channel that do not take turns.",
		Failing: "proc run =\n    | => -> plug\n        => c -> do { put 1 on c; halt c }\n        c => -> do { get b on c; if b then halt c else halt c }\n",
		Mended:  "proc run =\n    | => -> plug\n        => c -> do { put True on c; halt c }\n        c => -> do { get b on c; if b then halt c else halt c }\n",
	},
	{
		Code: InfiniteType, Title: "A type would have to contain itself",
		Text:    "Recursive types must be declared. Often an element and a list are swapped. A process that loops on a channel needs a protocol, with a handle for each round.",
		Failing: "fun twice = x -> x : x\n",
		Mended:  "fun twice = x -> x : [x]\n",
	},
	{
		Code: Signature, Title: "A definition does not have its declared type",
		Text: "A signature may be narrower than the inferred type, but not more general: each of its variables must be free to be any type, whatever the others are. " +
			"A name that is not a declared type, such as `String`, is a variable.",
		Failing: "fun next :: A -> A = n -> n + 1\n",
		Mended:  "fun next :: Int -> Int = n -> n + 1\n",
	},
	{
		Code: HigherOrder, Title: "A function is used as a value",
		Text:    "Functions cannot be passed, returned or stored. Wrap one in codata, or check the program with --first-class.",
		Failing: "fun apply = f, x -> f(x)\n",
		Mended:  "codata S -> Fun(A, B) = Apply :: A, S -> B\n\nfun apply = f, x -> Apply(x, f)\n",
	},
	{
		Code: WrongMember, Title: "A constructor stands for a destructor, or the reverse",
		Text:    "Constructors make data, and appear in patterns and folds. Destructors observe codata, and appear in records, record patterns and unfolds.",
		Failing: point + "fun across = X(n) -> n\n",
		Mended:  point + "fun across = (X := n) -> n\n",
	},
	{
		Code: ForeignArm, Title: "An arm belongs to another type",
		Text:    "The first arm decides what a `fold`, `unfold` or `drive` works on. The other arms must belong to the same group, and in a `drive` to the same protocol.",
		Failing: light + "data Paint -> S = Blue :: -> S\n\nfun wait = l -> fold l of { Red : -> 30; Blue : -> 0 }\n",
		Mended:  light + "fun wait = l -> fold l of { Red : -> 30; Green : -> 0 }\n",
	},
	{
		Code: Polarity, Title: "A channel is on the wrong side of `=>`",
		Text:    "A channel is an input if it was introduced left of `=>` and an output if right of it. It stays so, and must be passed on the same side.",
		Failing: ends + "proc quit = | c => -> start(| => c)\n",
		Mended:  ends + "proc quit = | c => -> stop(| c =>)\n",
	},
	{
		Code: HandlePolarity, Title: "The wrong end sends or receives a handle",
		Text:    "The output end sends the handles of a protocol, and the input end receives them. For a coprotocol it is the other way round.",
		Failing: feed + "proc empty = | c => -> do { hput Done on c; halt c }\n",
		Mended:  feed + "proc empty = | => c -> do { hput Done on c; halt c }\n",
	},
	{
		Code: LinkPolarity, Title: "A link joins two inputs or two outputs",
		Text:    "`a |=| b` joins an input to an output. Two channels of one polarity are joined by `a |=| neg b`, where a's type is the `Neg` of b's.",
		Failing: "proc join = | a, b => -> a |=| b\n",
		Mended:  "proc join = | a, b => -> a |=| neg b\n",
	},
	{
		Code: NegPolarity, Title: "A link with `neg` joins an input and an output",
		Text:    "`a |=| neg b` is for two inputs or two outputs. An input and an output are joined without `neg`.",
		Failing: "proc join = | a => b -> a |=| neg b\n",
		Mended:  "proc join = | a => b -> a |=| b\n",
	},
	{
		Code: EndsEarly, Title: "A process stops on a command that needs a successor",
		Text:    "`get`, `put`, `hput`, `split` and `close` are always followed by another command. The last channel is finished by `halt`.",
		Failing: "proc stop = | c => -> close c\n",
		Mended:  "proc stop = | c => -> halt c\n",
	},
	{
		Code: ContinuesAfterEnd, Title: "A command follows the end of a process",
		Text:    "`halt`, a link, a call and every command with branches end their process. What should come after a branching command goes into each branch.",
		Failing: "proc stop = | a, b => -> do { halt a; halt b }\n",
		Mended:  "proc stop = | a, b => -> do { close a; halt b }\n",
	},
	{
		Code: ChannelLeftOpen, Title: "A process ends with a channel still open",
		Text: "On every way through a process, each channel is closed, linked or passed on exactly once. " +
			"Where a `plug` drops a channel this is a warning, since the reference compiler allows it, and an error under --strict.",
		Failing: "proc stop = | a, b => -> halt a\n",
		Mended:  "proc stop = | a, b => -> do { close b; halt a }\n",
	},
	{
		Code: ChannelUsedUp, Title: "A channel is used after it was closed or passed on",
		Text:    "Channels are linear. One that is used up keeps its name, so a `plug` cannot take that name for a new channel either.",
		Failing: "proc stop = | a, b => -> do { close a; put 1 on a; halt b }\n",
		Mended:  "proc stop = | a, b => -> do { put 1 on a; close a; halt b }\n",
	},
	{
		Code: ForkShared, Title: "Both branches of a fork take one channel",
		Text:    "The branches run side by side, so each other channel goes to just one: the branch that lists it after `with`, or else the one that mentions it.",
		Failing: "proc both =\n    | log => c -> fork c as\n        a -> do { close log; halt a }\n        b -> do { close log; halt b }\n",
		Mended:  "proc both =\n    | log => c -> fork c as\n        a -> do { close log; halt a }\n        b -> halt b\n",
	},
	{
		Code: ForkUnassigned, Title: "Neither branch of a fork takes a channel",
		Text:    "Every channel that is open at a `fork` must go to one of its branches, or be closed before it.",
		Failing: "proc both = | log => c -> fork c as { a -> halt a; b -> halt b }\n",
		Mended:  "proc both = | log => c -> do { close log; fork c as { a -> halt a; b -> halt b } }\n",
	},
	{
		Code: PlugOverused, Title: "A channel occurs too often in a plug",
		Text: "A new channel occurs twice, as an output of one part and an input of another, and an outer channel once. " +
			"An outer channel that goes to two parts is a warning, since the reference compiler allows it, and an error under --strict.",
		Failing: ends + "proc run = | => -> plug { start(| => c); stop(| c =>); stop(| c =>) }\n",
		Mended:  ends + "proc run = | => -> plug { start(| => c); stop(| c =>) }\n",
	},
	{
		Code: PlugParallel, Title: "Two parts of a plug share two channels",
		Text:    "Each could then wait for the other on a different channel. Join them by one channel, which one part forks and the other splits.",
		Failing: "proc run =\n    | => -> plug\n        => a, b -> do { close a; halt b }\n        a, b => -> do { close a; halt b }\n",
		Mended:  "proc run =\n    | => -> plug\n        => c -> fork c as { a -> halt a; b -> halt b }\n        c => -> do { split c into a, b; close a; halt b }\n",
	},
	{
		Code: PlugDisconnected, Title: "The parts of a plug are not all connected",
		Text:    "The parts and the new channels must form a tree. Outer channels do not count, so two independent processes need a channel between them, if only to close it.",
		Failing: ends + "proc both = | a, b => -> plug { stop(| a =>); stop(| b =>) }\n",
		Mended:  "proc both = | a, b => -> plug { a => c -> do { close a; halt c }; b, c => -> do { close b; halt c } }\n",
	},
	{
		Code: PlugCycle, Title: "The parts of a plug form a ring",
		Text: "The parts and the new channels must form a tree, on which freedom from deadlock rests. " +
			"A ring whose channels do not all point the same way round is a warning, since published programs have them, and an error under --strict.",
		Failing: ends + "proc run = | => -> plug { relay(| a => b); relay(| b => a) }\n",
		Mended:  ends + "proc run = | => -> plug { start(| => a); relay(| a => b); stop(| b =>) }\n",
	},
	{
		Code: UsesFailedDefinition, Title: "A definition uses one that has an error",
		Text:    "Its own errors are still found, but its type is not known. Mend the other error first. The users of a definition with a signature do not get this.",
		Failing: "fun bad = -> 1 + 'a'\nfun user = -> bad\n",
		Mended:  "fun good = -> 1 + 2\nfun user = -> good\n",
	},
	{
		Code: StateInArgument, Title: "A fold or unfold has an arm for a member that takes in a state variable",
		Text: "In an arm, a state variable is the result of the `fold` or the seed of the `unfold`. Elsewhere it is the declared type. " +
			"Nothing converts it where it is taken in: as a destructor's further argument, or by a function, stored process or codata in a member. " +
			"So a value arrives there with the wrong type. Write the type's name in that place, or use a recursive function. " +
			"This is a warning, and an error under --strict. With --flow, such a value may be anything.",
		Failing: "codata S -> Shape =\n    Overlap :: S, S -> Int\nfun square = -> unfold 4 of\n    side of\n        Overlap : other -> side + other\n",
		Mended:  "codata S -> Shape =\n    Overlap :: Shape, S -> Int\nfun square = -> unfold 4 of\n    side of\n        Overlap : other -> side\n",
	},
	{
		Code: IncompleteMatch, Title: "A match has no branch for some value",
		Text: "The message names a value that is missed. A `switch` needs the guard `True`, and a `drive` a branch for every handle. " +
			"This is a warning, and an error under --strict. With --flow it becomes `no-match` if such a value can really arrive, and is dropped if none can.",
		Failing: light + "fun wait =\n    Red -> 30\n",
		Mended:  light + "fun wait =\n    Red -> 30\n    Green -> 0\n",
	},
	{
		Code: diag.NoMatch, Title: "A value can reach a match that has no branch for it", IsFlow: true,
		Text: "Only --flow gives this. The path leads from where the value or handle is made, through calls and channels, to the match. " +
			"Add a branch, or keep the value from getting there. The channels of `run`, and the arguments of a definition that nothing calls, " +
			"may bring any value of their type.",
		Failing: light + "fun wait =\n    Red -> 30\nfun test = -> wait(Green)\n",
		Mended:  light + "fun wait =\n    Red -> 30\nfun test = -> wait(Red)\n",
	},
	{
		Code: IncompleteRecord, Title: "A record or unfold leaves out a destructor",
		Text: "Applying that destructor would fail. This is a warning, and an error under --strict. " +
			"With --flow it becomes `no-match` if that destructor can really be applied, and is dropped if it cannot.",
		Failing: point + "fun origin = -> (X := -> 0)\n",
		Mended:  point + "fun origin = -> (X := -> 0, Y := -> 0)\n",
	},
	{
		Code: MissingHandle, Title: "An hcase has no branch for some handle",
		Text: "The process fails if the other end sends that handle. This is a warning, and an error under --strict. " +
			"With --flow it becomes `no-match` if the handle can really arrive, and is dropped if it cannot.",
		Failing: feed + "proc drain =\n    | c => -> hcase c of\n        Done -> halt c\n",
		Mended:  feed + "proc drain =\n    | c => -> hcase c of\n        Done -> halt c\n        Item -> do { get _ on c; drain(| c =>) }\n",
	},
	{
		Code: NotInCaMPL, Title: "The CaMPL compiler will not take this",
		Text: "The program is checked and run here, but needs a change for the reference compiler. That does not take a race for anything but a value, " +
			"the guard `default`, a pattern for a Double, `let … where` or a `let` of a value. It checks, but cannot compile, `/=`, " +
			"`==` on anything but an Int, a Char or a Bool, and a handle that no service has. This stays a warning under --strict.",
		Failing: "fun isEmpty = xs -> xs == []\n",
		Mended:  "fun isEmpty =\n    [] -> True\n    _ -> False\n",
	},
	{
		Code: NoService, Title: "A run uses a channel of `run` in a way that no service does", IsRun: true,
		Text: "Each input of `run` leads to a console or a timer, and each output to a terminal. A service takes only its own handles, which the program " +
			"declares with their usual names and types: Console, IntConsole and CharConsole, and StringTerminal, IntTerminal and CharTerminal, each followed by " +
			"Put, Get or Close; ConsoleStringTerminal; Timer and TimerClose.",
		Failing: "proc run =\n    | c => -> on c do\n        put 42\n        halt\n",
		Mended:  console + "proc run =\n    | c => -> on c do\n        hput IntConsolePut\n        put 42\n        hput IntConsoleClose\n        halt\n",
	},
	{
		Code: EndOfInput, Title: "A run asks for a line after the last one", IsRun: true, Input: "7\n",
		Text: "Each get from a console or a terminal reads one line of standard input. Give the program more lines, or let one of them tell it to stop. " +
			"The examples are given the one line `7`.",
		Failing: strings.Replace(echo, "get n\n", "get _\n        hput IntConsoleGet\n        get n\n", 1),
		Mended:  echo,
	},
	{
		Code: BadInput, Title: "A line of input is not of the type that a run asks for", IsRun: true, Input: "seven\n",
		Text: "An Int is a whole number that fits in 64 bits, and a Char is a line of one character. To take any line, read a `[Char]` from a Console. " +
			"The examples are given the line `seven`.",
		Failing: echo,
		Mended:  strings.NewReplacer("IntConsole", "Console", "Int", "[Char]").Replace(echo),
	},
}
