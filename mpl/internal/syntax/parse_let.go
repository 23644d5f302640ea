package syntax

import (
	"slices"

	"example.com/grips/internal/source"
)

// let = "let" block(local) "in" expr | "let" expr "where" block(local)
func (p *parser) let() Expr {
	start, e := p.tok.at, &Let{}
	p.advance()
	if p.tok.kind == tokOpenBrace && p.startsLocal(1) {
		e.Statements = p.locals(!p.firstClass)
		if i := slices.IndexFunc(e.Statements, func(s *Statement) bool { return s.IsBinding }); i >= 0 {
			p.warnOfBinding(e.Statements[i].Definitions[0])
		}
		p.expect(tokIn)
		e.Body = p.expr()
	} else {
		p.letWhere(start, e)
	}
	e.Extent = p.from(start)
	return e
}

// startsLocal reports whether a statement, and not an expression, starts n tokens ahead.
func (p *parser) startsLocal(n int) bool {
	if kind := p.peek(n).kind; kind != tokName {
		return kind.startsStatement() || kind == tokCloseBrace || kind == tokIn
	}
	next := p.peek(p.pastPatterns(n, false)).kind
	return next == tokEquals || next == tokHasType
}

// letWhere takes the `where` inside the block that `let` has opened, or after it.
func (p *parser) letWhere(start source.Span, e *Let) {
	p.expect(tokOpenBrace)
	guard := p.enclose()
	e.Body = p.expr()
	isInside := !p.accept(tokCloseBrace)
	if p.tok.kind == tokSemicolon && p.peek(1).kind == tokWhere {
		p.advance()
	}
	if !p.accept(tokWhere) {
		p.unexpected(whereOfLet)
	}
	p.notInCaMPL(start, "`let … where`", "it is of the 2017 typing rules; write the definitions first, and the result after `in`")
	if e.Statements = p.locals(true); isInside {
		p.endBlock(guard)
	}
	p.inGuard = guard
}

const whereOfLet = "`where`"

// local = statement | name "=" expr
func (p *parser) locals(mayBind bool) (statements []*Statement) {
	p.block(func() {
		if p.firstClass || p.tok.kind != tokName || p.peek(1).kind != tokEquals {
			statements = append(statements, p.statement())
		} else {
			statements = append(statements, p.binding())
		}
	})
	statements = p.joinStatements(statements)
	for _, s := range statements {
		s.IsBinding = mayBind && len(s.Definitions) == 1 && s.Definitions[0].IsValue && s.Definitions[0].At == s.At
	}
	return statements
}

func (p *parser) binding() *Statement {
	flaws, d := p.flaws, &Definition{Name: p.ident(tokName, "")}
	start := d.Name.At
	p.advance()
	p.equation(start, d, nil)
	d.Extent, d.Broken = p.from(start), p.flaws > flaws
	return &Statement{Extent: d.Extent, Definitions: []*Definition{d}}
}

func (p *parser) warnOfBinding(d *Definition) {
	hint := "it is of the 2017 typing rules; write `fun " + d.Name.Text + " = -> …`"
	namesItself := false
	Walk(d.Clauses[0].Body, func(node Node) bool {
		use, isUse := node.(*Use)
		_, isLet := node.(*Let) // Looking into each again would take quadratic time.
		namesItself = namesItself || isUse && use.Name == d.Name.Name
		return !isLet
	})
	if namesItself {
		hint += ", but with a new name if the `" + d.Name.Text + "` in it is an outer one, since a `fun` sees itself"
	}
	p.notInCaMPL(d.Name.At, "a `let` of a value", hint)
}
