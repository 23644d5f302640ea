// Package phases takes a few lines of Grips as far as the test of one phase needs them.
package phases

import (
	"testing"

	"example.com/grips/automata"
	"example.com/grips/collect"
	"example.com/grips/grips"
	"example.com/grips/implications"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/verdict"
)

// Automata lowers a program.
func Automata(t testing.TB, source string) *machine.Program {
	t.Helper()
	program, err := grips.Load(grips.File{Name: "main.grips", Data: []byte(source)})
	if err != nil {
		t.Fatal(err)
	}
	return opaque.Open(automata.Build(program))
}

// Round collects one round.
func Round(t testing.TB, program *machine.Program, request sets.Request) *sets.Store {
	t.Helper()
	request.Budget = sets.FirstRoundLimit
	collected, err := collect.Collect(opaque.Seal[automata.Set](program), opaque.Seal[collect.Plan](request))
	if err != nil {
		t.Fatal(err)
	}
	return opaque.Open(collected)
}

// Verdict collects and solves one round.
func Verdict(t testing.TB, program *machine.Program, under *plan.Plan) *verdict.Verdict {
	t.Helper()
	return opaque.Open(implications.Build(opaque.Seal[collect.Sets](Round(t, program, sets.Request{Plan: under}))).Solve())
}
