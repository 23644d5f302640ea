package mpl_test

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

const examples = "../examples/mpl/"

func checkExample(t *testing.T, name string, options mpl.Options) *mpl.Result {
	return check(t, name, read(t, examples+name), options)
}

func TestExamples(t *testing.T) {
	for _, c := range []struct{ name, flags, verdict string }{
		{"counter.mpl", "--strict --flow", "ok"},
		{"streams.mpl", "--strict --flow", "ok"},
		{"functions.mpl", "--strict --flow --first-class", "ok"},
		{"wrong_reply.mpl", "", "mismatch"},
		{"greeter.mpl", "--strict --flow", "ok"},
		{"busy.mpl", "", "ok"},
		{"busy.mpl", "--flow", "no-match"},
	} {
		if result := checkExample(t, c.name, withFlags(mpl.Options{}, c.flags)); verdict(result) != c.verdict {
			t.Errorf("%s %s: verdict %s, want %s\n%s", c.name, c.flags, verdict(result), c.verdict, rendered(result))
		}
	}
}

func requireLines(t *testing.T, got []string, want string) {
	t.Helper()
	if text := strings.Join(got, "\n"); text != strings.TrimSpace(want) {
		t.Errorf("got\n%s\nwant%s", text, want)
	}
}

func pathOf(steps []diagnostic.Step) (lines []string) {
	for _, step := range steps {
		lines = append(lines, fmt.Sprintf("%d:%d %s", step.Line, step.Column, step.Note))
	}
	return lines
}

func TestPathCrossesTheChannel(t *testing.T) {
	requireLines(t, pathOf(checkExample(t, "wrong_reply.mpl", mpl.Options{}).Diagnostics()[0].Path), strings.ReplaceAll(`
6:15 gives an Int
6:9 sends it on 'c'
20:9 hands 'c' to 'server'
19:9 hands 'c' to 'client'
12:9 receives it on 'c'
14:16 is a condition, which must be a Bool`, "'", "`"))
}

func TestWhy(t *testing.T) {
	place := diagnostic.Location{File: "busy.mpl", Line: 36, Column: 28}
	reaching, err := checkExample(t, "busy.mpl", mpl.Options{Flow: true}).Why(t.Context(), place)
	var values []string
	for _, arrival := range reaching.Values {
		values = append(values, strings.Trim(arrival.Value, "`"))
	}
	if slices.Sort(values); err != nil || !slices.Equal(values, []string{"Busy", "Ready(_)"}) {
		t.Errorf("got %q, %v", values, err)
	}
	if _, err := checkExample(t, "busy.mpl", mpl.Options{}).Why(t.Context(), place); !errors.Is(err, mpl.ErrNoFlow) {
		t.Errorf("without the analysis, got %v", err)
	}
}

func TestWhyInProcesses(t *testing.T) {
	const text = `data Light -> S = Red, Green :: -> S
protocol Feed => S = { Item :: Put(Light | S) => S; Done :: TopBot => S }
fun pick = { True, one -> one; False, other -> other }
proc drain = | c => -> hcase c of { Item -> do { get light on c; drain(| c =>) }; Done -> halt c }
proc run = | => -> plug { => c -> on c do { hput Item; put pick(False, Red); hput Done; halt }; drain(| c =>) }`
	result := check(t, "main.mpl", text, mpl.Options{Flow: true})
	var got []string
	for _, before := range []string{"light on", "other ->", "c of", "drain(", "halt c"} {
		lines := strings.Split(text[:strings.Index(text, before)], "\n")
		reaching, err := result.Why(t.Context(), diagnostic.Location{File: "main.mpl", Line: len(lines), Column: len(lines[len(lines)-1]) + 1})
		line := before + ":"
		if err != nil {
			line += " no place"
		}
		for _, arrival := range reaching.Values {
			line += " " + strings.Trim(arrival.Value, "`")
		}
		got = append(got, line)
	}
	requireLines(t, got, `
light on: Red
other ->: Red
c of: Item Done
drain(: no place
halt c: no place`)
}

func TestPathsFromOutsideSaySo(t *testing.T) {
	const stream = "codata S -> Stream = { Head :: S -> Bool; Tail :: S -> S }\n"
	for text, want := range map[string]string{
		"fun f = True -> 1":                     "is called by nothing",
		"f = (x -> True -> 1)":                  "is called by nothing",
		"proc run = True | c => -> halt c":      "is started from outside",
		"f s = case Head (Tail s) of True -> 1": "in a record from outside",
	} {
		path := check(t, "main.mpl", stream+text, mpl.Options{Flow: true, FirstClass: true}).Diagnostics()[0].Path
		if !strings.Contains(path[0].Note, want) || path[0].Location == path[1].Location && len(path) > 2 {
			t.Errorf("%s has the path %q", text, pathOf(path))
		}
	}
}

func TestDriveIsAKeywordOnlyInItsCommand(t *testing.T) {
	const text = "fun drive = by -> drive(by)\nproc p = | c => -> drive {- -} f(| c =>) by c where H -> halt c"
	program := opaque.Open(check(t, "main.mpl", text, mpl.Options{}))
	sources := program.Report().Sources
	var got []string
	for _, token := range program.Tokens(sources.Files()[0]) {
		if token.Class == lexicon.KeywordToken {
			got = append(got, sources.Text(token.At))
		}
	}
	requireLines(t, []string{strings.Join(got, " ")}, "fun proc drive by where halt")
}

func TestIndex(t *testing.T) {
	const text = `protocol P(A |) => S = Go :: Put(A | S) => S
fun first = (x, _) -> let
                        fun id = y -> y
                      in id(x)
proc p = | => c -> do { hput Go on c; put first((1, 'a')) on c; p(| => c) }
fun bad = z -> z + 'a'`
	index := opaque.Open(check(t, "main.mpl", text, mpl.Options{})).Index()
	var got []string
	for _, before := range []string{"Go on", "x)", "id(x", "y\n", "first((", "c; put", "c; p(", "z +"} {
		occurrence, ok := index.At(source.Pos(strings.LastIndex(text, before) + 1))
		if !ok {
			t.Fatalf("nothing at %q", before)
		}
		symbol := occurrence.Symbol
		line := fmt.Sprintf("%s %s, named %d times : %s", symbol.Kind, symbol.Name, len(index.References(symbol)), occurrence.Type())
		if symbol.Parent != nil {
			line = symbol.Parent.Name + " has " + line
		}
		got = append(got, strings.TrimSpace(line))
	}
	requireLines(t, got, `
P has handle Go, named 2 times : Put(A | P(A |)) => P(A |)
first has variable x, named 2 times : t0
first has function id, named 2 times : t2 -> t2
id has variable y, named 2 times : t2
function first, named 2 times : (t0, t1) -> t0
p has channel c, named 4 times : P(Int |)
p has channel c, named 4 times : Put(Int | P(Int |))
bad has variable z, named 2 times :`)
}

func TestGraphs(t *testing.T) {
	var got []string
	for _, graph := range opaque.Open(checkExample(t, "counter.mpl", mpl.Options{})).Graphs() {
		got = append(got, graph.Name)
		for _, edge := range graph.Edges {
			got = append(got, fmt.Sprintf("%v -%s-> %v", graph.Nodes[edge.From], edge.Label, graph.Nodes[edge.To]))
		}
	}
	requireLines(t, got, `
Counter
{start Counter} -Add-> {state }
{state } -Put Int-> {start Counter}
{start Counter} -Read-> {state }
{state } -Get Int-> {start Counter}
{start Counter} -Quit-> {final TopBot}
IntTerminal
{start IntTerminal} -IntTerminalPut-> {state }
{state } -Put Int-> {start IntTerminal}
{start IntTerminal} -IntTerminalClose-> {final TopBot}
run: plug at 41:17
{process client} -c : Counter-> {process counter}
{process client} -out : IntTerminal-> {outside out}`)
}

func TestEquationsOfAFailure(t *testing.T) {
	result := check(t, "main.mpl", "fun f = -> 1 + 'a'\nfun g = -> 2", mpl.Options{})
	var out strings.Builder
	if err := result.WriteEquations(&out, "f", true); err != nil {
		t.Fatal(err)
	}
	if text := out.String(); !strings.Contains(text, "fails: Int and Char do not match") || !strings.Contains(text, "error[mismatch]") || strings.Contains(text, "define g") {
		t.Errorf("got\n%s", text)
	}
	if err := result.WriteEquations(io.Discard, "h", false); !errors.Is(err, mpl.ErrNoSuchDefinition) {
		t.Errorf("for an unknown name, got %v", err)
	}
}

func TestEquationsFollowThePapers(t *testing.T) {
	const text = `data List(A) -> S = { Nil :: -> S; Cons :: A, S -> S }
fun again :: List(Item) -> List(Item) = { Nil -> Nil; Cons(x, xs) -> Cons(x, xs) }`
	for _, options := range []mpl.Options{{}, {FirstClass: true}} {
		var out strings.Builder
		if err := check(t, "main.mpl", text, options).WriteEquations(&out, "again", true); err != nil {
			t.Fatal(err)
		}
		stated, steps, _ := strings.Cut(out.String(), "\n\n")
		if arrows := strings.Count(stated, " -> "); arrows != 3 {
			t.Errorf("%d arrows, where only the two clauses and the signature have one:\n%s", arrows, stated)
		}
		for _, part := range []string{"forall Item", "?1 = List(A')", "package: free ([?1, ?2], []), exists [A', A'2], forall []", "forall [Item]", "generalises again : List(Item) -> List(Item)"} {
			if !strings.Contains(out.String(), part) {
				t.Errorf("no %q in\n%s", part, &out)
			}
		}
		for node := range strings.SplitSeq(regexp.MustCompile(`\n(\d)`).ReplaceAllString(steps, "\n\n$1"), "\n\n") {
			before, leaves, _ := strings.Cut(node, "leaves ")
			for _, variable := range regexp.MustCompile(`\?\d+ = `).FindAllString(leaves, -1) {
				if !strings.Contains(before, "keep "+variable) {
					t.Errorf("no step gives %s…, in\n%s", variable, node)
				}
			}
		}
		if strings.Contains(steps, "Item :=") {
			t.Errorf("a declared variable is eliminated:\n%s", steps)
		}
	}
}

// Every view adds to the store of types, so this is worth running under the race detector.
func TestViewsAtOnce(t *testing.T) {
	result := checkExample(t, "streams.mpl", mpl.Options{})
	var views sync.WaitGroup
	for range 4 {
		views.Go(func() { requireWellFormed(t, result) })
		views.Go(func() { run(t, result, "", 0) })
	}
	views.Wait()
}
