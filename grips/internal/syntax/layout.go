package syntax

import "example.com/grips/internal/source"

// A layout is what decides where the lines of one block belong.
type layout struct {
	margin          column
	statements      columnSet
	leftmost        column     // of its statements
	start           source.Pos // of its first statement
	statementStart  source.Pos // of its current statement
	firstMatch      int
	isBracketed     bool // it stands directly inside brackets
	isBranch        bool
	endsAtSemicolon bool // its own statements do; a block inside it may still go on
}

// A columnSet is free for the columns that people use, and still constant-time for the others.
type columnSet struct {
	first column
	near  uint64
	far   map[column]bool
}

func (s *columnSet) add(c column) {
	switch {
	case s.first == 0 || s.first == c:
		s.first = c
	case c < 64:
		s.near |= 1 << c
	case s.far == nil:
		s.far = map[column]bool{c: true}
	default:
		s.far[c] = true
	}
}

func (s *columnSet) has(c column) bool {
	return c == s.first || c < 64 && s.near&(1<<c) != 0 || c >= 64 && s.far[c]
}

// next returns the kind of the current token, or endOfLine if it cannot go on with the open expression.
func (p *parser) next() tokenKind {
	if p.token.startsLine && !p.continues() {
		return endOfLine
	}
	return p.token.kind
}

func (p *parser) continues() bool {
	t, l := &p.token, &p.layout
	return t.kind.isAwaited() || t.column > l.margin && (l.isBracketed || !l.statements.has(t.column))
}

// noOwner is the owner's column for a lambda's body.
const noOwner column = 0

// inner returns the layout of a block that starts at the current token, for an owner in the given column.
func (p *parser) inner(owner column) layout {
	inner := layout{firstMatch: p.layout.firstMatch}
	if !p.token.startsLine {
		inner.margin = max(p.layout.margin, p.indentation, owner)
		return inner
	}
	inner.margin = p.token.column - 1
	if p.token.column <= p.indentation && (owner != noOwner || p.token.column <= p.layout.margin) {
		p.missingBlock()
	}
	return inner
}

// bracketed returns the layout inside the bracket that is the current token. One that is never closed keeps the
// margin, so that it does not swallow the rest of the file.
func (p *parser) bracketed() layout {
	inner := layout{firstMatch: len(p.matches), isBracketed: true}
	if p.token.extent == 0 {
		inner.margin = max(p.layout.margin, 1)
	}
	return inner
}

// startStatement notes that a statement of the innermost block starts at the current token.
func (p *parser) startStatement() {
	l := &p.layout
	if l.start == 0 {
		l.start, l.leftmost = p.token.at.Start, p.token.column
	}
	l.statementStart, l.leftmost = p.token.at.Start, min(l.leftmost, p.token.column)
	l.statements.add(p.token.column)
	p.token.startsLine = false
}

// A finished is what layout needs to know of the statement before the current token.
type finished struct {
	id          ID
	column      column
	isSeparated bool // by `in`, or because the parser has just resumed
}

// anotherStatement takes any separator, and reports whether the innermost block goes on with a statement.
func (p *parser) anotherStatement(last finished) bool {
	t, l := &p.token, &p.layout
	if t.startsLine && t.column <= l.margin || t.kind.isAwaited() || p.failed() {
		return false
	}
	if t.kind == semicolon {
		if l.endsAtSemicolon || !p.canBeFollowed(last.id) {
			return false
		}
		p.advance()
		return !t.startsLine || t.column > l.margin && !t.kind.isAwaited()
	}
	switch {
	case last.isSeparated:
		return true
	case !t.startsLine:
		return false
	case !p.canBeFollowed(last.id):
		p.afterPlainExpression(last.id)
	case t.column > last.column && !l.statements.has(t.column) && !p.IsMatch(last.id):
		p.overIndented(last.id)
	}
	return !p.failed()
}

func (p *parser) canBeFollowed(id ID) bool { return !p.Nodes[id].Kind.IsExpression() || p.IsMatch(id) }
