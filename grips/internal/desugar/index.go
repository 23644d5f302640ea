package desugar

import (
	"cmp"
	"maps"
	"slices"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// A recorder notes the names of one unit as the translator meets them. A translator that only loads has none.
type recorder struct {
	symbols      map[source.Pos]*lexicon.Symbol // by where they are defined
	uses         []reference
	constructors []lexicon.Symbol // one for each use
	parent       *lexicon.Symbol

	cursor      source.Pos
	isCursorMet bool
	locals      []*lexicon.Symbol // in scope at the cursor
}

type reference struct{ at, binder source.Span }

// define notes a binder, unless enterDefinition already has.
func (r *recorder) define(name string, kind lexicon.Kind, at source.Span) *lexicon.Symbol {
	if r.symbols[at.Start] == nil {
		r.symbols[at.Start] = &lexicon.Symbol{Name: name, Kind: kind, At: at, Extent: at, Parent: r.parent}
		r.use(at, at)
	}
	return r.symbols[at.Start]
}

func (r *recorder) use(at, binder source.Span) { r.uses = append(r.uses, reference{at, binder}) }

func (r *recorder) constructor(name string, at source.Span) {
	r.constructors = append(r.constructors, lexicon.Symbol{Name: name, Kind: lexicon.Constructor, At: at, Extent: at})
}

// enterDefinition makes a definition the parent of the names in it, and returns the parent before.
func (r *recorder) enterDefinition(tree *syntax.Tree, equations []syntax.ID, extent source.Span) *lexicon.Symbol {
	if r == nil {
		return nil
	}
	outer, binder := r.parent, &tree.Nodes[tree.Nodes[equations[0]].First]
	if binder.Kind != syntax.Name {
		return outer
	}
	r.parent = r.define(tree.Symbols[binder.Symbol], lexicon.Value, binder.At)
	r.parent.Extent = extent
	if body := binder.Next; tree.Nodes[body].Next != 0 || tree.Nodes[tree.Ungroup(body)].Kind == syntax.Lambda {
		r.parent.Kind = lexicon.Function
	}
	for _, id := range equations[1:] {
		r.use(tree.Nodes[tree.Nodes[id].First].At, binder.At)
	}
	return outer
}

func (r *recorder) leaveDefinition(outer *lexicon.Symbol) {
	if r != nil {
		r.parent = outer
	}
}

// indexWreckage notes the names in the broken expressions that belong to no global.
func (t *translator) indexWreckage() {
	t.global, t.isMuted = &global{}, true
	for _, s := range t.Statements {
		if t.process != nil && s.At.Start >= t.process.At.Start {
			return
		}
		if t.Nodes[s.Root].Kind.IsExpression() {
			t.value(s.Root)
		}
	}
}

func (l *linker) index() *lexicon.Index {
	index, symbols := &lexicon.Index{}, map[source.Pos]*lexicon.Symbol{}
	for _, u := range l.units {
		maps.Copy(symbols, u.names.symbols)
	}
	for _, g := range l.program.Globals {
		if symbol := symbols[g.Name.At.Start]; symbol != nil && !g.IsProcess {
			symbol.IsGlobal = true
		}
	}
	constructors := map[string]*lexicon.Symbol{}
	for _, u := range l.units {
		if u.File.Builtin {
			continue
		}
		for _, symbol := range u.names.symbols {
			symbol.IsOutlined = symbol.Kind == lexicon.Function || symbol.Kind == lexicon.Value
			index.Symbols = append(index.Symbols, symbol)
		}
		for _, use := range u.names.uses {
			if symbol := symbols[use.binder.Start]; symbol != nil {
				index.Occurrences = append(index.Occurrences, lexicon.Occurrence{At: use.at, Symbol: symbol})
			}
		}
		slices.SortFunc(u.names.constructors, func(a, b lexicon.Symbol) int { return cmp.Compare(a.At.Start, b.At.Start) })
		for i := range u.names.constructors {
			use := &u.names.constructors[i]
			if constructors[use.Name] == nil {
				constructors[use.Name] = use
				index.Symbols = append(index.Symbols, use)
			}
			index.Occurrences = append(index.Occurrences, lexicon.Occurrence{At: use.At, Symbol: constructors[use.Name]})
		}
	}
	slices.SortFunc(index.Symbols, func(a, b *lexicon.Symbol) int { return cmp.Compare(a.At.Start, b.At.Start) })
	slices.SortFunc(index.Occurrences, func(a, b lexicon.Occurrence) int { return cmp.Compare(a.At.Start, b.At.Start) })
	return index
}

func (r *recorder) noteScope(s *scope) {
	r.isCursorMet, r.locals = true, nil
	for _, hidden := range slices.Backward(s.undo) {
		r.locals = append(r.locals, r.symbols[s.bindings[hidden.symbol].at.Start])
	}
}

func (l *linker) visible() (all []*lexicon.Symbol) {
	at := slices.IndexFunc(l.units, func(u *unit) bool { return u.names.isCursorMet })
	if at < 0 {
		return nil
	}
	all = l.units[at].names.locals
	for _, u := range slices.Backward(l.units) { // The prelude is last, since the user's definitions hide its own.
		for i := range u.globals {
			if symbol := u.names.symbols[u.globals[i].name.At.Start]; symbol != nil && (!u.File.Builtin || !isPrivate(symbol.Name)) {
				symbol.IsGlobal, all = true, append(all, symbol)
			}
		}
	}
	return all
}
