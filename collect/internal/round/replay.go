package round

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
)

// A replay follows one run with the same rules, but merges nothing. It explains errors, and no verdict rests on it.
type replay struct {
	sets.Replay
	unmet map[run.Fault]bool
	// waiting are the frames that have had to give way, the oldest first.
	waiting []sets.FrameID
	// endsAt is when the replay stops, once it has met all that it seeks.
	endsAt sets.Steps
}

// errReplayed ends a replay that has nothing more to find.
var errReplayed = errors.New("the replay is over")

const (
	mostMet    = 64     // values at all the places that are sought
	afterwards = 50_000 // steps in which other values may come to them
)

func newReplay(request *sets.Replay) *replay {
	if request == nil {
		return nil
	}
	r := &replay{Replay: *request, unmet: map[run.Fault]bool{}, endsAt: math.MaxInt64}
	for _, fault := range request.Seeks {
		r.unmet[fault] = true
	}
	return r
}

// evalExactly evaluates the nodes for which the ordinary rule gives more than one value, and reports whether it has.
func (c *collector) evalExactly(node machine.Node, at point) bool {
	switch n := node.(type) {
	case *machine.Atom:
		switch literal := n.Literal.(type) {
		case *core.Int:
			c.giveScalar(run.Scalar{Int: literal.Value}, n.Site, at)
		case *core.Str:
			c.giveScalar(run.Scalar{IsStr: true, Str: literal.Value}, n.Site, at)
		}
		return n.Literal != nil
	case *machine.Compute:
		c.later(func() { c.computeExactly(n, at) })
		return true
	case *machine.Choice: // The far end of a very long list, whose order is lost. What needs it waits.
		return true
	}
	return false
}

func (c *collector) giveScalar(s run.Scalar, site machine.SiteID, at point) {
	head := c.heads.Int(s.Int)
	if s.IsStr {
		head = c.heads.Str(s.Str)
	}
	c.Steps += sets.Steps(len(s.Str) / 16)
	c.add(at.out, c.Values.Add(sets.Value{Head: head, Site: site, Scalar: c.Scalars.Add(s)}), sets.Reason{Site: site, Guard: at.guard})
}

// computeExactly waits for the operands from left to right, as a run does.
func (c *collector) computeExactly(n *machine.Compute, at point) {
	with := func(set sets.SetID, then func(*sets.Value)) {
		c.demand(sets.AsOperand, n.Takes, set, n.Operator, at)
		c.each(set, func(fact sets.FactID) {
			if c.kindOf(fact)&n.Takes != 0 {
				then(c.ValueOf(fact))
			}
		})
	}
	left := c.eval(n.Left.Value, at)
	if n.Right.Value == nil {
		with(left, func(a *sets.Value) { c.apply(n, a, a, at) })
		return
	}
	right := c.eval(n.Right.Value, at)
	with(left, func(a *sets.Value) { with(right, func(b *sets.Value) { c.apply(n, a, b, at) }) })
}

func (c *collector) apply(n *machine.Compute, left, right *sets.Value, at point) {
	a, b := *c.Scalars.At(left.Scalar), *c.Scalars.At(right.Scalar)
	switch operator := n.Applies; {
	case operator.IsComparison():
		if answer, isAllowed := c.compareExactly(n, left, right, at); isAllowed {
			c.add(at.out, atom(machine.Truth(answer)), sets.Reason{Site: n.Site, Guard: at.guard})
		}
	case operator == core.Show:
		c.giveScalar(run.Scalar{IsStr: true, Str: strconv.FormatInt(a.Int, 10)}, n.Site, at)
	case operator == core.Concatenate:
		c.giveScalar(run.Scalar{IsStr: true, Str: a.Str + b.Str}, n.Site, at)
	case operator == core.AsStr:
		c.giveScalar(a, n.Site, at)
	case operator == core.Ord:
		code, _ := operator.OnStr(a.Str)
		c.giveScalar(run.Scalar{Int: code}, n.Site, at)
	case operator == core.FirstChar || operator == core.OtherChars:
		_, part := operator.OnStr(a.Str)
		c.giveScalar(run.Scalar{IsStr: true, Str: part}, n.Site, at)
	case operator != core.Fail:
		c.giveScalar(run.Scalar{Int: operator.OnInts(a.Int, b.Int)}, n.Site, at)
	}
}

// compareExactly gives the true answer unless a turn says otherwise. It allows none that the proof could rule out.
func (c *collector) compareExactly(n *machine.Compute, left, right *sets.Value, at point) (answer, isAllowed bool) {
	operands := run.Operands{*c.Scalars.At(left.Scalar), *c.Scalars.At(right.Scalar)}
	order := cmp.Compare(operands[0].Int, operands[1].Int)
	if order == 0 && operands[0] != operands[1] {
		order = 1
	}
	answer = n.Applies.Holds(order)
	call := c.usersCall(n.Operator, at.env)
	turn := run.Turned(c.replay.Turns, run.Comparison{Operator: c.Site(n.Operator).At.Start, Call: c.Site(call).At.Start}, operands)
	if turn != nil && turn.Gives != answer {
		if n.Decided != 0 && !c.isComputed(left) && !c.isComputed(right) {
			return false, false
		}
		answer = turn.Gives
		c.noteTurn(*turn, n.Site, call)
	}
	return answer, !c.isSteered() || c.stillAgrees(n.Site, answer, at.env)
}

// turnTest sends a computed integer along another edge than its own, if a turn says so, and reports whether it has.
// It gives up one that is written, since the proof knows what that is.
func (c *collector) turnTest(id visitID, fact sets.FactID) bool {
	v, value := c.visits.At(id), c.ValueOf(fact)
	match := c.matches.At(v.match).node
	for edge, e := range v.test.Edges {
		literal, ok := c.heads.Literal(e.Head)
		if !ok || literal.IsStr {
			continue
		}
		comparison := run.Comparison{Operator: c.Site(match.Fault).At.Start, IsPattern: true, Literal: literal.Int}
		turn := run.Turned(c.replay.Turns, comparison, run.Operands{*c.Scalars.At(value.Scalar), literal})
		if turn == nil || turn.Gives == (e.Head == value.Head) {
			continue
		}
		if c.noteTurn(*turn, match.Fault, 0); c.isComputed(value) && turn.Gives {
			c.pass(id, edge, c.literalLike(value, e.Head), fact)
		} else if c.isComputed(value) {
			c.pass(id, v.test.EdgeFor(machine.AnyInt, c.heads), c.Facts.At(fact).Value, fact)
		}
		return true
	}
	return false
}

func (c *collector) noteTurn(turn run.Turn, site, call machine.SiteID) {
	if !slices.ContainsFunc(c.Turned, func(t sets.Turned) bool { return t.Turn == turn }) {
		c.Turned = append(c.Turned, sets.Turned{Turn: turn, Site: site, Call: call})
	}
}

func (c *collector) isSteered() bool { return c.replay != nil && len(c.replay.Turns) > 0 }

func (c *collector) isUsers(site machine.SiteID) bool {
	return !c.Program.Core.Sources.IsBuiltin(c.Site(site).At)
}

// usersCall returns the call that has led to a site of the prelude, and none for a site of the user's.
func (c *collector) usersCall(site machine.SiteID, env sets.EnvID) machine.SiteID {
	if c.isUsers(site) {
		return 0
	}
	return c.instanceOf(env).usersCall
}

// ownFrame gives a sending a frame to itself, and returns its instance.
func (c *collector) ownFrame(key *frameKey, s sending, id instanceID) instanceID {
	if key.caller = s; c.isUsers(c.Closures.At(key.closure).Lambda.Site) {
		return id
	}
	message, _ := c.messageOf(s)
	own := *c.instances.At(id)
	own.usersCall = cmp.Or(c.usersCall(message.Result, c.calls.At(s.call).at.env), message.Result)
	return c.instances.Add(own)
}

// watch notes a value that the last demand does not take, if that fault is sought.
func (c *collector) watch(env sets.EnvID) {
	id := c.Demands.Last()
	demand := c.Demands.At(id)
	at := c.Site(demand.Site).At
	index := slices.IndexFunc(c.replay.Seeks, func(fault run.Fault) bool {
		return fault.RawAt == at && fault.Code == demand.Need.Code() &&
			(fault.ReportedAt == at || fault.ReportedAt.Start == c.Site(c.usersCall(demand.Site, env)).At.Start)
	})
	if index < 0 {
		return
	}
	c.each(demand.Set, func(fact sets.FactID) {
		fault := c.replay.Seeks[index]
		if c.kindOf(fact)&demand.Takes != 0 || len(c.Met) >= mostMet && !c.replay.unmet[fault] {
			return
		}
		c.Met = append(c.Met, sets.Met{Fault: fault, Demand: id, Fact: fact})
		if delete(c.replay.unmet, fault); len(c.replay.unmet) == 0 {
			c.replay.endsAt = min(c.replay.endsAt, c.Steps+afterwards)
		}
	})
}

// nextFrame lets the frames that have waited longest go on, so that a process without end does not starve the others.
func (c *collector) nextFrame(hasHadItsTurn bool) {
	r := c.replay
	if hasHadItsTurn {
		slices.Reverse(c.unstarted)
		r.waiting, c.unstarted = append(r.waiting, c.unstarted...), c.unstarted[:0]
	}
	if len(c.unstarted) == 0 && len(r.waiting) > 0 {
		c.unstarted, r.waiting = append(c.unstarted, r.waiting[0]), r.waiting[1:]
	}
}
