package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// A binding is what a symbol means at present.
type binding struct {
	name *core.Name
	at   source.Span // its binder; equations share their parameters' names, so this need not be name.At
	mark mark        // where the scope stood when it was bound, plus one; zero for a global
}

// A mark is a depth of the scope, to go back to.
type mark int32

type hiddenBinding struct {
	symbol syntax.Symbol
	binding
}

// A scope maps each symbol to its innermost binding, and can undo bindings in reverse order.
type scope struct {
	bindings []binding
	undo     []hiddenBinding
	lastAt   []source.Span // the last binder of each symbol, in scope or not
}

func (s *scope) mark() mark { return mark(len(s.undo)) }

func (s *scope) leave(to mark) {
	for i := len(s.undo) - 1; i >= int(to); i-- {
		s.bindings[s.undo[i].symbol] = s.undo[i].binding
	}
	s.undo = s.undo[:to]
}

// newLocal returns a name for a binder, which is not yet in scope.
func (t *translator) newLocal(binder *syntax.Node) *core.Name {
	name := t.hiddenLocal(binder.At)
	if binder.Kind == syntax.Name {
		name.Text = t.Symbols[binder.Symbol]
	}
	return name
}

func (t *translator) hiddenLocal(at source.Span) *core.Name {
	t.global.Locals++
	return t.slabs.names.New(core.Name{At: at, Index: t.global.Locals - 1})
}

// bind puts a name in scope. It returns the binder that has bound the same symbol since the mark, if one has.
func (t *translator) bind(binder *syntax.Node, name *core.Name, since mark, kind lexicon.Kind) (twin source.Span) {
	if binder.Kind != syntax.Name {
		return source.Span{}
	}
	s := &t.scope
	old := s.bindings[binder.Symbol]
	s.undo = append(s.undo, hiddenBinding{binder.Symbol, old})
	s.bindings[binder.Symbol], s.lastAt[binder.Symbol] = binding{name, binder.At, s.mark()}, binder.At
	if t.names != nil {
		t.names.define(t.Symbols[binder.Symbol], kind, binder.At)
	}
	if old.mark > since {
		return old.at
	}
	return source.Span{}
}

// bindInRow puts in scope one of the names that a row of patterns, begun at the mark, introduces.
func (t *translator) bindInRow(binder *syntax.Node, name *core.Name, row mark, kind lexicon.Kind) {
	if twin := t.bind(binder, name, row, kind); twin.IsValid() {
		t.report(duplicateBinder(t.Symbols[binder.Symbol], binder.At, twin))
	}
}

// variable resolves a use of a name.
func (t *translator) variable(node *syntax.Node) *core.Var {
	use := t.slabs.vars.New(core.Var{Node: core.Node{At: node.At}})
	if node.Kind != syntax.Name {
		return use
	}
	if t.names != nil && t.names.cursor == node.At.Start {
		t.names.noteScope(&t.scope)
	}
	b := &t.scope.bindings[node.Symbol]
	if b.name == nil {
		if b.name = t.linker.global(t.unit, t.Symbols[node.Symbol]); b.name == nil && t.linker.hasHoles {
			t.futureHoles = append(t.futureHoles, &core.Unknown{Node: use.Node})
			return use
		} else if b.name == nil {
			t.unboundName(node)
			return use
		}
		b.at = b.name.At
	}
	if t.names != nil {
		t.names.use(node.At, b.at)
	}
	use.Name = b.name
	return use
}
