package picture_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/grips/automata/internal/lower"
	"example.com/grips/automata/internal/picture"
	"example.com/grips/grips"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/opaque"
)

func load(t testing.TB, text string) *machine.Program {
	t.Helper()
	program, err := grips.Load(grips.File{Name: "test.grips", Data: []byte(text)})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return lower.Program(opaque.Open(program))
}

func buildLast(program *machine.Program) *picture.Automaton {
	return picture.Build(program, program.Core.Globals[len(program.Core.Globals)-1])
}

func repeat(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// sketch lists the edges, but for those of constructors, and then the source of each choice.
func sketch(program *machine.Program, a *picture.Automaton) string {
	name := func(id picture.NodeID) string {
		if a.Nodes[id].Kind == picture.Virtual {
			return "[" + a.Nodes[id].Name + "]"
		}
		return a.Nodes[id].Name
	}
	var parts []string
	for _, edge := range a.Edges {
		if from := name(edge.From); from[0] >= '\\' {
			parts = append(parts, fmt.Sprintf("%s -%s-> %s", from, edge.Label, name(edge.To)))
		}
	}
	for _, choice := range a.Choices {
		parts = append(parts, "choice at "+program.Core.Sources.Text(choice.At))
	}
	if parts == nil {
		return name(0)
	}
	return strings.Join(parts, "; ")
}

func TestBuild(t *testing.T) {
	for text, want := range map[string]string{
		// Refinement.
		"f x = x | Two a b -> (a | L -> (b | R -> Both | _ -> Left)) | None -> end": "f -Two L R-> Both; f -Two L _-> Left; f -None-> end",
		`f x = x | 0 -> A | -1 -> B | Int _ -> C | Box "s" -> D`:                    `f -0-> A; f --1-> B; f -Int _-> C; f -Box "s"-> D`,
		"f x = r <- x; ?r | A -> Yes":                                               "f -A-> Yes",
		"f x = Box x | Box A -> Yes | Box _ -> No":                                  "f -A-> Yes; f -_-> No",
		"f x = x | A -> (x | B -> Dead | A -> Live)":                                "f -A-> Live",
		"f x = x | A -> One | _ -> (x | A -> Dead | B -> Two)":                      "f -A-> One; f -B-> Two",
		// The field may be a process that answers A.
		"f x = x | Box A -> One | Box y -> (y | A -> Two)": "f -Box A-> One; f -Box A-> Two; choice at y",
		// Fall-through.
		"f c x = if c then (x | A -> One | _ -> skip) else skip\n        x | A -> Two": "f -_-> f c; f c -A-> One; f c -A-> Two; choice at c",
		"f x = x | A -> skip | B -> end\n      Rest":                                   "f -A-> Rest; f -B-> end",
		"f x = x | A -> return 1\n      Rest":                                          "f -A-> return; return -_-> Rest",
		"f x = x | A -> One | _ -> skip\n      x | B -> Two":                           "f -A-> One; f -B-> Two",
		"f x = x | A -> (let y = skip in y) | B -> skip\n      R":                      "f -A-> end; f -B-> R",
		// Virtual nodes.
		"f x = x | A -> map x [1]":                                        "f -A-> [map A (Cons 1 _)]",
		"f n m = m | Add -> f (n + 1) | Get -> n":                         "f -_-> f n; f n -Add-> f n; f n -Get-> [n]",
		"f x = x | A -> f B | B -> Done":                                  "f -A-> Done; f -B-> Done",
		"f x =\n  g y = y | A -> One | _ -> Two\n  g A":                   "f -_-> One",
		"f x =\n  g y = y | A -> One | _ -> Two\n  g x":                   "f -_-> One; f -_-> Two; choice at g x",
		"f x =\n  let g = if x < 0 then id else const 1\n  g A":           "f -_-> [id A]; f -_-> [const 1 A]; choice at g A",
		"f x = x | Again -> f Again Again":                                "f -Again-> [f Again Again]",
		"f x = x | A -> f C | B -> f C | C -> Done | D -> (\\y -> end) 1": "f -A-> Done; f -B-> Done; f -C-> Done; f -D-> end",
		// Choices.
		"f a b = a | On -> b | Off -> No":      "f -_-> f a; f a -_-> [b]; f a -_-> No; choice at a",
		"f a b = a | On -> Same | Off -> Same": "f -_-> f a; f a -_-> Same",
		"f A X = One\nf B Y = Two":             "f -_-> f _; f _ -X-> One; f _ -Y-> Two",
		// Globals that are not lambdas, and the main process.
		"c = Box 1":     "Box _",
		"r <- Go\nid r": "[id _]",
		"g = if 0 < 1 then (\\A -> One) else not": "g -A-> One; g -_-> [not _]; choice at if 0 < 1 then (\\A -> One) else not",
	} {
		program := load(t, text)
		a := buildLast(program)
		if got := sketch(program, a); got != want || a.IsCut {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
		checkValidity(t, text, a)
	}
}

func TestBuildDoesNotUnfoldSharedValues(t *testing.T) {
	text := "f x =\n  let a = Pair x x\n" + strings.Repeat("  let a = Big"+strings.Repeat(" a", 12)+"\n", 12) + "  a | A -> 2 | _ -> 3"
	program := load(t, text)
	if a := buildLast(program); a.IsCut || sketch(program, a) != "f -_-> 3" {
		t.Errorf("got %s, cut: %v", sketch(program, a), a.IsCut)
	}
}

func TestBuildIsBounded(t *testing.T) {
	fields := repeat(30, " x%d")
	for _, text := range []string{
		"f x = x\n" + repeat(3000, "  | K%d -> 0\n"),
		"f (Big" + fields + ") =\n" + repeat(30, "  x%d | A -> skip | B -> skip\n") + "  0",
		"f " + strings.Repeat("(S ", 3000) + "_" + strings.Repeat(")", 3000) + " = 0",
	} {
		a := buildLast(load(t, text))
		if !a.IsCut || len(a.Edges) == 0 || len(a.Edges) > 1000 {
			t.Errorf("%.40s: %d edges, cut: %v", text, len(a.Edges), a.IsCut)
		}
		checkValidity(t, text[:40], a)
	}
}
