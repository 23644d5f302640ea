package syntax

import "example.com/grips/internal/source"

// sugared returns a constructor that is not written by its name.
func (p *parser) sugared(name string, start source.Pos, fields ID) ID {
	id := p.finish(Constructor, start, fields)
	p.Nodes[id].Symbol, p.Nodes[id].IsSugar = p.window.lexer.symbols.intern(name), true
	return id
}

// prepended reads `: rest` after an item.
func (p *parser) prepended(item ID, rest func() ID) ID {
	p.advance()
	p.descend()
	p.link(item, rest())
	p.depth--
	return p.sugared("Cons", p.Nodes[item].At.Start, item)
}

func (p *parser) tuple(start source.Pos, items ID) ID {
	name, count := "Pair", p.Count(items)
	if count > 2 {
		name = "Triple"
	}
	if count > 3 {
		p.fail(syntaxError(source.Span{Start: start, End: p.previous.End}, "a tuple has two or three items, and this has %d", count).
			WithHint("use a constructor of your own, as in `Row a b c d`"))
	}
	return p.sugared(name, start, items)
}

// sectionEnds are the places in the innermost parentheses at which an operand is left out. Either may be none.
type sectionEnds struct{ leftMissing, rightMissing source.Pos }

// endsOfSection is called just after an opening bracket.
func (p *parser) endsOfSection(opening token) (ends sectionEnds) {
	if opening.kind != openGroup || opening.extent < 2 || p.failed() {
		return ends
	}
	if precedences[p.token.kind] != 0 && (p.token.kind != minus || opening.extent == 2) {
		ends.leftMissing = p.token.at.Start
	}
	if last := int(opening.extent) - 2; precedences[p.window.peek(last).kind] != 0 && (ends.leftMissing == 0 || last == 0) {
		ends.rightMissing = p.window.peek(last + 1).at.Start
	}
	return ends
}

func (p *parser) missing(at source.Pos) ID {
	return p.add(Node{Kind: Missing, At: source.Span{Start: at, End: at}})
}

// enclosedBlock reads an item in brackets. section = "(" operator [operation] ")" | "(" operation operator ")"
func (p *parser) enclosedBlock(inner layout) ID {
	if p.sectionEnds == (sectionEnds{}) {
		return p.block(inner)
	}
	opening, outer := p.previous, p.layout
	if p.leftMissing == 0 && !p.seesOperation() {
		p.sectionEnds = sectionEnds{}
		return p.block(inner)
	}
	p.layout = inner
	p.startStatement()
	operation := p.operation(disjunction)
	if p.layout = outer; p.token.kind != closeGroup {
		p.refuse(syntaxError(opening, "this starts a section, which holds only an operator and its operand").WithHint("write a lambda, as in `\\x -> x + 1`"), wantStatement)
	}
	return p.add(Node{Kind: Section, At: source.Span{Start: opening.Start, End: p.token.at.End}, First: operation})
}

// seesOperation reports whether there are only atoms and operators up to the closing parenthesis.
func (p *parser) seesOperation() bool {
	for distance := 0; ; distance++ {
		switch t := p.window.peek(distance); {
		case t.kind == closeGroup:
			return true
		case !t.kind.startsAtom() && precedences[t.kind] == 0:
			return false
		default:
			distance += int(t.extent)
		}
	}
}

// guard reads `if condition`, or returns none.
func (p *parser) guard() ID {
	if !p.accept(ifWord) {
		return 0
	}
	return p.operation(disjunction)
}

func (p *parser) guarded(body, guard ID) ID {
	if guard == 0 {
		return body
	}
	p.link(body, guard)
	return p.add(Node{Kind: Guarded, At: p.Nodes[body].At, First: body})
}

// seesGuardedEquation looks from an `if` for the `=` that ends a guard.
func (p *parser) seesGuardedEquation(distance int) bool {
	for distance++; ; distance++ {
		t := p.window.peek(distance)
		if t.kind == equals || t.startsLine && t.column <= p.token.column || !t.kind.startsAtom() && precedences[t.kind] == 0 {
			return t.kind == equals
		}
		distance += int(t.extent)
	}
}
