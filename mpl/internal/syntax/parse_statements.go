package syntax

import (
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

// statement = item | "defn" block(item) [ "where" block0(statement) ]
func (p *parser) statement() *Statement {
	start, s := p.tok.at, &Statement{}
	if p.accept(tokDefn) {
		p.block(func() { p.item(s) })
		s.Definitions = p.joinDefinitions(s.Definitions)
		if p.accept(tokWhere) {
			p.descend()
			p.block0(func() { s.Where = append(s.Where, p.statement()) })
			s.Where = p.joinStatements(s.Where)
			p.depth--
		}
	} else {
		p.item(s)
	}
	s.Extent = p.from(start)
	return s
}

func (p *parser) item(s *Statement) {
	switch kind := p.tok.kind; {
	case kind.declaresType():
		s.Groups = append(s.Groups, p.group())
	case kind == tokInclude:
		p.flaw(mplinfo.ModuleNestedInclude, p.include().At, "an `include` can stand only at the top level")
	case kind == tokFun || kind == tokProc || kind == tokName && p.firstClass:
		start, flaws, d := p.tok.at, p.flaws, &Definition{}
		if p.accept(tokProc) {
			p.process(d)
		} else {
			p.function(d)
		}
		d.Extent, d.Broken = p.from(start), p.flaws > flaws
		s.Definitions = append(s.Definitions, d)
	default:
		p.unexpected(aDefinition)
	}
}

// include = "include" [ STRING ":" ] UPPER [ "(" many(name) "|" many(name) ")" ]
func (p *parser) include() *Include {
	start, include := p.tok.at, &Include{}
	p.advance()
	path := p.tok
	if p.accept(tokString) {
		p.expect(tokColon)
	}
	include.Module = p.ident(tokUpper, "the name of a module")
	if include.Path = include.Module.Text + ".mpl"; path.kind == tokString {
		include.Path = unquote(p.textOf(path.at))
	}
	if p.accept(tokOpenParen) {
		p.many(func() { include.Functions = append(include.Functions, p.ident(tokName, "the name of a function")) })
		p.expect(tokBar)
		p.many(func() { include.Processes = append(include.Processes, p.ident(tokName, "the name of a process")) })
		p.expect(tokCloseParen)
	}
	include.Extent = p.from(start)
	return include
}

// process = name [ "::" proctype ] "=" block(pclause)
func (p *parser) process(d *Definition) {
	d.Kind, d.Name = Process, p.ident(tokName, "the name of the process")
	if p.accept(tokHasType) {
		d.Signature = p.signature(p.processType)
	}
	p.need(tokEquals, procForm)
	p.block(func() { d.Processes = append(d.Processes, p.processClause()) })
}

func (p *parser) signature(parse func() *Type) *Signature {
	flaws := p.flaws
	written := parse()
	return &Signature{Type: written, Broken: p.flaws > flaws}
}

// function = "fun" ( name | "(" OP ")" ) [ "::" sig ] "=" block(clause)
//
// The first-class dialect may leave out "fun", and adds lone signatures, equations and plain values.
func (p *parser) function(d *Definition) {
	start := p.tok.at
	hasKeyword := p.accept(tokFun)
	if p.accept(tokOpenParen) {
		d.Kind, d.Name = Operator, p.ident(tokUserOp, "an operator that is not built in")
		p.result.Operators = append(p.result.Operators, d.Name.Name)
		p.expect(tokCloseParen)
	} else {
		d.Name = p.ident(tokName, "the name of the function")
	}
	if p.accept(tokHasType) {
		d.Signature = p.signature(func() *Type { return p.arrowType(d.Kind == Operator) })
		if !hasKeyword && p.tok.kind != tokEquals {
			return
		}
	}
	mark := p.patterns.mark()
	for !hasKeyword && startsPattern(p.tok.kind) {
		p.patterns.push(p.patternAtom())
	}
	patterns := p.patterns.collect(mark)
	d.Curried = patterns != nil
	p.need(tokEquals, functionForm)
	if d.Curried || p.firstClass && !p.arrowAfterPatterns(1, true) {
		p.equation(start, d, patterns)
		return
	}
	p.block(func() { d.Clauses = append(d.Clauses, p.clause()) })
}

// equation parses the one expression that follows `=`.
func (p *parser) equation(start source.Span, d *Definition, patterns []Pattern) {
	p.expect(tokOpenBrace)
	guard := p.enclose()
	body := p.expr()
	p.endBlock(guard)
	d.Clauses, d.IsValue = []*Clause{{p.from(start), patterns, body}}, patterns == nil
}

// clause = many(pattern) "->" expr
func (p *parser) clause() *Clause {
	start := p.tok.at
	patterns := p.patternList()
	p.need(tokArrow, clauseForm)
	body := p.expr()
	return p.clauses.New(Clause{p.from(start), patterns, body})
}

func isLoneSignature(d *Definition) bool { return !d.IsProcess() && d.Clauses == nil }

// absorb makes one definition of a lone signature or an equation and what follows it, if they belong together.
func (p *parser) absorb(d, next *Definition) bool {
	switch {
	case next.Name.Name != d.Name.Name || next.IsProcess() || next.Signature != nil:
		return false
	case isLoneSignature(d):
		d.Name, d.Curried, d.IsValue = next.Name, next.Curried, next.IsValue
	case !d.Curried || !next.Curried:
		return false
	case len(next.Clauses[0].Patterns) != len(d.Clauses[0].Patterns):
		p.flaw(mplinfo.Shape, next.Name.At, "the equations for `%s` differ in their number of patterns", d.Name.Text)
		d.Broken = true
	}
	d.Clauses = append(d.Clauses, next.Clauses...)
	d.At, d.Broken = d.At.To(next.At), d.Broken || next.Broken
	return true
}

func (p *parser) refuseLoneSignatures(definitions []*Definition) {
	for _, d := range definitions {
		if isLoneSignature(d) && !d.Broken {
			p.flaw(mplinfo.Shape, d.Name.At, "this signature must be followed by a definition of `%s` that has none of its own", d.Name.Text)
			d.Broken = true
		}
	}
}

func (p *parser) joinDefinitions(definitions []*Definition) []*Definition {
	if !p.firstClass {
		return definitions
	}
	joined := definitions[:0]
	for _, d := range definitions {
		if len(joined) == 0 || !p.absorb(joined[len(joined)-1], d) {
			joined = append(joined, d)
		}
	}
	p.refuseLoneSignatures(joined)
	return joined
}

func (p *parser) joinStatements(statements []*Statement) []*Statement {
	if !p.firstClass {
		return statements
	}
	isLone := func(s *Statement) bool { return len(s.Definitions) == 1 && s.Definitions[0].At == s.At }
	joined := statements[:0]
	for _, s := range statements {
		if n := len(joined); n > 0 && isLone(joined[n-1]) && isLone(s) && p.absorb(joined[n-1].Definitions[0], s.Definitions[0]) {
			joined[n-1].At = source.Span{Start: joined[n-1].At.Start, End: s.At.End}
		} else {
			joined = append(joined, s)
		}
	}
	for _, s := range joined {
		p.refuseLoneSignatures(s.Definitions)
	}
	return joined
}
