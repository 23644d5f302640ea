package syntax

import "example.com/grips/internal/mplinfo"

// A level is how tightly an operator binds.
type level int8

const (
	notInfix level = iota - 1
	consLevel
	orLevel
	andLevel
	comparisonLevel
	sumLevel
	productLevel
	powerLevel
)

func (p *parser) infixLevel() level {
	if kind := p.tok.kind; kind != tokBuiltinOp && kind != tokUserOp && kind != tokColon {
		return notInfix
	}
	switch text := p.names.all[p.tok.name].Text; text[0] {
	case ':':
		return consLevel
	case '|':
		return orLevel
	case '&':
		return andLevel
	case '+', '-':
		return sumLevel
	case '^':
		return powerLevel
	case '*', '%', '/':
		if text != "/=" {
			return productLevel
		}
	}
	return comparisonLevel
}

func (p *parser) exprList() []Expr {
	mark, guard := p.exprs.mark(), p.enclose()
	p.many(func() { p.exprs.push(p.expr()) })
	p.inGuard = guard
	return p.exprs.collect(mark)
}

// expr = "if" expr "then" expr "else" expr | let | pattern "->" expr | chain
func (p *parser) expr() Expr {
	start := p.tok.at
	p.descend()
	var result Expr
	switch {
	case p.accept(tokIf):
		e := &If{Condition: p.expr()}
		p.need(tokThen, ifForm)
		e.Then = p.expr()
		p.need(tokElse, ifForm)
		e.Else = p.expr()
		e.Extent, result = p.from(start), e
	case p.tok.kind == tokLet:
		result = p.let()
	case p.firstClass && !p.inGuard && p.arrowAfterPatterns(0, false):
		result = &Lambda{p.clause()}
	default:
		result = p.chain(consLevel)
	}
	p.depth--
	return result
}

// guard parses an expression that an arrow follows.
func (p *parser) guard() Expr {
	p.inGuard = true
	e := p.expr()
	p.inGuard = false
	p.expect(tokArrow)
	return e
}

// chain = operand { infix operand }, for operators that bind at least as tightly as lowest
func (p *parser) chain(lowest level) Expr {
	start := p.tok.at
	left := p.operand()
	for current := p.infixLevel(); current >= lowest; current = p.infixLevel() {
		mark, chain := p.exprs.mark(), &Chain{RightFirst: current == consLevel || current == powerLevel}
		p.exprs.push(left)
		for p.infixLevel() == current {
			operator := p.ident(p.tok.kind, "")
			chain.Operators = append(chain.Operators, OperatorUse{Extent: Extent{operator.At}, Name: operator.Name})
			p.exprs.push(p.chain(current + 1))
		}
		chain.Extent, chain.Operands = p.from(start), p.exprs.collect(mark)
		left = chain
	}
	return left
}

func (p *parser) operand() Expr {
	switch p.tok.kind {
	case tokCase:
		return p.caseExpr()
	case tokSwitch:
		return p.switchExpr()
	case tokFold:
		return p.fold()
	case tokUnfold:
		return p.unfold()
	}
	if p.firstClass {
		return p.juxtaposition()
	}
	return p.call()
}

// call is a simple expression with the arguments that today's grammar allows it.
func (p *parser) call() Expr {
	start, named := p.tok.at, p.tok.kind == tokName || p.tok.kind == tokUpper
	head := p.simple()
	if operator, ok := head.(*OperatorUse); ok {
		p.expect(tokOpenParen)
		left := p.expr()
		p.expect(tokComma)
		right := p.expr()
		p.expect(tokCloseParen)
		return &Chain{Extent: p.from(start), Operands: []Expr{left, right}, Operators: []OperatorUse{*operator}}
	}
	if use, ok := head.(*Use); !named || p.tok.kind != tokOpenParen && (!ok || use.Module == nil) {
		if named {
			p.lastName = p.last
		}
		return head
	}
	p.expect(tokOpenParen)
	args := p.exprList()
	p.expect(tokCloseParen)
	return p.apply(p.from(start), head, args)
}

func (p *parser) apply(extent Extent, head Expr, args []Expr) Expr {
	if len(args) == 0 {
		return head
	}
	if literal, ok := head.(*Literal); ok && literal.Kind == BoolLiteral {
		p.flaw(mplinfo.Shape, extent.At, "`%s` takes no arguments", p.textOf(literal.At))
	}
	return p.applies.New(Apply{extent, head, args, p.firstClass})
}

func (p *parser) startsArgument() bool {
	switch p.tok.kind {
	case tokName, tokUpper, tokDouble, tokChar, tokString, tokOpenParen, tokOpenBracket, tokStore, tokPar, tokTensor:
		return true
	}
	return p.tok.kind == tokInt && p.textOf(p.tok.at)[0] != '-'
}

// juxtaposition = simple { simple }
func (p *parser) juxtaposition() Expr {
	start, mark, named := p.tok.at, p.exprs.mark(), p.tok.kind == tokName || p.tok.kind == tokUpper
	head := p.simple()
	if named && p.tok.kind == tokOpenParen && p.peek(1).kind == tokCloseParen {
		p.advance()
		p.advance()
	}
	argsStart := p.tok.at.Start
	for p.startsArgument() {
		p.exprs.push(p.simple())
	}
	args := p.exprs.collect(mark)
	if operator, ok := head.(*OperatorUse); ok && len(args) == 1 && operator.At.Start == start.Start {
		if pair, ok := args[0].(*Tuple); ok && len(pair.Items) == 2 && pair.At.Start == argsStart {
			return &Chain{Extent: p.from(start), Operands: pair.Items, Operators: []OperatorUse{*operator}}
		}
	}
	return p.apply(p.from(start), head, args)
}

func (p *parser) simple() Expr {
	start := p.tok.at
	switch p.tok.kind {
	case tokInt, tokDouble, tokChar, tokString:
		return p.literal()
	case tokName:
		return p.use("")
	case tokUpper:
		if p.peek(1).kind == tokDot {
			return p.use("the name of a function")
		}
		member := p.memberUse("")
		if isBoolean(member.Name) {
			return p.boolean(member, 0)
		}
		return &member
	case tokOpenBracket:
		p.advance()
		items := p.exprList()
		p.expect(tokCloseBracket)
		return &List{p.from(start), items}
	case tokPar, tokTensor:
		p.advance()
		return &OperatorUse{Extent: Extent{start}, Name: p.names.intern(p.textOf(start)[1:2], tokBuiltinOp)}
	case tokOpenParen:
		return p.bracketedExpr()
	case tokStore:
		return p.store()
	}
	p.unexpected("an expression")
	return nil
}

// use = name | UPPER "." name
func (p *parser) use(what string) *Use {
	start, use := p.tok.at, p.uses.New(Use{})
	if p.tok.kind == tokUpper && p.peek(1).kind == tokDot {
		module := p.ident(tokUpper, "")
		p.result.Qualifiers = append(p.result.Qualifiers, module)
		use.Module = module.Name
		p.advance()
	}
	use.Name = p.ident(tokName, what).Name
	use.Extent = p.from(start)
	return use
}

// "(" [ some(expr) ] ")" | "(" some( UPPER ":=" clause ) ")" | "(" operator ")"
func (p *parser) bracketedExpr() Expr {
	start, mark, isRecord, guard := p.tok.at, p.exprs.mark(), p.startsRecord(), p.enclose()
	p.advance()
	var fields []*Arm
	var operator *Name
	switch kind := p.tok.kind; {
	case isRecord:
		p.some(func() { fields = append(fields, p.arm("a destructor", tokAssign, fieldForm)) })
	case (kind == tokBuiltinOp || kind == tokUserOp) && p.peek(1).kind == tokCloseParen:
		operator = p.ident(kind, "").Name
	case p.firstClass:
		p.many(func() { p.exprs.push(p.expr()) })
	case kind != tokCloseParen:
		p.some(func() { p.exprs.push(p.expr()) })
	}
	p.expect(tokCloseParen)
	p.inGuard = guard
	switch {
	case isRecord:
		return &Record{p.from(start), fields}
	case operator != nil:
		return &OperatorUse{Extent: p.from(start), Name: operator}
	case p.exprs.mark() == mark+1:
		return p.exprs.collect(mark)[0]
	}
	return &Tuple{p.from(start), p.exprs.collect(mark)}
}

func (p *parser) arm(what string, separator tokenKind, within form) *Arm {
	member := p.memberUse(what)
	p.need(separator, within)
	return &Arm{member, p.clause()}
}

func (p *parser) arms(what string) (arms []*Arm) {
	p.block(func() { arms = append(arms, p.arm(what, tokColon, armForm)) })
	return arms
}

// subject parses a keyword, an expression and "of".
func (p *parser) subject() Expr {
	p.advance()
	e := p.expr()
	p.expect(tokOf)
	return e
}

// "case" expr "of" block(clause)
func (p *parser) caseExpr() Expr {
	start, e := p.tok.at, &Case{}
	e.Subject = p.subject()
	p.block(func() {
		clause := p.clause()
		if len(clause.Patterns) != 1 {
			p.flaw(mplinfo.Shape, clause.At, "a clause of `case` has exactly one pattern; to match several values, use a tuple")
		}
		e.Clauses = append(e.Clauses, clause)
	})
	e.Extent = p.from(start)
	return e
}

// "switch" block( expr "->" expr )
func (p *parser) switchExpr() Expr {
	start, e := p.tok.at, &Switch{}
	p.advance()
	p.block(func() {
		e.Guards = append(e.Guards, p.guard())
		e.Results = append(e.Results, p.expr())
	})
	e.Extent = p.from(start)
	return e
}

// "fold" expr "of" block(arm)
func (p *parser) fold() Expr {
	start := p.tok.at
	subject := p.subject()
	arms := p.arms("a constructor")
	return &Fold{p.from(start), subject, arms}
}

// "unfold" expr "of" block( pattern "of" block(arm) )
func (p *parser) unfold() Expr {
	start, e := p.tok.at, &Unfold{}
	e.Seed = p.subject()
	p.block(func() {
		seed := p.pattern()
		p.expect(tokOf)
		e.Sections = append(e.Sections, &Section{seed, p.arms("a destructor")})
	})
	e.Extent = p.from(start)
	return e
}

// "store" "(" ( name | pclause ) ")"
func (p *parser) store() Expr {
	start, e, guard := p.tok.at, &Store{}, p.enclose()
	p.advance()
	p.expect(tokOpenParen)
	if p.tok.kind == tokName && p.peek(1).kind == tokCloseParen {
		e.Process = p.use("")
	} else {
		e.Clause = p.processClause()
	}
	p.expect(tokCloseParen)
	e.Extent, p.inGuard = p.from(start), guard
	return e
}
