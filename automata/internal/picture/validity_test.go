package picture_test

import (
	"slices"
	"testing"

	"example.com/grips/automata/internal/lower"
	"example.com/grips/automata/internal/picture"
	"example.com/grips/grips"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

// checkValidity checks the invariants that the package promises.
func checkValidity(t *testing.T, name string, a *picture.Automaton) {
	t.Helper()
	final := len(a.Nodes) - 1
	reached := map[picture.NodeID]bool{0: true}
	for i, edge := range a.Edges {
		if edge.Label == "" || a.Nodes[edge.From].Kind != picture.State || !reached[edge.From] {
			t.Errorf("%s: bad edge %v", name, edge)
		}
		reached[edge.To] = true
		isTwin := func(other picture.Edge) bool { return other.From == edge.From && other.Label == edge.Label }
		isNoted := func(choice picture.Choice) bool { return choice.State == edge.From && choice.At.IsValid() }
		if slices.ContainsFunc(a.Edges[:i], isTwin) && !slices.ContainsFunc(a.Choices, isNoted) && !a.IsCut {
			t.Errorf("%s: `%s` of `%s` leads two ways, and that is not recorded", name, edge.Label, a.Nodes[edge.From].Name)
		}
	}
	for id, node := range a.Nodes {
		if (node.Kind == picture.Final) != (id == final) || node.Name == "" || id != final && !reached[picture.NodeID(id)] {
			t.Errorf("%s: bad node %v", name, node)
		}
	}
}

func TestEveryAutomatonIsValid(t *testing.T) {
	for _, c := range cases.All(t) {
		loaded, err := grips.Load(grips.File{Name: c.Name, Data: c.Source})
		if err != nil {
			continue
		}
		program := lower.Program(opaque.Open(loaded))
		for _, global := range program.Core.Globals {
			a := picture.Build(program, global)
			checkValidity(t, c.Name+" "+global.Name.Text, a)
			if a.IsCut {
				t.Errorf("%s: %s is cut short", c.Name, global.Name.Text)
			}
		}
	}
}
