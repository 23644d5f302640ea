package syntax

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// A Dialect is a variant of the language.
type Dialect uint8

// The dialects.
const (
	FirstOrder Dialect = iota // today's CaMPL
	FirstClass                // functions are values
)

// maxSyntaxErrors ends the parsing of a file that is not MPL at all.
const maxSyntaxErrors = 100

// The two panics that unwind the parser. Neither leaves the package.
type (
	giveUp  struct{}
	tooDeep struct{ at source.Span }
)

type parser struct {
	layout
	result      *File
	diagnostics []diag.Diagnostic

	index   int         // of tok in out
	tok     token       // the next token
	last    source.Span // of the last written token that was accepted
	depth   int
	flaws   int // how many shape errors there have been
	inGuard bool

	// These serve hints.
	itemStart source.Span // the first token of the innermost item of a block
	lastName  source.Span // of the last name that stood as an expression without arguments
	lastType  source.Pos  // where the last type with an arrow ended
	stumble   token       // at which the statement has been abandoned, if the cause is not yet known

	exprs    stack[Expr]
	patterns stack[Pattern]
	types    stack[*Type]
	commands stack[Command]
	ports    stack[Port]

	uses      arena.Slab[Use]
	variables arena.Slab[Variable]
	literals  arena.Slab[Literal]
	applies   arena.Slab[Apply]
	clauses   arena.Slab[Clause]
	typeNodes arena.Slab[Type]
}

// Parse reads one file. It fails only on nesting past the limit.
func Parse(file *source.File, names *Names, dialect Dialect) (parsed *File, diagnostics []diag.Diagnostic, err error) {
	defer func() {
		switch reason := recover().(type) {
		case nil:
		case tooDeep:
			at := file.Position(reason.at.Start)
			err = source.Limitf("%s:%d:%d: nested more deeply than the limit of %d", file.Name, at.Line, at.Column, source.MaxNesting)
		default:
			panic(reason)
		}
	}()
	p := newParser(file, names, dialect == FirstClass)
	p.next(&p.ahead)
	p.resumeAt(p.ahead)
	var statements []*Statement
	var previous token // the start of the last statement, if that was whole
	errors, toldBefore := 0, 0
	for p.tok.kind != tokEnd {
		first, told := p.tok, len(p.diagnostics)
		statement, ok := p.topLevel()
		if ok {
			if previous = (token{}); statement != nil {
				statements, previous, toldBefore = append(statements, statement), first, told
			}
			continue
		}
		// A line that is not indented enough ends its statement early, and then starts none.
		if p.stumble == first && previous.at.IsValid() && p.blameIndentation(previous) {
			first, statements, p.diagnostics = previous, statements[:len(statements)-1], slices.Delete(p.diagnostics, toldBefore, told)
		} else {
			p.blameIndentation(first)
		}
		errors, previous = errors+1, token{}
		p.skipStatement(first, errors == maxSyntaxErrors)
	}
	if errors > 0 && p.blameDialect(errors) {
		return p.result, p.diagnostics, nil
	}
	p.result.Statements = p.joinStatements(statements)
	return p.result, p.diagnostics, nil
}

func newParser(file *source.File, names *Names, firstClass bool) *parser {
	p := &parser{result: &File{Source: file}}
	p.lexer, p.firstClass = lexer{file: file, text: file.Text, names: names, column: 1, newLine: true}, firstClass
	return p
}

func (p *parser) topLevel() (statement *Statement, ok bool) {
	defer func() {
		if reason := recover(); reason != nil && reason != (giveUp{}) {
			panic(reason)
		}
	}()
	p.depth, p.inGuard, p.stumble, p.itemStart = 0, false, token{}, p.tok.at
	if p.tok.kind == tokInclude {
		p.result.Includes = append(p.result.Includes, p.include())
		return nil, true
	}
	return p.statement(), true
}

func (p *parser) resumeAt(t token) {
	p.restart(t)
	p.index = 0
	p.tok = p.peek(0)
}

// skipStatement moves from the start of a faulty statement to the next one, noting what it seems to define.
func (p *parser) skipStatement(first token, toEnd bool) {
	failedAt := max(p.tok.at.Start, first.at.End)
	p.seek(first)
	declares, before := false, token{}
	for {
		var t token
		p.next(&t)
		starts := t.kind.startsStatement() || p.firstClass && t.kind == tokName
		if t.kind == tokEnd || !toEnd && starts && t.startsRow && t.column <= first.column && t.at.Start >= failedAt {
			p.resumeAt(t)
			return
		}
		declares = declares || t.kind.declaresType() || t.kind == tokInclude
		named := before.kind == tokFun || before.kind == tokProc || t.startsRow && t.column <= first.column
		if t.kind == tokName && named || t.kind == tokUpper && declares || t.kind == tokUserOp && before.kind == tokOpenParen {
			p.result.Lost = append(p.result.Lost, p.names.all[t.name])
		}
		before = t
	}
}

// peek returns the token n places after the next one.
func (p *parser) peek(n int) token {
	for p.index+n >= len(p.out) {
		p.produce()
	}
	return p.out[p.index+n]
}

func (p *parser) advance() {
	if !p.tok.implied {
		p.last = p.tok.at
	}
	if p.index++; p.index == len(p.out) {
		p.index = p.refill()
	}
	p.tok = p.out[p.index]
}

func (p *parser) accept(kind tokenKind) bool {
	if p.tok.kind != kind {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(kind tokenKind) { p.need(kind, "") }

// ident accepts a token of a kind that has a name.
func (p *parser) ident(kind tokenKind, what string) Ident {
	if p.tok.kind != kind {
		p.unexpected(what)
	}
	ident := Ident{p.names.all[p.tok.name], p.tok.at}
	p.advance()
	return ident
}

// from returns the extent from start to the last token accepted.
func (p *parser) from(start source.Span) Extent { return Extent{start.To(p.last)} }

func (p *parser) textOf(at source.Span) string {
	return p.text[at.Start-p.file.Base : at.End-p.file.Base]
}

func (p *parser) descend() {
	if p.depth++; p.depth > source.MaxNesting {
		panic(tooDeep{p.tok.at})
	}
}

// block = "{" item { ";" item } "}"
func (p *parser) block(item func()) {
	p.expect(tokOpenBrace)
	guard := p.enclose()
	for p.blockItem(item); p.accept(tokSemicolon); {
		p.blockItem(item)
	}
	p.endBlock(guard)
}

// block0 = "{" [ item { ";" item } [ ";" ] ] "}"
func (p *parser) block0(item func()) {
	p.expect(tokOpenBrace)
	guard := p.enclose()
	for p.tok.kind != tokCloseBrace {
		if p.blockItem(item); !p.accept(tokSemicolon) {
			break
		}
	}
	p.endBlock(guard)
}

func (p *parser) blockItem(item func()) {
	outer := p.itemStart
	p.itemStart = p.tok.at
	item()
	p.itemStart = outer
}

// enclose allows lambdas again within a block or brackets, and returns what to restore.
func (p *parser) enclose() (guard bool) {
	guard, p.inGuard = p.inGuard, false
	return guard
}

func (p *parser) endBlock(guard bool) {
	if !p.accept(tokCloseBrace) {
		p.unexpected(endOfItem)
	}
	p.inGuard = guard
}

// many = [ item { "," item } [ "," ] ]
func (p *parser) many(item func()) {
	for {
		switch p.tok.kind {
		case tokCloseParen, tokCloseBracket, tokArrow, tokFatArrow, tokBar, tokEquals:
			return
		}
		if item(); !p.accept(tokComma) {
			return
		}
	}
}

// some = item { "," item }
func (p *parser) some(item func()) {
	for item(); p.accept(tokComma); {
		item()
	}
}
