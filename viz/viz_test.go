package viz_test

import (
	"bytes"
	"errors"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"example.com/grips/automata"
	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/mpl"
	"example.com/grips/tools/cases"
	"example.com/grips/tools/workload"
	"example.com/grips/viz"
)

func checked(t *testing.T, text string) *check.Result {
	t.Helper()
	result, err := check.Files(t.Context(), check.Options{Budget: check.FirstRoundOnly}, grips.File{Name: "a.grips", Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func dotOf(t *testing.T, graph *viz.Graph) string {
	t.Helper()
	var out strings.Builder
	if err := graph.WriteDOT(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// mostLaidOut keeps the test quick: layout takes far more than linear time.
const mostLaidOut = 80

func TestGraphvizAcceptsEveryKindOfGraph(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	var graphs []*viz.Graph
	for _, c := range cases.All(t) {
		result := checked(t, string(c.Source))
		graphs = append(graphs, viz.Trace(result, ""))
		if set, err := result.Automata(); err == nil {
			graphs = append(graphs, viz.Automata(slices.Collect(set.All())...))
		}
		if len(c.Source) < 400 {
			if system, err := result.Implications(); err == nil {
				graph, err := viz.Implications(system, "")
				if err != nil {
					t.Fatal(err)
				}
				graphs = append(graphs, graph)
			}
		}
	}
	result, err := mpl.Check("a.mpl", []byte(workload.MPLDefinitions(100)+"\nfun clash = -> 1 + 'a'\n"), mpl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var all, complaints bytes.Buffer
	count := 0
	for _, graph := range append(graphs, viz.Protocols(result, ""), viz.TraceMPL(result, ""), viz.Automata()) {
		if nodes, edges := graph.Size(); max(nodes, edges) <= mostLaidOut {
			all.WriteString(dotOf(t, graph))
			count++
		}
	}
	dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
	dot.Stdin, dot.Stderr = &all, &complaints
	if svg, err := dot.Output(); err != nil || complaints.Len() > 0 || bytes.Count(svg, []byte("</svg>")) != count {
		t.Errorf("dot drew %d of %d graphs: %v\n%s", bytes.Count(svg, []byte("</svg>")), count, err, &complaints)
	}
}

func TestNodesAreToldApartByShape(t *testing.T) {
	text := dotOf(t, viz.Automata(&automata.Automaton{
		Function: "f", Start: 1,
		Nodes: []automata.Node{{ID: 1, Kind: automata.State}, {ID: 2, Kind: automata.Virtual}, {ID: 3, Kind: automata.Final}},
		Edges: []automata.Edge{{From: 1, To: 2, Label: "A"}, {From: 1, To: 2, Label: "B"}, {From: 1, To: 3, Label: "C"}},
	}))
	for _, want := range []string{`shape="circle"`, `shape="doublecircle"`, "dashed", "A,<br/>B", "not deterministic"} {
		if strings.Count(text, want) != 1 {
			t.Errorf("%s is not there once:\n%s", want, text)
		}
	}
}

func TestATraceQuotesTheSourceWithinItsFunctions(t *testing.T) {
	text := dotOf(t, viz.Trace(checked(t, "make n = Odd\nuse x = x | Even -> 1 -- remark\nmain = use (make 1)"), ""))
	rest := text
	for _, want := range []string{"ORIGIN", "make n = ", "<u>Odd</u>", "FAULT", "<u>x</u>"} {
		var ok bool
		if _, rest, ok = strings.Cut(rest, want); !ok {
			t.Fatalf("%s is missing or out of order:\n%s", want, text)
		}
	}
	if !strings.Contains(text, `label="make"`) || !strings.Contains(text, `label="use"`) || strings.Contains(text, "remark") {
		t.Errorf("a frame is missing, or a comment is quoted:\n%s", text)
	}
}

func TestTooManyImplicationsAreRefused(t *testing.T) {
	system, err := checked(t, workload.App(5_000, 1)).Implications()
	if err != nil {
		t.Fatal(err)
	}
	if _, err := viz.Implications(system, ""); !errors.Is(err, grips.ErrLimit) {
		t.Errorf("all of them give %v", err)
	}
	if graph, err := viz.Implications(system, "score1"); err != nil || !strings.Contains(dotOf(t, graph), "∧") {
		t.Errorf("one function gives %v, or no conjunction", err)
	}
}
