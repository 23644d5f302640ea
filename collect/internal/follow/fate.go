package follow

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// fate returns the effects of all that follows a spot at which the future appears. No name holds it before that, so
// the evaluation starts there, and goes up through the nodes around it for as long as their value holds it.
func (f *follower) fate(in sets.ActivationID, q question) (all outcomes) {
	var rising outcomes
	switch n := q.node; {
	case q.about == made:
		f.sequence(&rising, f.event(0, 0, sets.Event{Kind: sets.Made, Site: n.site, In: in}), f.ask(in, n, 0, itself))
	case q.about == contained:
		rising = f.ask(in, n, 0, f.hold(inFuture, n.site, f.cons(0, q.held, 0)))
	case n.kind == ask:
		rising = only(f.pair(0, q.held))
	default:
		rising = only(q.held)
	}
	for n := q.node; len(rising) > 0 && !f.isSpent(); n = n.parent {
		var higher outcomes
		for _, o := range rising {
			switch {
			case o.holding == 0 || o.effect == void:
				all.add(outcome{effect: o.effect, claim: o.claim})
			case n.parent == nil || n.parent.kind == lambda:
				f.sequence(&all, o, f.leave(in, n, o.holding))
			case n.parent.kind == join && !n.parent.origin.(*machine.Join).IsDirect && n.index == 1:
				f.sequence(&all, o, f.lost(in, n.parent.site)) // It is the result of whatever lambda has jumped here.
			case n.isResultOfParent():
				higher.add(o)
			default:
				f.sequence(&higher, o, f.resume(in, n.parent, 0, given{n, o.holding}))
			}
		}
		rising = higher
	}
	return all
}

func (n *node) isResultOfParent() bool {
	switch parent := n.parent; parent.kind {
	case join:
		return true
	case block:
		return n.index == len(parent.kids)-1
	case match:
		return n.index >= len(parent.kids)-len(parent.rows)
	}
	return false
}

// leave goes on at each caller. Nothing is done with the value of the entry, and that of another global goes anywhere.
func (f *follower) leave(in sets.ActivationID, body *node, held holding) (all outcomes) {
	if index, isGlobal := f.globals[body]; isGlobal && f.isNamed()[index] {
		return f.lost(in, f.Program.Automata[index].Value.Place)
	} else if isGlobal {
		return only(0)
	}
	for _, caller := range f.callers[f.activation(in).Root] {
		spot := f.spot(caller.Site)
		if spot == nil || caller.In == 0 {
			all.add(outcome{effect: excused})
			continue
		}
		back := f.event(0, 0, sets.Event{Kind: sets.Returned, Site: caller.Site, Lambda: body.parent.lambda(), In: caller.In})
		f.sequence(&all, back, f.read(question{about: returned, in: caller.In, node: spot, held: held}))
	}
	return all
}

// namedGlobals marks the globals that any expression names.
func namedGlobals(program *core.Program) []bool {
	isNamed := make([]bool, len(program.Globals))
	for _, global := range program.Globals {
		core.Walk(global.Value, func(e core.Expr) {
			if use, ok := e.(*core.Var); ok && use.Name.IsGlobal {
				isNamed[use.Name.Index] = true
			}
		})
	}
	return isNamed
}
