package infer

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/types"
)

// checkPortable warns of what is well typed here, but at types that the CaMPL compiler does not take.
func (t *Typing) checkPortable(output equations.Output) {
	var last equations.Reason
	for _, race := range t.solver.Races() {
		shape := t.Store.Shape(t.solver.Head(race.Channel))
		if shape.Kind == types.Variable || shape.Kind == types.Put || shape.Kind == types.Get || race.Why == last {
			continue
		}
		last = race.Why
		next := "a `split`"
		if shape.Kind == types.Protocol {
			next = "a handle of `" + shape.Name + "`"
		}
		d := mplinfo.NotInCaMPLAt(race.Why.At, "a race for "+next)
		if race.Why.Rule != equations.Race {
			d = mplinfo.NotInCaMPLAt(race.Why.At, "this use of `"+nameOf(race.Why)+"`, which makes it race for "+next)
		}
		t.diagnostics = append(t.diagnostics, d.WithHint("it races only for values, so let the other end `put` one first"))
	}
	for _, c := range output.Comparisons {
		if d, ok := t.unportable(c); ok {
			t.diagnostics = append(t.diagnostics, d)
		}
	}
}

func (t *Typing) unportable(c equations.Comparison) (diag.Diagnostic, bool) {
	if c.Operator.Name.Text == "/=" {
		return mplinfo.NotInCaMPLAt(c.Operator.At, "`/=`").WithHint("it checks this, but generates no code for it; write `if a == b then False else True`"), true
	}
	head, operand := t.solver.Head(c.Operands), "a value of any type"
	switch t.Store.Shape(head).Kind {
	case types.Int, types.Char, types.Bool:
		return diag.Diagnostic{}, false
	case types.Variable:
	default:
		operand = t.describe(head)
	}
	return mplinfo.NotInCaMPLAt(c.Operator.At, "`==` on "+operand).WithHint("it checks this, but generates code only for an Int, a Char or a Bool; compare with a function of your own"), true
}
