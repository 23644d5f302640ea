package infer

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

const codataHint = "wrap the function in codata, with a destructor such as `Apply :: A, S -> B`"

// checkOrder refuses functions as values, outside the first-class dialect. It returns the definition at fault, if any.
func (t *Typing) checkOrder(output equations.Output) *syntax.Definition {
	if t.Dialect == syntax.FirstClass {
		return nil
	}
	for _, item := range output.Items {
		if t.isHigherOrder(item.Definition, t.generator.Known[item.Definition.ID].Scheme.Type) {
			return t.refuseHigherOrder(item.Definition, output.Remarks)
		}
	}
	if len(output.Locals) > 0 {
		terms := make([]equations.Term, len(output.Locals))
		for i, item := range output.Locals {
			terms[i] = item.Type
		}
		for i, id := range t.solver.Types(terms) {
			if t.isHigherOrder(output.Locals[i].Definition, id) {
				return t.refuseHigherOrder(output.Locals[i].Definition, output.Remarks)
			}
		}
	}
	for _, remark := range output.Remarks {
		if remark.Kind == equations.BareFunction {
			return t.refuseHigherOrder(remark.Owner, []equations.Remark{remark})
		}
	}
	return nil
}

func (t *Typing) isHigherOrder(d *syntax.Definition, id types.ID) bool {
	if d.TakesArguments() {
		return slices.ContainsFunc(t.Store.Args(id), t.Store.HasFunction)
	}
	return t.Store.HasFunction(id)
}

func (t *Typing) refuseHigherOrder(d *syntax.Definition, remarks []equations.Remark) *syntax.Definition {
	fault := diag.Errorf(mplinfo.HigherOrder, d.Name.At, "the type of `%s` has a function inside it, but functions are not values", d.Name.Text)
	for _, remark := range remarks {
		if !d.At.Contains(remark.Name.At) {
			continue
		}
		if remark.Kind == equations.BareFunction {
			fault = diag.Errorf(mplinfo.HigherOrder, remark.Name.At, "`%s` is given no arguments here, but functions are not values", remark.Name.Text)
			break
		}
		if remark.Kind == equations.CalledVariable {
			fault = diag.Errorf(mplinfo.HigherOrder, remark.Name.At, "`%s` is called here, so the type of `%s` has a function inside it, but functions are not values", remark.Name.Text, d.Name.Text)
			break
		}
	}
	t.diagnostics = append(t.diagnostics, fault.WithHint(codataHint))
	return d.Owner
}
