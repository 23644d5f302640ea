package syntax

import "example.com/grips/internal/source"

// A Shape is a use of a constructor that is the first in its tree, or whose arity differs from the use before.
// Statements with a syntax error have none, since their fields may be cut short.
type Shape struct {
	Symbol Symbol
	Arity  int32
	At     source.Span
}

// InBrackets is the symbol of the constructors that a list uses without naming them.
const InBrackets Symbol = -1

// NameOf returns the name of a shape's constructor.
func (t *Tree) NameOf(s Shape) string {
	switch {
	case s.Symbol != InBrackets:
		return t.Symbols[s.Symbol]
	case s.Arity == 0:
		return "Nil"
	}
	return "Cons"
}

// seenShapes is what a parser has already noted.
type seenShapes struct {
	lastArity       []int32 // by symbol, plus one
	hasNil, hasCons bool
}

// noteShapes looks at the nodes of the statement just read, while they are still in the cache.
func (p *parser) noteShapes(from ID) {
	seen := &p.seen
	seen.lastArity = append(seen.lastArity, make([]int32, len(p.window.lexer.symbols.words)-len(seen.lastArity))...)
	for id := int(from); id < len(p.Nodes); id++ {
		switch node := &p.Nodes[id]; {
		case node.Kind == Constructor:
			if arity := int32(p.Count(node.First)); seen.lastArity[node.Symbol] != arity+1 {
				seen.lastArity[node.Symbol] = arity + 1
				p.Shapes = append(p.Shapes, Shape{node.Symbol, arity, node.At})
			}
		case node.Kind == List && !seen.hasCons:
			if !seen.hasNil {
				p.Shapes = append(p.Shapes, Shape{InBrackets, 0, node.At})
			}
			if seen.hasNil, seen.hasCons = true, node.First != 0; seen.hasCons {
				p.Shapes = append(p.Shapes, Shape{InBrackets, 2, node.At})
			}
		}
	}
}
