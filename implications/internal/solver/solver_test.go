package solver_test

import (
	"testing"

	"example.com/grips/implications/internal/solver"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
	"example.com/grips/tools/phases"
)

const agreeing = `main = let c = 0 < 1 in let v = (if c then 1 else "a") in if c then v + 1 else 0`

func TestOnlyARoundWithChoicesClearsAContradictoryAlarm(t *testing.T) {
	program := phases.Automata(t, agreeing)
	first, _ := solver.Decide(phases.Round(t, program, sets.Request{Plan: plan.New()}), nil)
	if len(first.Raised) != 1 || first.Raised[0].Doubt != verdict.BothOutcomes {
		t.Fatalf("without choices, got %+v", first.Raised)
	}
	second, searches := solver.Decide(phases.Round(t, program, sets.Request{Plan: plan.New().WithChoices()}), first)
	if len(second.Raised) != 0 || len(searches) != 1 || len(searches[0].Tries) != 2 {
		t.Errorf("with choices, got %+v after %+v", second.Raised, searches)
	}
	third, _ := solver.Decide(phases.Round(t, program, sets.Request{Plan: plan.New()}), second)
	if len(third.Raised) != 0 {
		t.Errorf("a cleared alarm is back: %+v", third.Raised)
	}
}
