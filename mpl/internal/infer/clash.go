package infer

import (
	"fmt"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/support/prose"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/unify"
)

const (
	// maxHops is how many earlier definitions a chain is followed through.
	maxHops = 16
	// maxProofs is how many solved statements are kept for chains to enter again.
	maxProofs = 64
)

// A proof is a typed statement, solved again with reasons kept.
type proof struct {
	solver *unify.Solver
	items  map[*syntax.Definition]equations.Term
}

// A side is one of two formers that disagree, with where it comes from.
type side struct {
	former types.Former
	near   unify.Origin // in the failing statement
	links  []unify.Link // from there into earlier definitions
	far    unify.Origin
}

func (t *Typing) proofOf(d *syntax.Definition) *proof {
	s := t.statementOf[d.ID]
	if t.proofs[s] == nil {
		if len(t.proofs) == maxProofs {
			clear(t.proofs)
		}
		solver, output := t.rerun(t.typed(s), unify.Options{Explain: true})
		t.proofs[s] = &proof{solver, map[*syntax.Definition]equations.Term{}}
		for _, item := range output.Items {
			t.proofs[s].items[item.Definition] = item.Type
		}
	}
	return t.proofs[s]
}

// side traces a former to the place that asks for it, through the bodies of definitions that have no signature.
func (t *Typing) side(solver *unify.Solver, term unify.Term) side {
	s := side{former: solver.Former(term), near: solver.Origin(term)}
	s.far = s.near
	for range maxHops {
		d := definitionOf(s.far.Why)
		if !s.far.Imported || d == nil || d.Signature != nil {
			break
		}
		p := t.proofOf(d)
		links, end := p.solver.Descend(p.items[d], s.far.Route)
		s.links, s.far = append(append(s.links, linkAt(s.far)), links...), end
	}
	return s
}

// linkAt is the step through the use that an imported former comes from.
func linkAt(o unify.Origin) unify.Link {
	if len(o.Route) == 0 || o.Top < 0 {
		return unify.Link{Why: o.Why}
	}
	return unify.Link{Why: o.Why, Within: o.Top, Index: o.Route[0]}
}

// sideSteps lead from the failing statement to where a former is asked for.
func (t *Typing) sideSteps(s side) []diag.Step {
	steps := append(t.middleSteps(s.links, equations.Reason{}), t.demandStep(s.far, s.former))
	if !s.far.Imported {
		return steps
	}
	if d := definitionOf(s.far.Why); d != nil && d.Signature != nil {
		steps = append(steps, t.step(d.Signature.Type.At, fmt.Sprintf("is the signature of `%s`", d.Name.Text)))
	} else if use, ok := s.far.Why.Subject.(*syntax.MemberUse); ok {
		steps = append(steps, t.step(use.Member.At, fmt.Sprintf("declares `%s` in `%s`", use.Name.Text, use.Member.Of.Name.Text)))
	}
	return steps
}

// A clash is two sides and the chain from the first to the second.
type clash struct {
	from, to side
	links    []unify.Link
}

func (c *clash) reverse() {
	c.from, c.to = c.to, c.from
	slices.Reverse(c.links)
}

// transfer finds where the chain follows a value from a `put` to the `get` at the other end of the channel.
func (c *clash) transfer() (put *syntax.Port, putFirst bool) {
	inward := slices.Clone(c.from.links)
	slices.Reverse(inward)
	var last equations.Reason
	for _, link := range slices.Concat(inward, c.links, c.to.links) {
		switch why := link.Why; {
		case link.Earlier || why == last:
		case why.Rule == equations.Put && last.Rule == equations.Get && faceEachOther(last, why):
			return why.Subject.(*syntax.Port), false
		case why.Rule == equations.Get && last.Rule == equations.Put && faceEachOther(last, why):
			return last.Subject.(*syntax.Port), true
		case why.Rule == equations.Put || why.Rule == equations.Get || !why.Rule.IsConcurrent() && why.Rule != equations.Clause:
			last = why
		}
	}
	return nil, false
}

// faceEachOther reports whether two actions are at opposite ends of a channel.
func faceEachOther(a, b equations.Reason) bool {
	return a.Subject.(*syntax.Port).Channel.Polarity != b.Subject.(*syntax.Port).Channel.Polarity
}

func (t *Typing) explainClash(solver *unify.Solver, failure unify.Failure) diag.Diagnostic {
	c := clash{t.side(solver, failure.Left), t.side(solver, failure.Right), solver.Chain(failure.Left, failure.Right)}
	// A path reads best from the sender to the receiver, and otherwise towards the error.
	put, putFirst := c.transfer()
	if put != nil && !putFirst || put == nil && c.from.near.Why == failure.Why && c.to.near.Why != failure.Why {
		c.reverse()
	}
	d := diag.Errorf(mplinfo.Mismatch, failure.Why.At, "%s", t.clashMessage(c, put))
	inward := t.sideSteps(c.from)
	slices.Reverse(inward)
	middle := slices.DeleteFunc(c.links, func(l unify.Link) bool { return l.Why == c.from.near.Why || l.Why == c.to.near.Why })
	d.Path = t.tidy(slices.Concat(inward, t.middleSteps(middle, failure.Why), t.sideSteps(c.to)))
	t.nameHandles(c, &d)
	if a, b := t.Store.Shape(c.from.former), t.Store.Shape(c.to.former); a.Name == b.Name && a.Kind >= types.Data {
		d.Hint = fmt.Sprintf("`%s` is declared twice, and the two are different types", a.Name)
	} else if min(a.Kind, b.Kind) == types.Get && max(a.Kind, b.Kind) == types.Put && c.from.far.Why.Rule.IsAction() != c.to.far.Why.Rule.IsAction() {
		d.Hint = "a type is read from the output end, so the input end does `put` at a `Get`, and `get` at a `Put`"
	}
	return d
}

func (t *Typing) clashMessage(c clash, put *syntax.Port) string {
	if t.Store.Shape(c.to.former).Kind == types.Rest {
		c.from, c.to = c.to, c.from
	}
	first, second := c.from.far.Why, c.to.far.Why
	switch {
	case t.Store.Shape(c.from.former).Kind == types.Rest:
		return fmt.Sprintf("%s, and for nothing else, but %s", restIsFor(first.Subject.(*syntax.Drive)), t.claim(c.to.near, c.to.former))
	case put != nil && !t.Store.Shape(c.from.former).IsConcurrent():
		return fmt.Sprintf("%s is sent on `%s`, but the other end uses it as %s", t.describe(c.from.former), put.Name.Text, t.describe(c.to.former))
	case t.miscount(c) != "":
		return t.miscount(c)
	case first.Rule.IsAction() && second.Rule.IsAction():
		return t.actionsMessage(c)
	case t.Store.Shape(c.from.former).IsConcurrent():
		return t.claim(c.from.far, c.from.former) + ", but " + t.claim(c.to.far, c.to.former)
	}
	return t.claim(c.from.near, c.from.former) + ", but " + t.claim(c.to.near, c.to.former)
}

// miscount words a use of a name with the wrong number of arguments, or returns "" for any other clash.
func (t *Typing) miscount(c clash) string {
	if c.from.near.Imported {
		c.from, c.to = c.to, c.from
	}
	given, taken := t.Store.Shape(c.from.former), t.Store.Shape(c.to.former)
	why := c.to.near.Why
	if c.from.near.Why != why || c.from.near.Imported || !c.to.near.Imported || len(c.to.near.Route) > 0 || given.Kind != taken.Kind {
		return ""
	}
	switch name := nameOf(why); {
	case given.Kind == types.Function && min(given.Arity, taken.Arity) > 1:
		return fmt.Sprintf("`%s` takes %s, but is given %d", name, prose.Count(taken.Arity-1, "argument"), given.Arity-1)
	case given.Kind == types.Process:
		return fmt.Sprintf("`%s` takes %s, but is given %s", name, parametersOf(taken), parametersOf(given))
	}
	return ""
}

// actionsMessage says which end does what.
func (t *Typing) actionsMessage(c clash) string {
	first, second := c.from.far.Why, c.to.far.Why
	one, other := t.action(first, c.from.former, "it"), t.action(second, c.to.former, "it")
	switch {
	case !faceEachOther(first, second):
		return fmt.Sprintf("at the same point on `%s`, the %s end %s in one place, but %s in another", nameOf(first), polarityOf(first), one, other)
	case one == other:
		return fmt.Sprintf("the two ends of `%s` disagree: the %s end %s, and so does the %s end", nameOf(first), polarityOf(first), one, polarityOf(second))
	}
	return fmt.Sprintf("the two ends of `%s` disagree: the %s end %s, where the %s end %s", nameOf(first), polarityOf(first), one, polarityOf(second), other)
}

func polarityOf(action equations.Reason) syntax.Polarity {
	return action.Subject.(*syntax.Port).Channel.Polarity
}
