package syntax

import (
	"math"
	"strconv"
	"unicode/utf8"

	"example.com/grips/internal/mplinfo"
)

func startsPattern(k tokenKind) bool { return k == tokName || startsOnlyClause(k) }

func isBoolean(name *Name) bool { return name.Text == "True" || name.Text == "False" }

func (p *parser) patternList() []Pattern {
	mark := p.patterns.mark()
	p.many(func() { p.patterns.push(p.pattern()) })
	return p.patterns.collect(mark)
}

// pattern = patom [ ":" pattern ]
func (p *parser) pattern() Pattern {
	start, mark := p.tok.at, p.patterns.mark()
	p.descend()
	last := p.patternOperand()
	for p.accept(tokColon) {
		p.patterns.push(last)
		last = p.patternOperand()
	}
	p.depth--
	if p.patterns.mark() == mark {
		return last
	}
	return &ListPattern{p.from(start), p.patterns.collect(mark), last}
}

// patternOperand is a patom or, in the first-class dialect, UPPER patom.
func (p *parser) patternOperand() Pattern {
	if p.firstClass && p.tok.kind == tokUpper {
		if next := p.peek(1).kind; next != tokOpenParen && startsPattern(next) {
			constructor := p.memberUse("a constructor")
			return p.constructorPattern(constructor, []Pattern{p.patternAtom()})
		}
	}
	return p.patternAtom()
}

func (p *parser) patternAtom() Pattern {
	start := p.tok.at
	switch p.tok.kind {
	case tokName:
		return p.variables.New(Variable{Extent: Extent{start}, Name: p.ident(tokName, "").Name})
	case tokUnderscore:
		p.advance()
		return &Wildcard{Extent{start}}
	case tokDouble:
		p.notInCaMPL(start, "a pattern for a Double", "it is of the 2017 typing rules, and CaMPL can only pass a Double on")
		return p.literal()
	case tokInt, tokChar, tokString:
		return p.literal()
	case tokUpper:
		constructor := p.memberUse("")
		var args []Pattern
		if p.firstClass && p.startsRecord() {
			args = []Pattern{p.bracketedPattern()}
		} else if p.accept(tokOpenParen) {
			args = p.patternList()
			p.expect(tokCloseParen)
		}
		return p.constructorPattern(constructor, args)
	case tokOpenBracket:
		p.advance()
		items := p.patternList()
		p.expect(tokCloseBracket)
		return &ListPattern{Extent: p.from(start), Items: items}
	case tokOpenParen:
		return p.bracketedPattern()
	}
	p.unexpected("a pattern")
	return nil
}

func (p *parser) constructorPattern(constructor MemberUse, args []Pattern) Pattern {
	if isBoolean(constructor.Name) {
		return p.boolean(constructor, len(args))
	}
	return &ConstructorPattern{p.from(constructor.At), constructor, args}
}

func (p *parser) startsRecord() bool {
	return p.tok.kind == tokOpenParen && p.peek(1).kind == tokUpper && p.peek(2).kind == tokAssign
}

// "(" [ some(pattern) ] ")" | "(" some( UPPER ":=" pattern ) ")"
func (p *parser) bracketedPattern() Pattern {
	start, mark, isRecord := p.tok.at, p.patterns.mark(), p.startsRecord()
	p.advance()
	if isRecord {
		var fields []FieldPattern
		p.some(func() {
			destructor := p.memberUse("a destructor")
			p.expect(tokAssign)
			fields = append(fields, FieldPattern{destructor, p.pattern()})
		})
		p.expect(tokCloseParen)
		return &RecordPattern{p.from(start), fields}
	}
	if p.tok.kind != tokCloseParen {
		p.some(func() { p.patterns.push(p.pattern()) })
	}
	p.expect(tokCloseParen)
	items := p.patterns.collect(mark)
	if len(items) == 1 {
		return items[0]
	}
	return &TuplePattern{p.from(start), items}
}

func (p *parser) memberUse(what string) MemberUse {
	name := p.ident(tokUpper, what)
	return MemberUse{Extent: Extent{name.At}, Name: name.Name}
}

func (p *parser) boolean(use MemberUse, args int) *Literal {
	if args > 0 {
		p.flaw(mplinfo.Shape, p.from(use.At).At, "`%s` takes no arguments", use.Name.Text)
	}
	literal := &Literal{Extent: use.Extent, Kind: BoolLiteral}
	if use.Name.Text == "True" {
		literal.Value = 1
	}
	return literal
}

func (p *parser) literal() *Literal {
	literal, text := p.literals.New(Literal{Extent: Extent{p.tok.at}}), p.textOf(p.tok.at)
	switch p.tok.kind {
	case tokInt:
		var err error
		if literal.Value, err = strconv.ParseInt(text, 10, 64); err != nil {
			p.flaw(mplinfo.BadLiteral, literal.At, "this number does not fit in an Int, which has 64 bits")
		}
	case tokDouble:
		number, _ := strconv.ParseFloat(text, 64) // One that is too large is infinite.
		literal.Kind, literal.Value = DoubleLiteral, int64(math.Float64bits(number))
	case tokChar:
		r, _ := utf8.DecodeRuneInString(unquote(text))
		literal.Kind, literal.Value = CharLiteral, int64(r)
	default:
		literal.Kind, literal.Text = StringLiteral, unquote(text)
	}
	p.advance()
	return literal
}

// arrowAfterPatterns reports whether what starts n tokens ahead could be a pattern, or several, and then `->`.
func (p *parser) arrowAfterPatterns(n int, several bool) bool {
	end := p.pastPatterns(n, several)
	return p.peek(end).kind == tokArrow && (several || end > n)
}

// pastPatterns returns how far ahead the first token is, from n on, that cannot be part of them.
// It jumps over each pair of brackets, so nested questions do not read the same tokens again.
func (p *parser) pastPatterns(n int, several bool) int {
	for ; ; n++ {
		switch t := p.peek(n); {
		case t.kind == tokOpenParen || t.kind == tokOpenBracket:
			for p.peek(n).width == 0 && p.out[len(p.out)-1].kind != tokEnd {
				p.produce()
			}
			if p.peek(n).width == 0 {
				return n
			}
			n += int(p.peek(n).width)
		case !startsPattern(t.kind) && t.kind != tokColon && (t.kind != tokComma || !several):
			return n
		}
	}
}
