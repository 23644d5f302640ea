package syntax

import "example.com/grips/internal/source"

// A parser descends recursively, with one function for each rule of the grammar.
type parser struct {
	*Tree
	window window

	token       token       // the current one; startsLine is cleared once layout has placed it
	previous    source.Span // the last token taken
	line        source.Pos  // the first token on the line of the last token taken
	indentation column      // of that line

	layout   layout      // of the innermost block
	matches  []openMatch // those from layout.firstMatch on are not hidden by brackets
	depth    int
	brackets int
	sectionEnds
	seen  seenShapes
	below linesBelow

	statementStart source.Pos // of the statement that stands directly in the file
	lastLetName    column     // where the name after the last `let` stands
	lastFailure    source.Pos
	failures       int // with those that were not worth a message
}

// These guesses are low, since room that is never touched costs less than an array that has to grow.
const (
	bytesPerNode      = 3
	bytesPerStatement = 32
	bytesPerSymbol    = 32
	largestGuess      = 16 << 20
)

func newParser(file *source.File, part source.Span) *parser {
	size := min(int(part.End-part.Start), largestGuess)
	p := &parser{Tree: &Tree{File: file, Nodes: make([]Node, 1, size/bytesPerNode+16), Statements: make([]Statement, 0, size/bytesPerStatement)}}
	p.window.lexer = newLexer(file, part)
	p.window.lexer.symbols.reserve(min(size, partSize) / bytesPerSymbol)
	p.token = *p.window.peek(0)
	p.previous = source.Span{Start: part.Start, End: part.Start}
	return p
}

// advance takes the current token and returns its span.
func (p *parser) advance() source.Span {
	if p.failed() {
		return p.previous
	}
	if p.window.tokens[p.window.current].startsLine {
		p.line, p.indentation = p.token.at.Start, p.token.column
	}
	p.previous = p.token.at
	p.token = *p.window.step()
	return p.previous
}

// accept takes the current token if it is of the given kind and layout lets it go on with what is open.
func (p *parser) accept(kind tokenKind) bool {
	if p.next() != kind {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(kind tokenKind, wanted expectation) {
	if !p.accept(kind) {
		p.unexpected(wanted)
	}
}

func (p *parser) add(node Node) ID {
	p.Nodes = append(p.Nodes, node)
	return ID(len(p.Nodes) - 1)
}

// leaf takes the current token as a node.
func (p *parser) leaf(kind Kind) ID {
	symbol := p.token.symbol
	return p.add(Node{Kind: kind, Symbol: symbol, At: p.advance()})
}

// finish adds a node that reaches from start to the last token taken.
func (p *parser) finish(kind Kind, start source.Pos, first ID) ID {
	return p.add(Node{Kind: kind, At: source.Span{Start: start, End: max(start, p.previous.End)}, First: first})
}

// link makes next the sibling after id, and returns next.
func (p *parser) link(id, next ID) ID {
	p.Nodes[id].Next = next
	return next
}

// siblings collects the children of a node.
type siblings struct{ first, last ID }

func (p *parser) append(s *siblings, id ID) {
	if s.first == 0 {
		s.first = id
	} else {
		p.Nodes[s.last].Next = id
	}
	s.last = id
}

// descend counts one level of nesting, which the caller takes back. Brackets are counted apart, by the window.
func (p *parser) descend() {
	if p.depth++; p.depth > source.MaxNesting {
		p.window.refuse(p.token.at)
		p.token.kind = halted
	}
}
