package follow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// remainderSlot holds what the subject goes on as, beside the positions.
const remainderSlot = -1

// match waits for the answers of the subjects, and runs each row that the round reaches and that they may fit.
func (f *follower) match(in sets.ActivationID, n *node, env parts, g given) (all outcomes) {
	m := n.origin.(*machine.Match)
	for _, subjects := range f.kids(in, n.kids[:len(m.Subjects)], env, g) {
		for _, answers := range f.answers(in, n, subjects) {
			for _, tree := range f.unfold(m, answers) {
				f.sequence(&all, tree, f.rows(in, n, env, parts(tree.holding)))
			}
		}
	}
	return all
}

// answers gives outcomes whose holdings are lists of parts, by position.
func (f *follower) answers(in sets.ActivationID, n *node, subjects outcome) outcomes {
	all := outcomes{{effect: subjects.effect, claim: subjects.claim}}
	for i, held := range f.each(parts(subjects.holding)) {
		answers, remainder := only(held), holding(0)
		if n.kids[i].kind == ask {
			pair := f.shapes.At(held).parts
			answers, remainder = f.wait(in, n.site, f.at(pair, 0)), f.at(pair, 1)
		}
		var longer outcomes
		for _, before := range all {
			for _, o := range answers {
				list := f.with(parts(before.holding), i, o.holding)
				if i == 0 {
					list = f.with(list, remainderSlot, remainder)
				}
				f.sequence(&longer, before, outcomes{{o.effect, holding(list), o.claim}})
			}
		}
		all = longer
	}
	return all
}

// unfold returns each way in which the holdings can look, as deep as the patterns do.
func (f *follower) unfold(m *machine.Match, answers outcome) outcomes {
	all, isUnfolded := outcomes{answers}, map[machine.PositionID]bool{}
	for i := 0; i < len(m.Rows) && answers.holding != 0; i++ {
		for _, check := range m.Rows[i].Checks {
			if check.Fields == 0 || isUnfolded[check.Fields] {
				continue
			}
			isUnfolded[check.Fields] = true
			var deeper outcomes
			for _, o := range all {
				held := f.at(parts(o.holding), int32(check.Position))
				if held <= itself || f.holderOf(held).head != check.Head {
					deeper.add(o)
					continue
				}
				ways, e := f.partsOf(held)
				for _, way := range ways {
					list := parts(o.holding)
					for field, inner := range f.each(way) {
						list = f.with(list, int32(check.Fields)+field, inner)
					}
					f.sequence(&deeper, o, outcomes{{effect: e, holding: holding(list)}})
				}
			}
			all = deeper
		}
	}
	return all
}

type fit uint8

const (
	never fit = iota
	maybe
	surely
)

// fit knows the head of a value only where that holds the future.
func (f *follower) fit(row *machine.Row, tree parts) fit {
	result := surely
	if row.IsImpossible {
		return never
	}
	for _, check := range row.Checks {
		if held := f.at(tree, int32(check.Position)); held == 0 {
			result = maybe
		} else if held == itself || f.holderOf(held).head != check.Head {
			return never
		}
	}
	return result
}

func (f *follower) rows(in sets.ActivationID, n *node, outer, tree parts) (all outcomes) {
	m, isTaken := n.origin.(*machine.Match), false
	for _, i := range f.find(in, n.site).rows {
		row := &m.Rows[i]
		fits := f.fit(row, tree)
		if f.spend(1); fits == never {
			continue
		}
		isTaken = true
		body, env := n.kids[len(m.Subjects)+int(i)], f.inRow(n, i, outer, tree)
		branch := sets.Event{Kind: sets.Branched, Site: n.site, At: f.branchAt(m, i), In: in}
		var e effect
		if f.needed(env, body) == 0 && f.isUsedByARow(n, outer, tree, mostRowsCompared) != nil {
			branch.Kind, e = sets.Dropped, dropped
		}
		f.sequence(&all, f.event(e, 0, branch), f.run(in, body, env))
		if fits == surely && tree != 0 {
			break
		}
	}
	if isTaken {
		return all
	}
	// A value that holds the future has come. If it is all that the match looks at, no run of a safe program brings it here.
	if len(m.Positions) == 1 && f.at(tree, 0) != 0 && len(f.find(in, n.site).rows) > 0 || f.fitsNoRow(m, tree) {
		return outcomes{{effect: void}}
	}
	if user := f.isUsedByARow(n, outer, tree, len(n.rows)); user != nil {
		return f.blocked(in, n.site, f.firstBind(user))
	}
	return only(0)
}

// fitsNoRow reports whether the one subject has a head that every row refuses before it looks at anything else.
func (f *follower) fitsNoRow(m *machine.Match, tree parts) bool {
	held := f.at(tree, 0)
	return len(m.Subjects) == 1 && held != 0 && !slices.ContainsFunc(m.Rows, func(row machine.Row) bool {
		return len(row.Checks) == 0 || held != itself && row.Checks[0].Head == f.holderOf(held).head
	})
}

func (f *follower) inRow(n *node, i int32, env, tree parts) parts {
	for j, binding := range n.origin.(*machine.Match).Rows[i].Bindings {
		if binding.Kind == machine.FromRemainder {
			env = f.extend(env, n.rows[i][j], f.at(tree, remainderSlot))
		} else {
			env = f.extend(env, n.rows[i][j], f.at(tree, int32(binding.Position)))
		}
	}
	return env
}

// mostRowsCompared keeps a wide match from costing the square of its rows. It bears only on the wording.
const mostRowsCompared = 32

// isUsedByARow returns the body of some row that uses the future, whether or not it is reached.
func (f *follower) isUsedByARow(n *node, env, tree parts, most int) *node {
	bodies := n.kids[len(n.kids)-len(n.rows):]
	for i, body := range bodies[:min(len(bodies), most)] {
		if f.needed(f.inRow(n, int32(i), env, tree), body) != 0 {
			return body
		}
	}
	return nil
}

// firstBind returns the place of the first `bind` in a node, or else of the node.
func (f *follower) firstBind(n *node) source.Span {
	for pending := []*node{n}; len(pending) > 0 && len(pending) < 1000; pending = pending[1:] {
		if pending[0].kind == bind {
			return f.Site(f.Site(pending[0].site).Whole).At
		}
		pending = append(pending, pending[0].kids...)
	}
	return f.Site(n.site).At
}

// branchAt returns the patterns of a row or, for an `if`, its body.
func (f *follower) branchAt(m *machine.Match, i int32) source.Span {
	if row := &m.Core.Rows[i]; m.Core.Form != core.Condition && m.Core.Form != core.Logic {
		return row.At
	}
	return m.Core.Rows[i].Body.Span()
}
