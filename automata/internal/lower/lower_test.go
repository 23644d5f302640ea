package lower_test

import (
	"testing"

	"example.com/grips/internal/machine"
	"example.com/grips/tools/phases"
)

// bodyOf returns what follows the parameters of the last global.
func bodyOf(t *testing.T, source string) (*machine.Lambda, machine.Node) {
	all := phases.Automata(t, source).Automata
	lambda := all[len(all)-1].Function.Lambda
	return lambda, lambda.Body
}

func TestABranchHasTheMatchedNameInANewSlot(t *testing.T) {
	lambda, body := bodyOf(t, "f x = x | A -> x | _ -> B")
	row := body.(*machine.Match).Rows[0]
	if slot := row.Body.(*machine.Load).Slot; slot == lambda.Base || slot != row.Base || !row.Bindings[0].IsUsed {
		t.Errorf("`x` is read from slot %d; the parameter has %d, and the row starts at %d", slot, lambda.Base, row.Base)
	}
}

func TestATreeTestsEachPositionOnce(t *testing.T) {
	_, body := bodyOf(t, "f x = x | Box A -> 1 | Box B -> 2 | _ -> 3")
	top := body.(*machine.Match).Trees[0]
	if inner := top.Edges[0].Next; len(top.Edges) != 1 || len(inner.Edges) != 2 || inner.Default.Row != top.Default.Row {
		t.Errorf("got %+v over %+v", top, inner)
	}
}

func TestAFallThroughUnderALambdaMakesEveryLaterJoinIndirect(t *testing.T) {
	for source, want := range map[string]bool{
		"f x = (x | A -> ((x | A -> skip); skip)); B":        true,
		"f x = (x | A -> ((x | A -> \\y -> skip); skip)); B": false,
	} {
		if _, body := bodyOf(t, source); body.(*machine.Join).IsDirect != want {
			t.Errorf("%s: the outer join is direct: %v", source, !want)
		}
	}
}
