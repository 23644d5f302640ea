package syntax

import "example.com/grips/internal/source"

// An openMatch is a match whose branches are being read.
type openMatch struct {
	firstBar source.Span
	column   column     // of the first bar
	line     source.Pos // the line that it is on
}

// newMatch is the owner of a bar that goes on with no open match.
const newMatch = -1

// barOwner returns the index of the open match whose next branch the current token, a bar, starts.
func (p *parser) barOwner() int {
	innermost := len(p.matches) - 1
	if p.token.startsLine {
		for i := innermost; i >= p.layout.firstMatch; i-- {
			if p.matches[i].column == p.token.column {
				return i
			}
		}
		return newMatch
	}
	if innermost < p.layout.firstMatch || p.matches[innermost].line != p.line {
		return newMatch
	}
	m := &p.matches[innermost]
	if p.below.line != p.line {
		p.below.reset(p.line, p.window.lexer.text[p.token.at.Start-p.File.Base:])
	}
	if p.below.isAligned(m.column) || p.below.isAligned(p.token.column) {
		return newMatch
	}
	return innermost
}

// startsMatch reports whether the current token is a bar that starts a match on subject.
func (p *parser) startsMatch(subject ID) bool {
	if p.token.kind != bar || p.barOwner() != newMatch {
		return false
	}
	if len(p.matches) == p.layout.firstMatch {
		return true
	}
	innermost := p.matches[len(p.matches)-1]
	switch {
	case p.token.startsLine && p.token.column < innermost.column && p.token.column < p.layout.leftmost:
		p.misalignedBar(innermost)
	case !p.token.startsLine && p.layout.isBranch && p.Nodes[subject].At.Start == p.layout.start && p.isLiteral(subject):
		p.barAfterLiteral(subject, innermost)
	}
	return !p.failed()
}

func (p *parser) isLiteral(id ID) bool {
	switch node := p.Nodes[id]; node.Kind {
	case Operation:
		sign := p.Nodes[node.First]
		return sign.Kind == Operator && sign.Next == 0 && p.Nodes[sign.First].Kind == Integer
	case Constructor:
		return node.First == 0
	default:
		return node.Kind == Integer || node.Kind == String
	}
}

// branches reads the branches of a match of the given kind, from its first bar.
func (p *parser) branches(kind Kind, start source.Pos, subject ID) ID {
	index, line := len(p.matches), p.line
	if p.token.startsLine {
		line = p.token.at.Start
	}
	p.matches = append(p.matches, openMatch{firstBar: p.token.at, column: p.token.column, line: line})
	for last := subject; last == subject || p.token.kind == bar && p.barOwner() == index; {
		last = p.link(last, p.branch(kind, p.matches[index].column))
	}
	p.matches = p.matches[:index]
	return p.finish(kind, start, subject)
}

// branch = "|" pattern ["," name] [guard] "->" block
func (p *parser) branch(match Kind, firstBar column) ID {
	owner := p.token.column
	start := p.advance().Start
	pattern := p.pattern()
	var rest ID
	if p.next() == comma && match == Content {
		p.restOfContent()
	} else if p.accept(comma) {
		rest = p.binder()
	}
	guard := p.guard()
	p.expect(arrow, wantBranchArrow)
	hasHead := !p.failed()
	inner := p.inner(owner)
	inner.isBranch = true
	p.link(p.link(pattern, p.guarded(p.block(inner), guard)), rest)
	id := p.finish(Branch, start, pattern)
	if p.failed() && hasHead {
		p.resumeAtBar(firstBar)
	}
	return id
}
