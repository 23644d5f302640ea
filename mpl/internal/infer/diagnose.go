package infer

import (
	"fmt"
	"slices"
	"sort"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/unify"
)

// rerun solves the definitions again, in a solver of their own.
func (t *Typing) rerun(definitions []*syntax.Definition, options unify.Options) (*unify.Solver, equations.Output) {
	solver := unify.New(t.Store, options)
	return solver, t.generator.Generate(definitions, solver, nil)
}

// firstCycle returns the number of the first equation after which a type contains itself, or 0 if none before the
// failure does. The solver itself looks for cycles late, so it may have run on past one.
func (t *Typing) firstCycle(definitions []*syntax.Definition, failure unify.Failure) int {
	solved := failure.Equations
	if failure.Kind == unify.Clash || failure.Kind == unify.Escape {
		solved--
	}
	cyclicAfter := func(count int) bool {
		solver, _ := t.rerun(definitions, unify.Options{StopAfter: count})
		return solver.HasCycle()
	}
	if solved == 0 || !cyclicAfter(solved) {
		return 0
	}
	return 1 + sort.Search(solved-1, func(i int) bool { return cyclicAfter(i + 1) })
}

// diagnose explains why the definitions have no types. The error stands within one of them.
func (t *Typing) diagnose(definitions []*syntax.Definition, failure unify.Failure) diag.Diagnostic {
	cycleAt := t.firstCycle(definitions, failure)
	solver, _ := t.rerun(definitions, unify.Options{Explain: true, StopAfter: cycleAt})
	failure, _ = solver.Failure()
	var d diag.Diagnostic
	switch {
	case cycleAt > 0:
		d = t.explainCycle(solver)
	case failure.Kind == unify.Clash:
		d = t.explainClash(solver, failure)
	case failure.Kind == unify.Escape:
		d = t.explainEscape(solver, failure)
	default:
		return t.explainUniversal(solver, failure)
	}
	if why := solver.LastReason(); why.Rule == equations.Signature {
		d.Code, d.Message = mplinfo.Signature, fmt.Sprintf("`%s` does not fit its signature: %s", nameOf(why), d.Message)
	}
	return d
}

func (t *Typing) explainCycle(solver *unify.Solver) diag.Diagnostic {
	why := solver.LastReason()
	links, self, unrolled, _ := solver.Loop()
	// The path goes once round the loop, and ends with the equation that closes it.
	if closing := slices.IndexFunc(links, func(l unify.Link) bool { return l.Why == why }); closing >= 0 {
		links = slices.Concat(links[closing+1:], links[:closing+1])
	}
	printer := t.printer()
	d := diag.Errorf(mplinfo.InfiniteType, why.At, "%s would need a type that contains itself: %s = %s", t.quote(why), printer.Print(self), printer.Print(unrolled))
	d.Path = t.tidy(append(t.middleSteps(links, why), t.step(why.At, "closes the loop")))
	if t.Store.Shape(t.Store.Former(unrolled)).IsConcurrent() {
		d.Hint = "a channel that repeats needs a protocol, with a handle for each round"
	}
	return d
}

func (t *Typing) explainEscape(solver *unify.Solver, failure unify.Failure) diag.Diagnostic {
	start := solver.Origin(failure.Left).Why
	drive := start.Subject.(*syntax.Drive)
	d := diag.Errorf(mplinfo.Mismatch, failure.Why.At, "%s, but here it enters a type from outside the `drive`", restIsFor(drive))
	d.Path = []diag.Step{t.step(start.At, keepsRest(drive)), t.step(failure.Why.At, "lets it out")}
	return d
}

func (t *Typing) explainUniversal(solver *unify.Solver, failure unify.Failure) diag.Diagnostic {
	d := failure.Item.Definition
	why := equations.Reason{Rule: equations.Signature, At: d.Signature.Type.At, Subject: d}
	variable := func(u unify.Term) string { return d.Signature.Variables[slices.Index(failure.Item.Universals, u)].Text }
	name := variable(failure.Left)
	path := []diag.Step{t.step(why.At, fmt.Sprintf("promises that `%s` may be any type", name))}
	var problem string
	switch failure.Kind {
	case unify.Narrowed:
		end := t.side(solver, failure.Right)
		reason := t.claim(end.near, end.former)
		if end.near.Why == why {
			reason = "the definition ties it to " + t.describe(end.former) + " elsewhere in the signature"
		}
		problem = fmt.Sprintf("`%s` cannot be just any type, since %s", name, reason)
		path = slices.Concat(path, t.middleSteps(solver.Chain(failure.Left, failure.Right), why), t.sideSteps(end))
	case unify.Identified:
		problem = fmt.Sprintf("the definition needs `%s` and `%s` to be the same type", name, variable(failure.Right))
		path = append(path, t.middleSteps(solver.Chain(failure.Left, failure.Right), why)...)
		path = append(path, t.step(d.Name.At, fmt.Sprintf("thus ties `%s` to `%s`", name, variable(failure.Right))))
	default:
		problem = fmt.Sprintf("`%s` cannot be just any type, since it is tied to a variable from outside `%s`", name, d.Name.Text)
		path = append(path, t.middleSteps(solver.Chain(failure.Left, solver.Oldest(failure.Left)), why)...)
		path = append(path, t.step(d.Name.At, "thus has its type fixed by what it captures"))
	}
	fault := diag.Errorf(mplinfo.Signature, why.At, "the signature of `%s` is too general: %s", d.Name.Text, problem)
	if fault.Path = t.tidy(path); len(name) > 2 {
		fault.Hint = fmt.Sprintf("no type `%s` is declared before this, so it is a type variable", name)
	}
	if name == "String" {
		fault.Hint += "; a string is a `[Char]`"
	}
	return fault
}

func (t *Typing) printer() *types.Printer { return &types.Printer{Store: t.Store, Limit: 120} }
