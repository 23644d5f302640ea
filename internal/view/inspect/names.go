package inspect

import (
	"sort"

	"example.com/grips/internal/source"
	"example.com/grips/internal/view/gripsinfo"
	"example.com/grips/internal/view/mplinfo"
)

// A Kind is a kind of symbol of package gripsinfo or mplinfo, in the words that a hover shows.
// The two call a function the same.
type Kind string

// A Symbol is one definition of a name.
type Symbol struct {
	Name     string
	Kind     Kind
	At       source.Span // the name where it is defined, which may be in the prelude
	Extent   source.Span // the whole definition
	Parent   *Symbol     // the definition that it is in, or nil
	IsGlobal bool
	// IsOutlined is set for a definition or a member of a type, and not for a parameter, variable or channel.
	IsOutlined bool

	signature func() string
}

// Signature returns the symbol's type, or "" if it has none or an error has made it unknown.
func (s *Symbol) Signature() string {
	if s.signature == nil {
		return ""
	}
	return s.signature()
}

// An Occurrence is a name in the source, where it is defined or used.
type Occurrence struct {
	At     source.Span
	Symbol *Symbol

	typeHere string
}

// Type returns the symbol's signature, or the type that a channel has at this point.
func (o Occurrence) Type() string {
	if o.typeHere != "" {
		return o.typeHere
	}
	return o.Symbol.Signature()
}

// Names are those of the user's files. Both lists are in order of position.
type Names struct {
	Symbols     []*Symbol
	Occurrences []Occurrence

	functions map[source.Span]bool
}

// At returns the occurrence that holds pos or ends at it.
func (n *Names) At(pos source.Pos) (Occurrence, bool) {
	after := sort.Search(len(n.Occurrences), func(i int) bool { return n.Occurrences[i].At.Start > pos })
	if after == 0 || n.Occurrences[after-1].At.End < pos {
		return Occurrence{}, false
	}
	return n.Occurrences[after-1], true
}

// DefinesFunction reports whether a span is the definition of a function or process, or the name in it.
// Nothing flows there, however much the function is used, so a view should not ask what reaches it.
func (n *Names) DefinesFunction(span source.Span) bool { return n.functions[span] }

func newNames(symbols []*Symbol, occurrences []Occurrence) *Names {
	names := &Names{symbols, occurrences, map[source.Span]bool{}}
	for _, s := range symbols {
		if s.Kind == Kind(gripsinfo.Function) || s.Kind == Kind(mplinfo.Process) {
			names.functions[s.At], names.functions[s.Extent] = true, true
		}
	}
	return names
}

// A symbolTable converts each symbol of a front end once.
type symbolTable[S any] struct {
	converted map[*S]*Symbol
	convert   func(*S) (symbol *Symbol, parent *S)
}

func newSymbolTable[S any](convert func(*S) (*Symbol, *S)) symbolTable[S] {
	return symbolTable[S]{map[*S]*Symbol{}, convert}
}

func (t symbolTable[S]) of(original *S) *Symbol {
	symbol := t.converted[original]
	if symbol == nil && original != nil {
		var parent *S
		symbol, parent = t.convert(original)
		t.converted[original] = symbol
		symbol.Parent = t.of(parent)
	}
	return symbol
}

func (t symbolTable[S]) all(originals []*S) []*Symbol {
	symbols := make([]*Symbol, len(originals))
	for i, original := range originals {
		symbols[i] = t.of(original)
	}
	return symbols
}
