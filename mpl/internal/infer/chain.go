package infer

import (
	"fmt"
	"slices"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/unify"
)

const maxSteps = 200

// passage says how an equation carries a type along, reading on from its source, or returns "" if that is nothing new.
func (t *Typing) passage(link unify.Link) string {
	why, within := link.Why, t.Store.Shape(link.Within)
	name, isResult := "`"+nameOf(why)+"`", within.Kind == types.Function && link.Index == within.Arity-1
	if link.Earlier && why.Rule.IsAction() || why.Rule == equations.AfterHandle && within.Kind != types.Get && within.Kind != types.Put {
		return ""
	}
	switch why.Rule {
	case equations.Value:
		return "holds it"
	case equations.Pattern, equations.Match:
		return "takes it out"
	case equations.Element:
		return "has one type for all its elements"
	case equations.Branch:
		return "has one type for all its branches"
	case equations.VariableUse, equations.Name:
		return "is used here"
	case equations.Arm:
		return "passes it through its arm"
	case equations.Signature:
		return "passes it through the signature of " + name
	case equations.Call:
		if isResult {
			return "has it in its result"
		}
		return "has it in an argument"
	case equations.Link:
		return "links the two channels"
	case equations.ProcessCall:
		if call := why.Subject.(*syntax.Call); within.Kind == types.Process && link.Index >= within.Values && within.Arity-within.Values == len(call.Ports.All) {
			return fmt.Sprintf("hands `%s` to %s", call.Ports.All[link.Index-within.Values].Name.Text, name)
		}
		return "passes it to " + name
	case equations.AfterHandle:
		return "is the handle before it"
	case equations.Get, equations.Put:
		if link.Index == 0 && (within.Kind == types.Get || within.Kind == types.Put) {
			return strings.Replace(t.action(why, 0, name), "a value", "it", 1)
		}
	}
	if why.Rule.IsAction() {
		return t.action(why, link.Within, name)
	}
	return ""
}

// middleSteps words the links of a chain. The one at which the error stands is always shown.
func (t *Typing) middleSteps(links []unify.Link, failing equations.Reason) (steps []diag.Step) {
	for i, link := range links {
		note := t.passage(link)
		if link.Why.Rule == equations.Clause && i > 0 && links[i-1].Why.Rule == equations.Clause && links[i-1].Why != link.Why {
			note = "has the type of the other clauses"
		}
		if note == "" && link.Why == failing {
			note = "joins the two"
		}
		if note != "" {
			steps = append(steps, t.step(link.Why.At, note))
		}
	}
	return steps
}

func (t *Typing) step(at source.Span, note string) diag.Step {
	step := diag.Step{At: at, Note: note}
	if owner := t.ownerOf(at); owner != nil {
		step.Owner = owner.Name.Text
	}
	return step
}

// tidy drops the steps that repeat the place before or after them, but never an end, and the middle of a very long path.
func (t *Typing) tidy(steps []diag.Step) []diag.Step {
	last := steps[len(steps)-1]
	kept := slices.CompactFunc(steps[:len(steps)-1], func(a, b diag.Step) bool { return a.At == b.At })
	if len(kept) > 1 && kept[len(kept)-1].At == last.At {
		kept = kept[:len(kept)-1]
	}
	if len(kept) > maxSteps {
		kept = slices.Delete(kept, maxSteps/2, len(kept)-maxSteps/2)
	}
	return append(kept, last)
}
