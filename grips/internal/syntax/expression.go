package syntax

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// expression = lambda | if | "return" (operation | lambda | if) | "?" name branch {branch} | operation {branch}
func (p *parser) expression() ID {
	start := p.token.at.Start
	switch p.token.kind {
	case backslash:
		return p.lambda()
	case ifWord:
		return p.condition()
	case returnWord:
		return p.answer()
	case question:
		p.advance()
		future := p.futureName()
		if p.token.kind != bar {
			p.unexpected(wantBranch)
			return p.finish(Content, start, future)
		}
		return p.branches(Content, start, future)
	}
	subject := p.operation(disjunction)
	if p.startsMatch(subject) {
		return p.branches(Match, start, subject)
	}
	return subject
}

// lambda = "\" apat {apat} ("->" | ".") block
func (p *parser) lambda() ID {
	start := p.advance().Start
	parameters := p.parameters()
	if parameters == 0 {
		parameters = p.unexpected(wantParameter)
	}
	if !p.accept(dot) {
		p.expect(arrow, wantLambdaArrow)
	}
	body := p.block(p.inner(noOwner))
	p.link(body, parameters)
	return p.finish(Lambda, start, body)
}

// if = "if" block "then" block "else" block
func (p *parser) condition() ID {
	keyword := p.token
	p.advance()
	test := p.blockBefore(thenWord, keyword)
	yes := p.link(test, p.blockBefore(elseWord, keyword))
	p.link(yes, p.block(p.inner(keyword.column)))
	return p.finish(If, keyword.at.Start, test)
}

// blockBefore reads a part of an `if` and the word that closes it.
func (p *parser) blockBefore(word tokenKind, keyword token) ID {
	id := p.block(p.inner(keyword.column))
	if !p.accept(word) {
		p.unfinishedIf(keyword.at, word)
	}
	return id
}

func (p *parser) answer() ID {
	start := p.advance().Start
	var value ID
	switch p.next() {
	case backslash:
		value = p.lambda()
	case ifWord:
		value = p.condition()
	default:
		value = p.operation(disjunction)
	}
	if p.token.kind == bar && p.barOwner() == newMatch {
		p.barAfterReturn()
	}
	return p.finish(Return, start, value)
}

// A precedence says how tightly operators bind. The zero precedence is that of a token that is no operator.
type precedence uint8

const (
	disjunction precedence = iota + 1
	conjunction
	comparison
	prepending
	sum
	product
)

var precedences = [256]precedence{
	barBar: disjunction, andAnd: conjunction,
	less: comparison, lessOrEqual: comparison, greater: comparison, greaterOrEqual: comparison, equalEqual: comparison, slashEqual: comparison,
	colon: prepending, plus: sum, minus: sum, plusPlus: sum, star: product, slash: product, percent: product,
}

// operation reads operators of the given precedence or tighter. Each run of one precedence is one flat node.
func (p *parser) operation(loosest precedence) ID {
	start := p.token.at.Start
	var left ID
	if p.leftMissing == start {
		left, p.leftMissing = p.missing(start), 0
	} else if p.next() == minus && loosest <= sum {
		left = p.chain(sum, start, 0)
	} else {
		left = p.application()
	}
	for level := precedences[p.next()]; level >= loosest; level = precedences[p.next()] {
		if level == prepending {
			left = p.prepended(left, func() ID { return p.operation(prepending) })
		} else {
			left = p.chain(level, start, left)
		}
	}
	return left
}

func (p *parser) chain(level precedence, start source.Pos, first ID) ID {
	all, kind := siblings{first, first}, Operation
	for precedences[p.next()] == level {
		if level == comparison && all.last != first {
			p.chainedComparison()
			break
		}
		operator := p.token
		p.advance()
		right := p.operation(level + 1)
		switch level {
		case disjunction:
			kind = Or
		case conjunction:
			kind = And
		default:
			right = p.add(Node{Kind: Operator, Operator: core.Operator(operator.kind - plus), At: operator.at, First: right})
		}
		p.append(&all, right)
	}
	return p.finish(kind, start, all.first)
}

// application = atom {atom} [lambda]
func (p *parser) application() ID {
	start, isConstructor := p.token.at.Start, p.token.kind == constructor
	head := p.atom()
	if p.token.startsLine && p.followsBracketedMatch(head) {
		return head
	}
	var arguments siblings
	for p.next().startsAtom() {
		p.append(&arguments, p.atom())
	}
	if p.next() == backslash {
		p.append(&arguments, p.lambda())
	}
	switch {
	case arguments.first == 0:
		return head
	case isConstructor:
		p.Nodes[head].First, p.Nodes[head].At.End = arguments.first, p.previous.End
		return head
	}
	p.link(head, arguments.first)
	return p.finish(Apply, start, head)
}

// followsBracketedMatch reports whether the current line lines up under a parenthesised match. That is no plain
// expression, so even inside brackets the line does not go on with it.
func (p *parser) followsBracketedMatch(head ID) bool {
	return p.Nodes[head].At.Start == p.layout.statementStart && p.layout.statements.has(p.token.column) && p.IsMatch(head)
}

// atom = name | constructor | integer | string | "skip" | "end" | "!" name | "(" block {"," block} ")" | section | "[" [block {"," block}] "]"
func (p *parser) atom() ID {
	switch p.next() {
	case name:
		return p.leaf(Name)
	case constructor:
		return p.leaf(Constructor)
	case integer:
		return p.leaf(Integer)
	case text:
		return p.leaf(String)
	case skipWord:
		return p.leaf(Skip)
	case endWord:
		return p.leaf(End)
	case bang:
		start := p.advance().Start
		return p.finish(Wait, start, p.futureName())
	case openGroup, openList:
		return p.enclosed((*parser).enclosedBlock)
	case closeGroup:
		if p.token.at.Start == p.rightMissing {
			return p.missing(p.previous.End)
		}
	}
	return p.unexpected(wantExpression)
}

// enclosed reads a group, a tuple or a list, of whatever item reads.
func (p *parser) enclosed(item func(*parser, layout) ID) ID {
	opening, inner := p.token, p.bracketed()
	p.advance()
	p.brackets++
	kind, closer := Group, closeGroup
	if opening.kind == openList {
		kind, closer = List, closeList
	}
	var items siblings
	outer := p.sectionEnds
	p.sectionEnds = p.endsOfSection(opening)
	for more := kind == Group || p.token.kind != closeList; more; more = (kind == List || opening.extent != 0) && p.accept(comma) {
		if p.token.startsLine && p.token.column <= inner.margin {
			p.unclosed(opening)
		}
		p.append(&items, item(p, inner))
	}
	if !p.accept(closer) {
		p.unclosed(opening)
	}
	p.brackets--
	if p.sectionEnds = outer; kind == Group && items.first != items.last {
		items.first = p.tuple(opening.at.Start, items.first)
	}
	return p.finish(kind, opening.at.Start, items.first)
}
