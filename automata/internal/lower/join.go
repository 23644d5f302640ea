package lower

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// mostParams bounds the names whose narrowing outlives a match, and with it the work of each jump.
// Any other name keeps the slot that it had before the match, which holds all that its narrowings do.
const mostParams = 16

// An openJoin is a join point whose jumps are being translated.
type openJoin struct {
	node          *machine.Join
	depth         int         // of the narrowings at its statement
	message       *denotation // of the lambda that it is in
	indirectJoins int         // the translator's, at its statement
	jumps         []*machine.Jump
	// narrowed are the names that every jump so far knows more about. Any other is as it was before the match.
	narrowed []joinedName
}

// A joinedName is a parameter of a join point, with what it denotes at each jump.
type joinedName struct {
	name      *core.Name
	arguments []*denotation
}

// join is the rule for a match that statements follow: those are a join point, whose parameters are the names that
// every jump has narrowed. It leaves them in force for the rest of the block.
func (t *translator) join(s *core.Branching) *machine.Join {
	join := &machine.Join{Point: t.site(machine.Joined, s.RestAt), Slot: t.next, IsDirect: true}
	open := &openJoin{node: join, depth: len(t.shadowed), message: t.message, indirectJoins: t.indirectJoins}
	t.next++
	t.joins[s] = open
	join.Body = t.expr(s.Body)
	delete(t.joins, s)
	if !join.IsDirect {
		t.indirectJoins++
	}

	join.First, join.Params = t.next, t.bindings.Make(len(open.narrowed))
	for i, joined := range open.narrowed {
		join.Params[i] = machine.Binding{Place: t.site(machine.Narrowed, source.Span{}), Kind: machine.FromJumps}
		t.narrow(joined.name, &join.Params[i]).merged = joined.arguments
		for j, jump := range open.jumps {
			jump.Args = append(jump.Args, joined.arguments[j].slot)
		}
	}
	return join
}

// jump is the rule for a final `skip`: it goes to the join point, with the slots that its narrowed names have here.
func (t *translator) jump(e *core.FallThrough) machine.Node {
	open := t.joins[e.After]
	jump := &machine.Jump{Here: t.here(machine.Joined, e.At), Join: open.node, IsUnderLambda: t.message != open.message}
	// What follows an indirect join runs in the lambda that fell to it, and so does whatever that falls to in turn.
	// The jump itself may still reply: the collector evaluates those statements apart for the ways through a lambda.
	open.node.IsDirect = open.node.IsDirect && !jump.IsUnderLambda && t.indirectJoins == open.indirectJoins

	inForce := t.shadowed[open.depth:]
	inForce = inForce[:min(len(inForce), mostParams)]
	if len(open.jumps) == 0 {
		for _, h := range inForce {
			if !slices.ContainsFunc(open.narrowed, func(j joinedName) bool { return j.name == h.name }) {
				open.narrowed = append(open.narrowed, joinedName{name: h.name})
			}
		}
	}
	open.narrowed = slices.DeleteFunc(open.narrowed, func(j joinedName) bool {
		return !slices.ContainsFunc(inForce, func(h shadowing) bool { return h.name == j.name })
	})
	for i := range open.narrowed {
		joined := &open.narrowed[i]
		joined.arguments = append(joined.arguments, t.denotationOf(joined.name))
	}
	open.jumps = append(open.jumps, jump)
	return jump
}
