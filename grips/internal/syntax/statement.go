package syntax

import "example.com/grips/internal/source"

// file = [block]
func (p *parser) file() {
	p.isSelfContained = true
	var previous ID
	for p.token.kind != endOfText && !p.window.tooDeep.IsValid() && !p.IsCutShort {
		p.statementStart = p.token.at.Start
		from, failures := ID(len(p.Nodes)), p.failures
		last := p.statement()
		if !p.anotherStatement(last) && p.token.kind != endOfText {
			p.leftOver(last.id)
		}
		if p.failed() {
			p.resumeInFile(last.column)
		}
		isBroken := p.failures > failures
		p.Statements = append(p.Statements, Statement{
			Root: last.id, At: source.Span{Start: p.statementStart, End: p.previous.End}, IsBroken: isBroken,
			IsFurtherEquation: p.SameFunction(previous, last.id),
		})
		if previous = last.id; !isBroken {
			p.noteShapes(from)
		}
		p.isSelfContained = p.isSelfContained && !isBroken && last.column == 1 && p.Nodes[last.id].Kind.IsDefinition()
	}
	p.Symbols = p.window.lexer.symbols.words
}

// block = statement {separator statement}
func (p *parser) block(inner layout) ID {
	outer, depth := p.layout, p.depth
	if p.layout = inner; !inner.isBracketed {
		p.descend()
	}
	var all siblings
	for more := true; more; {
		startsLine, start := p.token.startsLine && !p.failed(), p.token.at.Start
		last := p.statement()
		p.append(&all, last.id)
		more = p.anotherStatement(last)
		if p.failed() && startsLine && p.resumeInBlock(start, last.column) {
			last.isSeparated = true
			more = p.anotherStatement(last)
		}
	}
	p.layout, p.depth = outer, depth
	last := &p.Nodes[all.last]
	if all.first == all.last && last.Kind.IsExpression() {
		return all.first
	}
	if last.Kind == Equation && !p.failed() {
		p.refuseWhereClause(all.last)
	}
	return p.finish(Block, p.Nodes[all.first].At.Start, all.first)
}

func (p *parser) statement() finished {
	p.startStatement()
	result := finished{column: p.token.column}
	switch kind := p.token.kind; {
	case kind == letWord || kind == letrecWord:
		result.id = p.let()
		result.isSeparated = p.accept(inWord)
	case kind == bindWord:
		result.id = p.bind()
	case kind.isBinder() && p.seesSend():
		result.id = p.send()
	case kind.isBinder() && p.seesEquation():
		result.id = p.definition(Equation, p.token)
	default:
		result.id = p.expression()
	}
	return result
}

func (p *parser) seesSend() bool {
	second := p.window.peek(1).kind
	return second == backArrow || second == comma && p.window.peek(2).kind.isBinder() && p.window.peek(3).kind == backArrow
}

// seesEquation looks past parameters for an `=`. It steps over brackets, so nested blocks are not read again and again.
func (p *parser) seesEquation() bool {
	for distance := 1; ; distance++ {
		t := p.window.peek(distance)
		switch {
		case t.kind == equals:
			return true
		case t.kind == ifWord && distance > 1 && (!t.startsLine || t.column > p.token.column):
			return p.seesGuardedEquation(distance)
		case t.startsLine && t.column <= p.token.column, !t.kind.startsPattern() && t.kind != at:
			return false
		}
		distance += int(t.extent)
	}
}

// statement = ("let" | "letrec") name {apat} "=" block | "let" pattern "=" block
func (p *parser) let() ID {
	keyword := p.token
	p.advance()
	p.lastLetName = p.token.column
	if keyword.kind == letrecWord {
		return p.definition(LetRec, keyword)
	}
	if next := p.next(); next != constructor && !next.opens() && p.window.peek(1).kind != colon {
		return p.definition(Let, keyword)
	}
	pattern := p.pattern()
	p.expect(equals, wantEquals)
	p.link(pattern, p.block(p.inner(keyword.column)))
	return p.finish(Unpack, keyword.at.Start, pattern)
}

// definition = name [apat {apat} [guard]] "=" block
func (p *parser) definition(kind Kind, first token) ID {
	binder := p.binder()
	parameters := p.parameters()
	var guard ID
	if parameters != 0 {
		guard = p.guard()
	}
	p.expect(equals, wantEquals)
	p.link(p.link(binder, p.guarded(p.block(p.inner(first.column)), guard)), parameters)
	return p.finish(kind, first.at.Start, binder)
}

// statement = name ["," name] "<-" block
func (p *parser) send() ID {
	first := p.token
	future := p.binder()
	var rest ID
	if p.accept(comma) {
		rest = p.binder()
	}
	p.expect(backArrow, wantBackArrow)
	arrowAt := p.previous
	receiver := p.shortBlock(first.column)
	p.link(p.link(future, p.add(Node{Kind: Operator, At: arrowAt, First: receiver})), rest)
	return p.finish(Send, first.at.Start, future)
}

// statement = "bind" name "=" block
func (p *parser) bind() ID {
	owner := p.token.column
	start := p.advance().Start
	future := p.futureName()
	p.expect(equals, wantEquals)
	p.link(future, p.shortBlock(owner))
	return p.finish(Bind, start, future)
}

// shortBlock reads a right-hand side that ends at `;`.
func (p *parser) shortBlock(owner column) ID {
	inner := p.inner(owner)
	inner.endsAtSemicolon = true
	return p.block(inner)
}

func (p *parser) binder() ID {
	switch p.next() {
	case name:
		return p.leaf(Name)
	case wildcard:
		return p.leaf(Wildcard)
	}
	return p.unexpected(wantName)
}

func (p *parser) futureName() ID {
	if p.next() != name {
		return p.unexpected(wantFuture)
	}
	return p.leaf(Name)
}
