package cases

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// An argument is a kind of parameter: its small values, and tests of it that take them all. In those, § is its name.
type argument struct{ values, tests []string }

var arguments = []argument{
	{[]string{"True", "False"}, []string{"§", "(not §)", "(Box § | Box True -> True | _ -> False)"}},
	{[]string{"(-1)", "0", "1"}, []string{"(§ < 0)", "(§ | 0 -> True | _ -> False)", "(§ | 1 -> True | Int _ -> False)"}},
	{[]string{"[]", "[A]", "[B]", "[A, B]", "[B, B, A]"}, []string{
		"(null §)", "(§ | [] -> True | _ -> False)", "(§ | Cons A _ -> True | _ -> False)", "(§ | [_, _] -> True | _ -> False)",
		"(any isA §)", "(§ | [] -> False | Cons _ rest -> null rest)",
	}},
	{[]string{"None", "(Some A)", "(Some B)"}, []string{"(§ | None -> True | Some _ -> False)", "(§ | Some x -> isA x | None -> False)"}},
	{[]string{"(Pair A A)", "(Pair A B)", "(Pair B A)"}, []string{"(isA (fst §))", "(isA (snd §))", "(§ | Pair A B -> True | _ -> False)"}},
	{[]string{"[]", `[Pair "a" 1]`, `[Pair "b" 1]`}, []string{`(has "a" §)`, `(has "b" §)`, "(null §)"}},
	{[]string{"isA", "(const True)", "(compose not isA)"}, []string{"(§ A)", "(§ B)", "(twice §)"}},
	// A process is not its answer, and a pattern inside another tells them apart.
	{[]string{"A", "B", "(return A)", "(return (return A))"}, []string{
		"(isA §)", "(Box § | Box A -> True | _ -> False)", "(§ | answer@_ -> isA answer)", "(§ | A, rest -> True | _, rest -> False)",
		"((return §) | A -> True | _ -> False)", "(§ | B if False -> False | A -> isA § | _ -> False)", "(§ | y if isA y -> True | A -> False | _ -> False)",
	}},
}

// An own value is one that the function makes. It fits its use, and hardly any other.
var ownValues = []struct{ value, use string }{
	{"1", "(§ + 1)"}, {`"s"`, `(§ ++ "!")`}, {"(Some 2)", "(§ | Some n -> n)"}, {"None", "(§ | None -> 0)"},
	{"(Box 3)", "(§ | Box n -> n + 1)"}, {`(Box "t")`, `(§ | Box s -> s ++ "!")`}, {`(\y -> y)`, "(§ 4 + 1)"}, {"[5]", "(head §)"},
}

const uncalledHelpers = `isA v = v | A -> True | _ -> False
has key table = lookup key table | Some _ -> True | None -> False
twice p = p A && p B
`

// Uncalled is a library with a function `f`, and a main process that makes every small call of it. The function takes
// whatever those send, so a fault is always over a value of its own.
type Uncalled struct{ Library, Calls string }

type uncalledWriter struct {
	*rand.Rand
	parameters []argument
	names      int
}

// RandomUncalled returns a function that makes values under tests of its parameters, and uses them under such tests.
func RandomUncalled(random *rand.Rand) Uncalled {
	w := &uncalledWriter{Rand: random}
	if w.IntN(16) == 0 {
		return w.sharing()
	}
	calls, head := []string{"f"}, "f"
	for i := range 1 + w.IntN(3) {
		parameter := pickFrom(random, arguments)
		w.parameters, head = append(w.parameters, parameter), fmt.Sprintf("%s p%d", head, i)
		var longer []string
		for _, call := range calls {
			for _, value := range parameter.values {
				longer = append(longer, call+" "+value)
			}
		}
		calls = longer
	}
	library, each := w.function(head)
	return Uncalled{uncalledHelpers + library + "\n", "\nmain = map (\\result -> " + each + ") [" + strings.Join(calls, ", ") + "]\n"}
}

func pickFrom[T any](random *rand.Rand, all []T) T { return all[random.IntN(len(all))] }

// function returns a definition, and what a caller does with its result.
func (w *uncalledWriter) function(head string) (definition, use string) {
	body := w.body(2)
	switch w.IntN(12) {
	case 0:
		return head + " = Box (\\_ -> " + body + ")", "result | Box inner -> inner 0"
	case 1:
		return head + " = \\callback -> callback (\\_ -> " + body + ")", "result (\\inner -> inner 0)"
	case 2:
		return head + " = return (\\_ -> " + body + ")", "ask result 0"
	case 3:
		return head + " = r <- id; let _ = (?r | Go -> " + body + ") in Box r", "result | Box r -> bind r = Go"
	case 4:
		return head + " = letrec loop = \\n -> (if n < 1 then 0 else Pair " + body + " (loop (n - 1))) in loop 2", "result"
	default:
		return head + " = " + body, "result"
	}
}

// sharing returns a function of which one call makes a value, and another uses it.
func (w *uncalledWriter) sharing() Uncalled {
	made, used := pickFrom(w.Rand, ownValues), pickFrom(w.Rand, ownValues)
	branches := fmt.Sprintf("m | A -> (bind cell = Box %s) | B -> (?cell | Box v -> %s)", made.value, strings.ReplaceAll(used.use, "§", "v"))
	if w.IntN(2) == 0 {
		return Uncalled{"cell = (r <- id; r)\nf m = " + branches + "\n", "\nmain = Pair (f A) (f B)\n"}
	}
	return Uncalled{"f n = cell <- id; \\m -> " + branches + "\n", "\nmain = let g = f 0 in Pair (g A) (g B)\n"}
}

// test returns a test of one parameter.
func (w *uncalledWriter) test() (parameter int, test string) {
	parameter = w.IntN(len(w.parameters))
	return parameter, w.testOf(parameter)
}

func (w *uncalledWriter) testOf(parameter int) string {
	return strings.ReplaceAll(pickFrom(w.Rand, w.parameters[parameter].tests), "§", fmt.Sprint("p", parameter))
}

func (w *uncalledWriter) body(depth int) string {
	w.names++
	name := fmt.Sprint("v", w.names)
	parameter, making := w.test()
	using, named := making, ""
	switch w.IntN(10) {
	case 0:
		_, using = w.test()
	case 1, 2:
		using = w.testOf(parameter)
	case 3, 4:
		named, making, using = "let c"+name+" = "+making+" in ", "c"+name, "c"+name
	}
	first, second := pickFrom(w.Rand, ownValues), pickFrom(w.Rand, ownValues)
	onTrue, onFalse := strings.ReplaceAll(first.use, "§", name), strings.ReplaceAll(second.use, "§", name)
	if _, other := w.test(); w.IntN(8) == 0 { // Only a second derivation shows the slip.
		first.value = fmt.Sprintf("(if %s then %s else %s)", other, first.value, second.value)
	}
	if depth > 0 && w.IntN(3) == 0 {
		onFalse = "(Pair " + onFalse + " " + w.body(depth-1) + ")"
	}
	return "(" + named + "let " + name + " = " + w.making(making, first.value, second.value) + " in " + w.using(using, onTrue, onFalse) + ")"
}

func (w *uncalledWriter) making(test, first, second string) string {
	return fmt.Sprintf(pickFrom(w.Rand, []string{
		"(if %s then %s else %s)", "(if %s then %s else %s)", "((if %s then %s else skip); %s)", "(fst (if %s then Pair %s 0 else Pair %s 0))",
		"(ask (if %s then return %s else return %s))", "((if %s then const %s else const %s) 0)", "(0 | 0 if %s -> %s | Int _ -> %s)",
	}), test, first, second)
}

func (w *uncalledWriter) using(test, onTrue, onFalse string) string {
	_, other := w.test()
	switch w.IntN(10) {
	case 0: // It lacks a branch, over what it computes itself.
		return fmt.Sprintf("(Pair %s (%s && True) | Pair True True -> %s | Pair False _ -> %s)", test, other, onTrue, onFalse)
	case 1:
		return fmt.Sprintf("(Pair %s %s | Pair True True -> %s | Pair False _ -> %s | Pair _ False -> %s)", other, test, onTrue, "0", onFalse)
	case 3: // It lists the booleans, and has a row that takes any first field.
		return fmt.Sprintf("(Pair %s (%s && True) | Pair False _ -> %s | Pair True False -> 0 | Pair _ %s -> %s)",
			test, other, onFalse, pickFrom(w.Rand, []string{"True", "False"}), onTrue)
	case 2:
		return fmt.Sprintf("((if %s then %s else skip); %s)", test, onTrue, onFalse)
	default:
		return fmt.Sprintf("(if %s then %s else %s)", test, onTrue, onFalse)
	}
}
