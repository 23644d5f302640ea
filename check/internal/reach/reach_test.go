package reach_test

import (
	"testing"

	"example.com/grips/check/internal/reach"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/tools/phases"
)

func TestAPlaceHasItsArrivalsWithPaths(t *testing.T) {
	program := phases.Automata(t, "f x = x\nmain = Pair (f A) (f 1)")
	words := describe.New(program)
	index := reach.New(phases.Round(t, program, sets.Request{Plan: plan.New(), Observe: true}), words)
	pos, err := words.Find(diagnostic.Location{File: "main.grips", Line: 1, Column: 7})
	place, ok := index.At(pos)
	if err != nil || !ok {
		t.Fatal("no place", err)
	}
	arrivals, hasMore := index.Arrivals(place, 1)
	if len(arrivals) != 1 || arrivals[0].Value != "`A`" || !hasMore {
		t.Fatalf("got %v, and more: %v", arrivals, hasMore)
	}
	if path := index.Path(arrivals[0]); path[0].At != arrivals[0].Origin || path[len(path)-1].At != place {
		t.Errorf("got %v", path)
	}
}

func TestAnUnusedNameIsNotSaidToBeUnreached(t *testing.T) {
	program := phases.Automata(t, "f (Pair a b) = a\nf (Box c) = c\nmain = f (Pair 1 2)")
	words := describe.New(program)
	index := reach.New(phases.Round(t, program, sets.Request{Plan: plan.New(), Observe: true}), words)
	for name, isUnknown := range map[diagnostic.Location]bool{{File: "main.grips", Line: 1, Column: 11}: true, {File: "main.grips", Line: 2, Column: 8}: false} {
		pos, _ := words.Find(name)
		place, _ := index.At(pos)
		if arrivals, hasMore := index.Arrivals(place, 9); len(arrivals) > 0 || hasMore != isUnknown {
			t.Errorf("at %s: got %v, and more: %v", name, arrivals, hasMore)
		}
	}
}
