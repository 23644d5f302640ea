package lower

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// A translator translates one global at a time.
type translator struct {
	*linker
	sites   machine.SiteWriter
	remarks map[machine.SiteID]*core.Remark

	locals        []*denotation              // by Name.Index
	globals       map[*core.Name]*denotation // those that have a slot of their own here
	shadowed      []shadowing                // what the narrowings in force have replaced
	next          machine.Slot               // the first that is free
	scope         *machine.Scope             // the innermost
	lambdaScope   *machine.Scope
	message       *denotation             // of the innermost lambda
	indirectJoins int                     // how many indirect joins the node in hand follows
	within        map[*machine.Group]bool // the groups whose bodies enclose the node in hand
	joins         map[*core.Branching]*openJoin
	passesFutures bool
	size          int32 // of the innermost named function so far
	matches       []pendingMatch
	trees         treeBuilder
	memory
}

// A denotation is what a name stands for at one point.
type denotation struct {
	slot        machine.Slot
	uses, waits int32 // a match that narrows the name is a use
	function    *machine.Function
	isDefined   bool             // by a `let`
	binding     *machine.Binding // marked when the name is used, since an unused one needs no set
	merged      []*denotation    // for a parameter of a join point, its arguments
}

// A shadowing is what a name denoted before it was narrowed.
type shadowing struct {
	name *core.Name
	was  *denotation
}

// memory has the frequent nodes in slabs, since one allocation for each would take longer than the translation.
type memory struct {
	denotations arena.Slab[denotation]
	loads       arena.Slab[machine.Load]
	callees     arena.Slab[machine.Callee]
	lambdas     arena.Slab[machine.Lambda]
	calls       arena.Slab[machine.Call]
	messages    arena.Slab[machine.Message]
	atoms       arena.Slab[machine.Atom]
	builds      arena.Slab[machine.Build]
	computes    arena.Slab[machine.Compute]
	defines     arena.Slab[machine.Define]
	definitions arena.Slab[machine.Definition]
	matchNodes  arena.Slab[machine.Match]
	subjects    arena.Slab[machine.MatchSubject]
	positions   arena.Slab[machine.Position]
	rows        arena.Slab[machine.Row]
	bindings    arena.Slab[machine.Binding]
	checks      arena.Slab[machine.Check]
	parents     arena.Slab[machine.PositionID]
}

func newTranslator(l *linker) *translator {
	return &translator{
		linker: l, sites: machine.SiteWriter{Table: &l.Sites}, remarks: map[machine.SiteID]*core.Remark{},
		globals: map[*core.Name]*denotation{}, within: map[*machine.Group]bool{}, joins: map[*core.Branching]*openJoin{},
		trees: treeBuilder{heads: &l.Heads},
	}
}

// global translates a function, or else a value that is evaluated once in a scope of its own.
func (t *translator) global(index int) {
	global, automaton := t.Core.Globals[index], &t.Automata[index]
	if global.Earlier.IsLeftOut {
		return
	}
	if int(global.Locals) > len(t.locals) {
		t.locals = make([]*denotation, 2*global.Locals)
	}
	t.next, t.message, t.scope = machine.Slot(len(t.Core.Globals)), nil, nil
	body := func(e core.Expr) machine.Node { return t.withAliases(t.surveys[index].repeated, e) }
	if automaton.Function != nil {
		t.function(automaton.Function, global.Value.(*core.Lambda), body)
	} else {
		scope := &machine.Scope{Base: t.next}
		t.scope = scope
		scope.Body = body(global.Value)
		scope.End = t.next
		automaton.Value = machine.Definition{Place: t.site(machine.Global, global.Name.At), Value: scope}
	}
	for _, match := range t.matches {
		match.markNeeds()
	}
	t.matches = t.matches[:0]
	clear(t.globals)
}

// withAliases gives globals a local name, which the plan can split without copying the rest of the program.
// A global has one value in a run, so the alias is that value at every use.
func (t *translator) withAliases(names []*core.Name, e core.Expr) machine.Node {
	if names = slices.DeleteFunc(names, func(name *core.Name) bool { return t.inlineSizes[name.Index] > 0 }); len(names) == 0 {
		return t.expr(e)
	}
	define := t.defines.New(machine.Define{First: t.next, Values: t.definitions.Make(len(names))})
	for i, name := range names {
		load := t.loads.New(machine.Load{Slot: t.Automata[name.Index].Slot})
		define.Values[i] = machine.Definition{Place: t.site(machine.Local, source.Span{}), Value: load}
		t.declare(name, nil)
	}
	define.Then = t.expr(e)
	return define
}

func (t *translator) site(role machine.Role, at source.Span) machine.SiteID {
	return t.sites.Add(role, at, 0)
}

func (t *translator) here(role machine.Role, at source.Span) machine.Here {
	return machine.Here{Site: t.sites.Add(role, at, 0)}
}

// declare gives a name the next slot.
func (t *translator) declare(name *core.Name, binding *machine.Binding) *denotation {
	m := t.denotations.New(denotation{slot: t.next, binding: binding})
	t.next++
	t.setDenotation(name, m)
	return m
}

// denotationOf returns nil for a global that has no slot of its own here.
func (t *translator) denotationOf(name *core.Name) *denotation {
	switch {
	case !name.IsGlobal:
		return t.locals[name.Index]
	case len(t.globals) == 0:
		return nil
	default:
		return t.globals[name]
	}
}

func (t *translator) setDenotation(name *core.Name, m *denotation) {
	if name.IsGlobal {
		t.globals[name] = m
	} else {
		t.locals[name.Index] = m
	}
}

// narrow gives a name a new slot until unshadow takes it back.
func (t *translator) narrow(name *core.Name, binding *machine.Binding) *denotation {
	t.shadowed = append(t.shadowed, shadowing{name, t.denotationOf(name)})
	was, narrowed := t.denotationOf(name), t.declare(name, binding)
	narrowed.isDefined = was != nil && was.isDefined
	return narrowed
}

// unshadow takes back the narrowings after the first depth.
func (t *translator) unshadow(depth int) {
	for ; len(t.shadowed) > depth; t.shadowed = t.shadowed[:len(t.shadowed)-1] {
		last := t.shadowed[len(t.shadowed)-1]
		t.setDenotation(last.name, last.was)
	}
}

// markUsed is called for every Load. A binding that it never reaches gets no set, and nothing could read one.
func (m *denotation) markUsed() {
	if m.binding != nil && !m.binding.IsUsed {
		m.binding.IsUsed = true
		for _, argument := range m.merged {
			argument.markUsed()
		}
	}
}

// functionOf returns the function that a name defines, if it does.
func (t *translator) functionOf(name *core.Name) *machine.Function {
	if name.IsGlobal {
		return t.Automata[name.Index].Function
	}
	return t.locals[name.Index].function
}

// isMessage reports whether e names what the innermost lambda has just received.
// To say no is always sound: what the function goes on as is then paired with any answer.
func (t *translator) isMessage(e core.Expr) bool {
	use, ok := e.(*core.Var)
	return ok && t.message != nil && t.denotationOf(use.Name) == t.message
}
