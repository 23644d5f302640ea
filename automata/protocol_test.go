package automata_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"strings"
	"testing"

	"example.com/grips/automata"
	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

func protocolsOf(t *testing.T, source []byte) []*automata.Automaton {
	t.Helper()
	program, err := grips.Load(grips.File{Name: "server.grips", Data: source})
	if err != nil {
		t.Fatal(err)
	}
	return automata.Build(program).Protocols()
}

// Each entry of the file is a program, and then its servers' edges as comments.
func TestProtocols(t *testing.T) {
	text, err := os.ReadFile("testdata/protocols.txt")
	if err != nil {
		t.Fatal(err)
	}
	for entry := range strings.SplitSeq(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n\n") {
		var got strings.Builder
		for _, a := range protocolsOf(t, []byte(entry)) {
			fmt.Fprintf(&got, "\n-- %s:", a.Function)
			for _, edge := range a.Edges {
				fmt.Fprintf(&got, "\n--   %s, %s: %s", a.Nodes[edge.From-1].Name, edge.Caption(), a.Nodes[edge.To-1].Name)
			}
		}
		if _, want, _ := strings.Cut(entry, "\n-- "); strings.TrimPrefix(got.String(), "\n-- ") != want {
			t.Errorf("%s\ngot:%s", entry, &got)
		}
	}
}

func TestProtocolsOfAnyProgramAreWellFormed(t *testing.T) {
	random, machines := rand.New(rand.NewPCG(1, 0)), 0
	var sources [][]byte
	for _, c := range cases.All(t) {
		sources = append(sources, c.Source, []byte(cases.Random(random)), []byte(cases.Concurrent(random)))
	}
	for _, source := range sources {
		if _, err := grips.Load(grips.File{Name: "server.grips", Data: source}); err != nil {
			continue
		}
		all := protocolsOf(t, source)
		if again := protocolsOf(t, source); !reflect.DeepEqual(all, again) {
			t.Fatalf("%s\ngives %v, and then %v", source, all, again)
		}
		for _, a := range all {
			machines++
			isReached := map[automata.NodeID]bool{a.Start: true}
			for _, edge := range a.Edges {
				if !isReached[edge.From] || a.Nodes[edge.From-1].Kind != automata.State || edge.Label == "" || int(edge.To) > len(a.Nodes) {
					t.Fatalf("%s\nhas the edge %+v in\n%s", source, edge, a)
				}
				isReached[edge.To] = true
			}
		}
	}
	if machines < 500 {
		t.Errorf("only %d machines", machines)
	}
}
