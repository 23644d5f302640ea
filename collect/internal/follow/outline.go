package follow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/arena"
)

type kind uint8

const (
	plain   kind = iota // it holds nothing: an atom, a global, or a global's function
	use                 // of a name
	lambda              // kids: the body
	apply               // kids: the receiver, and one message
	ask                 // kids: the receiver. It gives a pair: a new future, and what the receiver goes on as
	build               // kids: the fields
	choice              // kids: the items at the far end of a very long list, whose order is lost
	list                // kids: the items of a long one, and its end
	compute             // kids: the operands of a whole chain
	wait                // kids: the future
	match               // kids: the subjects, and then the bodies of the rows
	block               // kids: the statements, and then the result
	define              // kids: the value of the name
	send                // kids: an ask
	bind                // kids: the future and the value
	join                // kids: the match, and what follows it
	jump                // to target
)

// A position numbers the nodes of all outlines, parents first.
type position int32

// A name is the same in every slot that narrows it.
type name struct {
	number   int32
	place    machine.SiteID
	uses     []position // in order; a use of a local function counts as a use of the names that it sees
	function *node      // that it defines
	mentions []*name    // by that function
}

type node struct {
	kind     kind
	from, to position
	site     machine.SiteID
	parent   *node
	index    int // among the parent's kids
	kids     []*node
	names    []*name // that it uses or binds: a send's future and rest, or a lambda's parameter
	rows     [][]*name
	target   *node
	// escapes are the nodes outside this one that its jumps go on with.
	escapes []*node
	owner   *node // the lambda that it is in
	origin  machine.Node
}

// needs reports whether the evaluation of a node may use a name.
func (n *node) needs(x *name) bool {
	first, _ := slices.BinarySearch(x.uses, n.from)
	if first < len(x.uses) && x.uses[first] < n.to {
		return true
	}
	// What follows a match comes after it, so a name that is not used later is not used there.
	return first < len(x.uses) && slices.ContainsFunc(n.escapes, func(then *node) bool { return then.needs(x) })
}

// outlines are made for a global when a future first comes there.
type outlines struct {
	program    *machine.Program
	isOutlined []bool
	spots      []*node       // the lambdas by their sites, and the applies and asks by those of their results
	globals    map[*node]int // the roots of those that are values
	tested     []*name       // by a match, once for each time
	size       position
	isTooLarge bool
	named      []*name // by number
	nodes      arena.Slab[node]
	names      arena.Slab[name]
}

func (o *outlines) outlineAt(site machine.SiteID) {
	index, ok := o.program.Core.GlobalAt(o.program.Sites.At(site).At)
	if !ok || o.isOutlined[index] {
		return
	}
	o.isOutlined[index] = true
	w := outliner{outlines: o}
	if automaton := o.program.Automata[index]; automaton.Function != nil {
		w.node(automaton.Function.Lambda)
	} else {
		o.globals[w.node(automaton.Value.Value)] = index
	}
	w.shareUses()
}

func (o *outlines) lambda(l *machine.Lambda) *node { return o.spot(l.Site) }

// spot returns nil for a call from outside the program.
func (o *outlines) spot(site machine.SiteID) *node {
	if o.spots[site] == nil {
		o.outlineAt(site)
	}
	return o.spots[site]
}

type outliner struct {
	*outlines
	slots     []*name
	all, used []*name
	functions map[*machine.Function]*name
	joins     map[*machine.Join]*openJoin
	owner     *node
}

type openJoin struct {
	then   *node
	merged []*name
}

func (w *outliner) open(k kind, site machine.SiteID, origin machine.Node) *node {
	w.size++
	return w.nodes.New(node{kind: k, from: w.size - 1, site: site, origin: origin, owner: w.owner})
}

func (w *outliner) close(n *node, kids ...*node) *node {
	n.kids, n.to = kids, w.size
	for i, kid := range kids {
		kid.parent, kid.index = n, i
		for _, then := range kid.escapes {
			if (n.kind != join || then != kids[1]) && !slices.Contains(n.escapes, then) {
				n.escapes = append(n.escapes, then)
			}
		}
	}
	return n
}

func (w *outliner) newName(place machine.SiteID) *name {
	x := w.names.New(name{number: int32(len(w.named)), place: place})
	w.all, w.named = append(w.all, x), append(w.named, x)
	return x
}

func (w *outliner) bind(slot machine.Slot, x *name) *name {
	index := int(slot) - len(w.program.Automata)
	w.slots = append(w.slots, make([]*name, max(0, index+1-len(w.slots)))...)
	w.slots[index] = x
	return x
}

// nameAt returns nil for a global.
func (w *outliner) nameAt(slot machine.Slot) *name {
	if index := int(slot) - len(w.program.Automata); index >= 0 {
		return w.slots[index]
	}
	return nil
}

func (w *outliner) use(x *name, origin machine.Node) *node {
	n := w.open(plain, origin.Where(), origin)
	if x != nil {
		n.kind, n.names, x.uses = use, []*name{x}, append(x.uses, n.from)
		w.used = append(w.used, x)
	}
	return w.close(n)
}

func (w *outliner) function(f *machine.Function) *name {
	if int(f.Group.Slot) < len(w.program.Automata) {
		return nil
	}
	if w.functions == nil {
		w.functions = map[*machine.Function]*name{}
	}
	if w.functions[f] == nil {
		w.functions[f] = w.newName(0)
	}
	return w.functions[f]
}

// scope outlines a body and then its local functions, which stand apart since no node evaluates them.
func (w *outliner) scope(s *machine.Scope) *node {
	body := w.node(s.Body)
	for f := s.Locals; f != nil; f = f.Before {
		first := min(int(f.Lambda.Base)-len(w.program.Automata), len(w.slots))
		later := slices.Clone(w.slots[first:]) // Its own slots are those of names that are defined after it.
		x, before := w.function(f), len(w.used)
		x.function = w.node(f.Lambda)
		x.mentions = w.used[before:]
		copy(w.slots[first:], later)
	}
	return body
}

func (w *outliner) node(origin machine.Node) *node {
	switch m := origin.(type) {
	case *machine.Load:
		return w.use(w.nameAt(m.Slot), m)
	case *machine.Callee:
		return w.use(w.function(m.Function), m)
	case *machine.Scope:
		return w.scope(m)
	case *machine.Lambda:
		n, outer := w.open(lambda, m.Site, m), w.owner
		n.names, w.spots[m.Site], w.owner = []*name{w.bind(m.Base, w.newName(m.Param))}, n, n
		body := w.scope(&m.Scope)
		w.owner = outer
		return w.close(n, body)
	case *machine.Call:
		return w.call(m)
	case *machine.Build:
		return w.build(m)
	case *machine.Compute:
		return w.compute(m)
	case *machine.Wait:
		return w.close(w.open(wait, m.Site, m), w.node(m.Future))
	case *machine.Choice:
		n, kids := w.open(choice, m.Site, m), []*node{}
		for _, option := range m.Options {
			kids = append(kids, w.node(option))
		}
		return w.close(n, kids...)
	case *machine.Match:
		return w.match(m)
	case *machine.Jump:
		return w.jump(m)
	case *machine.Define, *machine.Send, *machine.Bind, *machine.Join:
		return w.block(origin)
	}
	return w.use(nil, origin)
}

func (w *outliner) call(m *machine.Call) *node {
	first := w.size
	soFar := w.node(m.Receiver)
	for i, message := range m.Messages {
		n := w.open(apply, message.Result, m)
		n.from, w.spots[message.Result] = first, n
		soFar = w.close(n, soFar, w.node(m.Messages[i].Value))
	}
	return soFar
}

func (w *outliner) build(m *machine.Build) *node {
	n, kids := w.open(build, m.Site, m), []*node{}
	if cells := cellsOf(m); len(cells) > shortList {
		n.kind = list
		for _, cell := range cells {
			kids = append(kids, w.node(cell.Fields[0].Value))
		}
		return w.close(n, append(kids, w.node(cells[len(cells)-1].Fields[1].Value))...)
	}
	for _, field := range m.Fields {
		kids = append(kids, w.node(field.Value))
	}
	return w.close(n, kids...)
}

// shortList is the most items of a written list whose places are told apart. To reach one takes a step for each before it.
const shortList = 32

func cellsOf(m *machine.Build) (cells []*machine.Build) {
	for ok := true; ok && m.Head == machine.HeadOf(core.Cons); m, ok = m.Fields[1].Value.(*machine.Build) {
		cells = append(cells, m)
	}
	return cells
}

func (w *outliner) compute(m *machine.Compute) *node {
	n, chain := w.open(compute, m.Site, m), []*machine.Compute{m}
	for inner, ok := m.Left.Value.(*machine.Compute); ok && inner.Gives != 0; inner, ok = inner.Left.Value.(*machine.Compute) {
		chain = append(chain, inner)
	}
	kids := []*node{w.node(chain[len(chain)-1].Left.Value)}
	for _, link := range slices.Backward(chain) {
		if link.Right.Value != nil {
			kids = append(kids, w.node(link.Right.Value))
		}
	}
	return w.close(n, kids...)
}

func (w *outliner) ask(x *machine.Exchange, receiver, origin machine.Node) *node {
	n := w.open(ask, x.Message[0].Result, origin)
	w.spots[n.site] = n
	return w.close(n, w.node(receiver))
}

func (w *outliner) match(m *machine.Match) *node {
	n, kids := w.open(match, m.Fault, m), []*node{}
	for i := range m.Subjects {
		if subject := &m.Subjects[i]; m.IsRaw || subject.IsData {
			kids = append(kids, w.node(subject.Value))
		} else {
			kids = append(kids, w.ask(&subject.Exchange, subject.Value, m))
		}
	}
	if m.Core.Form != core.Equations {
		w.noteTested(kids[0])
	}
	for i := range m.Rows {
		row, names := &m.Rows[i], []*name{}
		for j, binding := range row.Bindings {
			var own *name
			if renewed := m.Renews(binding); renewed != nil {
				w.bind(row.Base+machine.Slot(j), w.nameOfSubject(renewed))
			} else {
				own = w.bind(row.Base+machine.Slot(j), w.newName(binding.Place))
			}
			names = append(names, own)
		}
		n.rows, kids = append(n.rows, names), append(kids, w.scope(&row.Scope))
	}
	return w.close(n, kids...)
}

// noteTested notes a subject that is a name, or a call on one, as `not flag` is.
func (w *outliner) noteTested(subject *node) {
	for subject.kind == ask || subject.kind == apply {
		subject = subject.kids[len(subject.kids)-1]
	}
	if subject.kind == use && subject.names[0].place != 0 {
		w.tested = append(w.tested, subject.names[0])
	}
}

func (w *outliner) nameOfSubject(subject machine.Node) *name {
	if load, ok := subject.(*machine.Load); ok {
		return w.nameAt(load.Slot)
	}
	return nil
}

func (w *outliner) jump(m *machine.Jump) *node {
	n, open := w.open(jump, m.Site, m), w.joins[m.Join]
	open.merged = open.merged[:0]
	for _, slot := range m.Args {
		open.merged = append(open.merged, w.nameAt(slot))
	}
	n.target, n.escapes = open.then, []*node{open.then}
	return w.close(n)
}

func (w *outliner) block(origin machine.Node) *node {
	n := w.open(block, 0, origin)
	return w.close(n, w.statements(origin)...)
}

func (w *outliner) statements(origin machine.Node) (kids []*node) {
	for {
		switch m := origin.(type) {
		case *machine.Define:
			names := make([]*name, len(m.Values))
			for i, definition := range m.Values {
				names[i] = w.bind(m.First+machine.Slot(i), w.newName(definition.Place))
			}
			for i, definition := range m.Values {
				n := w.open(define, definition.Place, m)
				n.names, kids = names[i:i+1], append(kids, w.close(n, w.node(definition.Value)))
			}
			origin = m.Then
		case *machine.Send:
			n := w.open(send, m.Future, m)
			kids = append(kids, w.close(n, w.ask(&m.Exchange, m.Receiver, m)))
			n.names, origin = []*name{w.bind(m.First, w.newName(m.Future)), w.bind(m.First+1, w.newName(m.Rest.Place))}, m.Then
		case *machine.Bind:
			kids, origin = append(kids, w.close(w.open(bind, m.Keyword, m), w.node(m.Future), w.node(m.Value))), m.Then
		case *machine.Join:
			return append(kids, w.join(m))
		default:
			return append(kids, w.node(origin))
		}
	}
}

func (w *outliner) join(m *machine.Join) *node {
	n, open := w.open(join, m.Point, m), &openJoin{then: w.nodes.New(node{kind: block, owner: w.owner})}
	if w.joins == nil {
		w.joins = map[*machine.Join]*openJoin{}
	}
	w.joins[m] = open
	body := w.node(m.Body)
	for i := range m.Params {
		w.bind(m.First+machine.Slot(i), open.merged[i])
	}
	open.then.from = w.size
	return w.close(n, body, w.close(open.then, w.statements(m.Then)...))
}

// shareUses makes each use of a local function a use of the names that it sees, by itself or through other functions.
func (w *outliner) shareUses() {
	type seeing struct{ function, seen *name }
	var pending []seeing
	isShared, callers := map[seeing]bool{}, map[*name][]*name{}
	see := func(f, x *name) {
		if s := (seeing{f, x}); x.number < f.function.names[0].number && !isShared[s] && len(isShared) < mostShared {
			isShared[s], pending = true, append(pending, s)
		}
	}
	for _, f := range w.all {
		for _, x := range f.mentions {
			if x.function != nil {
				callers[x] = append(callers[x], f)
			} else {
				see(f, x)
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		s := pending[0]
		s.seen.uses = append(s.seen.uses, s.function.uses...)
		for _, caller := range callers[s.function] {
			see(caller, s.seen)
		}
	}
	for _, x := range w.all {
		slices.Sort(x.uses)
	}
	w.isTooLarge = w.isTooLarge || len(isShared) == mostShared
}

// mostShared bounds the pairs of a function and a name that it sees. Past it, no future is followed.
const mostShared = 1_000_000
