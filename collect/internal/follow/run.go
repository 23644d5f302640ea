package follow

import (
	"slices"
	"sort"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// A given is the part of a node whose holding is known, since the future has appeared there.
type given struct {
	node *node
	held holding
}

// run returns the outcomes of a node whose names hold the future as env says.
func (f *follower) run(in sets.ActivationID, n *node, env parts) outcomes {
	if env = f.needed(env, n); env == 0 {
		return outcomes{{effect: f.excuse(in, n, failingDepth)}}
	}
	return f.resume(in, n, env, given{})
}

// resume is run for a node that needs evaluating, perhaps because one of its kids is given.
func (f *follower) resume(in sets.ActivationID, n *node, env parts, g given) (all outcomes) {
	if f.spend(1); f.isSpent() {
		return nil
	}
	switch n.kind {
	case use:
		if x := n.names[0]; x.function != nil {
			return only(f.closure(x.function, env))
		}
		return only(f.at(env, n.names[0].number))
	case lambda:
		return only(f.closure(n, env))
	case block:
		return f.block(in, n, env, g)
	case join:
		return f.run(in, n.kids[0], env)
	case jump:
		for f.activation(in).Lambda != n.target.owner.lambda() {
			in = f.activation(in).Outer
		}
		return f.read(question{in: in, node: n.target, env: env})
	case match:
		return f.match(in, n, env, g)
	}
	for _, o := range f.kids(in, n.kids, env, g) {
		f.sequence(&all, o, f.operate(in, n, parts(o.holding)))
	}
	return all
}

func (n *node) lambda() *machine.Lambda {
	if n == nil {
		return nil
	}
	return n.origin.(*machine.Lambda)
}

// kids runs several nodes, all of which happen. The holding of each outcome is a list of parts, by their index.
func (f *follower) kids(in sets.ActivationID, kids []*node, env parts, g given) outcomes {
	all := only(0)
	if g.node != nil {
		return only(holding(f.cons(int32(g.node.index), g.held, 0)))
	}
	for i := f.next(kids, 0, env); i < len(kids); i = f.next(kids, i+1, env) {
		var longer outcomes
		for _, o := range f.run(in, kids[i], env) {
			for _, before := range all {
				f.sequence(&longer, before, outcomes{{o.effect, holding(f.cons(int32(i), o.holding, parts(before.holding))), o.claim}})
			}
		}
		all = longer
	}
	return all
}

// next returns the first kid from an index on that may use a name of env, without looking at those between.
// The last is never passed over, since it may jump.
func (f *follower) next(kids []*node, from int, env parts) int {
	if from >= len(kids)-1 {
		return from
	}
	nearest := kids[len(kids)-1].from
	for number := range f.each(env) {
		uses := f.named[number].uses
		if i, _ := slices.BinarySearch(uses, kids[from].from); i < len(uses) {
			nearest = min(nearest, uses[i])
		}
	}
	return from + sort.Search(len(kids)-1-from, func(i int) bool { return kids[from+i].to > nearest })
}

// operate applies the rule of a node to the holdings of its kids.
func (f *follower) operate(in sets.ActivationID, n *node, kids parts) outcomes {
	switch n.kind {
	case apply:
		return f.send(in, n.site, f.at(kids, 0), f.at(kids, 1))
	case ask:
		return f.ask(in, n, f.at(kids, 0), 0)
	case build:
		head := n.origin.(*machine.Build).Head
		if held := f.hold(holder{head: head}, n.site, kids); held != 0 {
			return outcomes{f.event(0, held, sets.Event{Kind: sets.Stored, Site: n.site, Head: head, In: in})}
		}
	case list:
		return f.somewhereIn(in, n, kids)
	case choice:
		if kids != 0 {
			return f.lost(in, n.parent.site)
		}
	case wait:
		return f.wait(in, n.site, f.at(kids, 0))
	case compute:
		return outcomes{{effect: f.excuse(in, n, 0)}}
	case define:
		// A use that comes before the value is finished has been passed over.
		if uses := n.names[0].uses; kids != 0 && len(uses) > 0 && n.origin.(*machine.Define).IsRecursive {
			return f.lost(in, n.site)
		}
		return only(f.at(kids, 0))
	case send:
		return only(f.at(kids, 0))
	case bind:
		return f.bind(in, n.site, f.at(kids, 0), f.at(kids, 1))
	}
	return only(0)
}

// somewhereIn returns a long list that holds the future in one item, at any place.
func (f *follower) somewhereIn(in sets.ActivationID, n *node, kids parts) (all outcomes) {
	item, cell := *f.lists.At(kids), holder{head: machine.HeadOf(core.Cons)}
	if kids == 0 {
		return only(0)
	} else if item.rest != 0 || int(item.slot) == len(n.kids)-1 {
		return f.lost(in, n.site)
	}
	stored := f.event(inexact, 0, sets.Event{Kind: sets.Stored, Site: n.site, Head: cell.head, In: in})
	for held := f.hold(cell, n.site, f.cons(0, item.holding, 0)); !all.has(inexact, held); held = f.hold(cell, n.site, f.cons(1, held, 0)) {
		all.add(outcome{inexact, held, stored.claim})
	}
	return all
}

func (f *follower) closure(function *node, env parts) holding {
	return f.hold(holder{machine.Closure, function}, function.site, f.needed(env, function))
}

// block runs the statements that may use a name, each with the names that those before it have bound.
func (f *follower) block(in sets.ActivationID, n *node, env parts, g given) (all outcomes) {
	type state struct {
		next   int
		states outcomes // whose holdings are envs
	}
	pending, last := []state{{0, only(holding(env))}}, len(n.kids)-1
	if g.node != nil {
		pending[0] = state{g.node.index + 1, only(holding(f.afterStatement(g.node, 0, g.held)))}
	}
	for ; len(pending) > 0 && !f.isSpent(); pending = pending[1:] {
		for _, s := range pending[0].states {
			env := parts(s.holding)
			i := f.next(n.kids, pending[0].next, env)
			if i == last {
				f.sequence(&all, s, f.run(in, n.kids[i], env))
				continue
			}
			at, isQueued := slices.BinarySearchFunc(pending, i+1, func(s state, next int) int { return s.next - next })
			if !isQueued {
				pending = slices.Insert(pending, at, state{next: i + 1})
			}
			for _, o := range f.run(in, n.kids[i], env) {
				o.holding = holding(f.needed(f.afterStatement(n.kids[i], env, o.holding), &node{from: n.kids[i].to, to: n.to, escapes: n.escapes}))
				f.sequence(&pending[at].states, s, outcomes{o})
			}
		}
	}
	return all
}

func (f *follower) afterStatement(statement *node, env parts, held holding) parts {
	switch statement.kind {
	case define:
		return f.extend(env, statement.names[0], held)
	case send:
		pair := f.shapes.At(held).parts
		return f.extend(f.extend(env, statement.names[0], f.at(pair, 0)), statement.names[1], f.at(pair, 1))
	}
	return env
}

// failingDepth is how many calls away a `fail` is seen: the prelude's own, and a helper or two.
const failingDepth = 3

// excuse says whether a node surely ends the run. To overlook that only leaves a future unproved.
func (f *follower) excuse(in sets.ActivationID, n *node, depth int) effect {
	switch n.kind {
	case compute:
		if n.origin.(*machine.Compute).Gives == 0 {
			return excused
		}
	case block:
		return f.excuse(in, n.kids[len(n.kids)-1], depth)
	case apply:
		found := f.find(in, n.site)
		goesOn := func(callee sets.ActivationID) bool {
			return f.excuse(callee, f.outlines.lambda(f.activation(callee).Lambda).kids[0], depth-1) == 0
		}
		if len(f.Course.Fails) > 0 && depth > 0 && len(found.callees) > 0 && found.takes&^machine.IsClosure == 0 && !slices.ContainsFunc(found.callees, goesOn) {
			return excused
		}
	}
	return 0
}

func (f *follower) wait(in sets.ActivationID, site machine.SiteID, future holding) (all outcomes) {
	switch {
	case future == 0:
		return only(0)
	case future == itself:
		return outcomes{f.event(early, 0, sets.Event{Kind: sets.Waited, Site: site, In: in})}
	case f.holderOf(future) != inFuture:
		return outcomes{{effect: void}}
	}
	ways, e := f.partsOf(future)
	for _, way := range ways {
		all.add(outcome{effect: e, holding: f.at(way, 0)})
	}
	return all
}

// bind is also what data does with a future. Every handle to the future that is bound descends from its maker, so what
// becomes of the content is found from there. Those binds count, but have no order among the others.
func (f *follower) bind(in sets.ActivationID, site machine.SiteID, future, content holding) (all outcomes) {
	first := outcome{}
	if future == itself {
		first = f.event(binding, 0, sets.Event{Kind: sets.Bound, Site: site, In: in})
	}
	if content == 0 {
		return outcomes{first}
	}
	first.claim = f.joined(first.claim, f.event(0, 0, sets.Event{Kind: sets.Carried, Site: site, In: in}).claim)
	makers, isOpen := f.bindable(in, site)
	if isOpen {
		f.sequence(&all, first, outcomes{{effect: excused}})
	} else if len(makers) == 0 {
		f.sequence(&all, first, f.blocked(in, site, source.Span{}))
	}
	for _, maker := range makers {
		for _, o := range f.read(question{about: contained, in: maker.In, node: f.spot(maker.Site), held: content}) {
			o.effect &^= settled
			f.sequence(&all, first, outcomes{o})
		}
	}
	return all
}

// blocked is for a spot whose value never comes. That is most often in a copy that no run uses. If a run is stuck
// there, the future waits for that spot, so the graph of waits has to know of it.
func (f *follower) blocked(in sets.ActivationID, site machine.SiteID, behind source.Span) outcomes {
	event := sets.Event{Kind: sets.Blocked, Site: site, At: behind, In: in}
	f.stalls = append(f.stalls, event)
	return outcomes{f.event(stalled, 0, event)}
}

// send returns the outcomes of each receiver that the round has found, and that can hold the future as target does.
func (f *follower) send(in sets.ActivationID, site machine.SiteID, target, message holding) (all outcomes) {
	if target == 0 && message == 0 {
		return only(0)
	}
	found := f.find(in, site)
	if len(found.callees) == 0 && found.takes == 0 {
		return f.blocked(in, site, source.Span{})
	}
	isPossible := false
	if found.takes&machine.IsUnknown != 0 && target == 0 {
		isPossible, all = true, outcomes{{effect: excused}}
	}
	if found.takes&machine.IsData != 0 && (target == 0 || f.isData(target)) {
		isPossible = true
		all.add(f.bind(in, site, message, target)...)
	}
	for _, callee := range found.callees {
		function := f.lambda(f.activation(callee).Lambda)
		if target == 0 || target != itself && f.holderOf(target).lambda == function {
			isPossible = true
			f.enter(&all, sets.Event{Kind: sets.Passed, Site: found.pass, Lambda: function.lambda(), In: in}, callee, target, message)
		}
	}
	if !isPossible {
		return outcomes{{effect: void}}
	}
	return all
}

func (f *follower) enter(all *outcomes, passing sets.Event, callee sets.ActivationID, target, message holding) {
	function, ways, first := f.lambda(passing.Lambda), []parts{0}, outcome{}
	if message != 0 {
		first = f.event(0, 0, passing)
	}
	if target != 0 {
		ways, first.effect = f.partsOf(target)
	}
	for _, env := range ways {
		body := function.kids[0]
		if env = f.needed(f.extend(env, function.names[0], message), body); env == 0 {
			ignored := sets.Event{Kind: sets.Ignored, Site: function.site, Lambda: passing.Lambda, In: callee}
			f.sequence(all, first, outcomes{f.event(f.excuse(callee, body, failingDepth), 0, ignored)})
		} else if body.kind == lambda {
			f.sequence(all, first, only(f.closure(body, env)))
		} else {
			f.sequence(all, first, f.read(question{in: callee, node: body, env: env}))
		}
	}
}

// ask sends a future, which holds the followed one as future says, and gives the pair of it and the remainder.
func (f *follower) ask(in sets.ActivationID, n *node, target, future holding) (all outcomes) {
	if f.isData(target) {
		return only(f.pair(f.hold(inFuture, n.site, f.cons(0, target, 0)), 0))
	}
	for _, o := range f.send(in, n.site, target, future) {
		o.holding = f.pair(future, o.holding)
		all.add(o)
	}
	return all
}

func (f *follower) pair(future, remainder holding) holding {
	return f.hold(inPair, 0, f.cons(1, remainder, f.cons(0, future, 0)))
}
