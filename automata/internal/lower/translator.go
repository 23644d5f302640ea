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

	locals  []*meaning              // by Name.Index
	globals map[*core.Name]*meaning // those that have a slot of their own here
	hidden  []hiding                // what the narrowings in force have replaced
	next    machine.Slot
	scope   *machine.Scope
	message *meaning // of the innermost lambda
	resumed int      // how many indirect joins the node in hand follows
	within  map[*machine.Group]bool
	joins   map[*core.Branching]*openJoin
	size    int32 // of the innermost named function so far
	matches []pendingMatch
	trees   treeBuilder
	memory
}

// A meaning is what a name stands for at one point.
type meaning struct {
	slot     machine.Slot
	function *machine.Function
	binding  *machine.Binding // marked when the name is used, since an unused one needs no set
	merged   []*meaning       // for a parameter of a join point, its arguments
}

type hiding struct {
	name *core.Name
	was  *meaning
}

type memory struct {
	meanings    arena.Slab[meaning]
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
		globals: map[*core.Name]*meaning{}, within: map[*machine.Group]bool{}, joins: map[*core.Branching]*openJoin{},
		trees: treeBuilder{heads: &l.Heads},
	}
}

func (t *translator) global(index int) {
	global, automaton := t.Core.Globals[index], &t.Automata[index]
	if int(global.Locals) > len(t.locals) {
		t.locals = make([]*meaning, 2*global.Locals)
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
	if names = slices.DeleteFunc(names, func(name *core.Name) bool { return t.inlinedSizes[name.Index] > 0 }); len(names) == 0 {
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
func (t *translator) declare(name *core.Name, binding *machine.Binding) *meaning {
	m := t.meanings.New(meaning{slot: t.next, binding: binding})
	t.next++
	t.setMeaning(name, m)
	return m
}

// meaningOf returns nil for a global that has no slot of its own here.
func (t *translator) meaningOf(name *core.Name) *meaning {
	switch {
	case !name.IsGlobal:
		return t.locals[name.Index]
	case len(t.globals) == 0:
		return nil
	default:
		return t.globals[name]
	}
}

func (t *translator) setMeaning(name *core.Name, m *meaning) {
	if name.IsGlobal {
		t.globals[name] = m
	} else {
		t.locals[name.Index] = m
	}
}

// narrow gives a name a new slot until unhide takes it back.
func (t *translator) narrow(name *core.Name, binding *machine.Binding) *meaning {
	t.hidden = append(t.hidden, hiding{name, t.meaningOf(name)})
	return t.declare(name, binding)
}

func (t *translator) unhide(depth int) {
	for ; len(t.hidden) > depth; t.hidden = t.hidden[:len(t.hidden)-1] {
		last := t.hidden[len(t.hidden)-1]
		t.setMeaning(last.name, last.was)
	}
}

// markUsed is called for every Load. A binding that it never reaches gets no set, and nothing could read one.
func (m *meaning) markUsed() {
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
	return ok && t.message != nil && t.meaningOf(use.Name) == t.message
}
