package syntax

import (
	"fmt"
	"strings"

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
	p := &parser{result: &File{Source: file}}
	p.lexer = lexer{file: file, text: file.Text, names: names, column: 1, newLine: true}
	p.firstClass = dialect == FirstClass
	p.next(&p.ahead)
	p.resumeAt(p.ahead)
	var statements []*Statement
	for errors := 0; p.tok.kind != tokEnd; {
		first := p.tok
		if statement, ok := p.topLevel(); !ok {
			errors++
			p.skipStatement(first, errors == maxSyntaxErrors)
		} else if statement != nil {
			statements = append(statements, statement)
		}
	}
	p.result.Statements = p.joinStatements(statements)
	return p.result, p.diagnostics, nil
}

func (p *parser) topLevel() (statement *Statement, ok bool) {
	defer func() {
		if reason := recover(); reason != nil && reason != (giveUp{}) {
			panic(reason)
		}
	}()
	p.depth, p.inGuard = 0, false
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
		p.refill()
		p.index = 1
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

func (p *parser) expect(kind tokenKind) {
	if !p.accept(kind) {
		p.unexpected("`" + tokenText[kind] + "`")
	}
}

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

// flaw reports an error that leaves the statement's structure clear.
func (p *parser) flaw(code diag.Code, at source.Span, format string, args ...any) {
	p.diagnostics = append(p.diagnostics, diag.Errorf(code, at, format, args...))
	p.flaws++
}

// unexpected reports a syntax error at the next token and abandons the statement.
func (p *parser) unexpected(wanted string) {
	written := p.tok
	for n := 1; written.implied; n++ {
		written = p.peek(n)
	}
	at, text := written.at, p.textOf(written.at)
	found := fmt.Sprintf("found `%s`", text)
	switch {
	case written.kind == tokIllegal:
		p.diagnostics = append(p.diagnostics, p.describeIllegal(written))
		panic(giveUp{})
	case written.kind == tokEnd:
		at, found = p.last, "the file ends here"
	case p.tok.implied && written.column == 1 && written.kind.startsStatement():
		at, found = p.last, "the definition ends here"
	case p.tok.implied && written.kind == tokIn:
		found = "this `in` first ends the block that it stands in"
	case p.tok.implied && p.tok.kind == tokSemicolon:
		found = "the indentation of this line starts a new item of the block"
	case p.tok.implied && written.startsRow:
		found = "the indentation of this line ends the block"
	case written.kind == tokString:
		found = "found a string"
	case len(text) > 40:
		found = fmt.Sprintf("found `%s…`", strings.ToValidUTF8(text[:40], ""))
	case written.kind >= firstKeyword:
		found = fmt.Sprintf("found the keyword `%s`", text)
	}
	p.diagnostics = append(p.diagnostics, diag.Errorf(diag.Syntax, at, "expected %s, but %s", wanted, found).WithHint(p.hintFor(written, wanted)))
	panic(giveUp{})
}

// hintFor knows the slips that MPL's tokens and layout invite.
func (p *parser) hintFor(t token, wanted string) string {
	text := p.textOf(t.at)
	switch {
	case t.kind == tokInt && text[0] == '-':
		return "a minus sign next to a digit is part of the number; to subtract, put a space after it"
	case t.kind == tokUserOp && strings.HasSuffix(text, "_"):
		return "`_` continues an operator; put a space before it"
	case p.tok.implied && (t.kind == tokThen || t.kind == tokElse || t.kind == tokWhere || t.kind == tokAnd):
		return fmt.Sprintf("indent `%s` further than the start of the item that it continues", text)
	case t.kind == tokIn && wanted == "`in`" && !p.out[p.index-1].implied:
		return "`in` always ends an indented block, so write the items of this `let` without braces"
	case t.kind == tokIn && wanted == "`in`" && t.startsRow:
		return "this `in` is left of the clause that holds its `let`; indent it as far as that clause, and the items of the `let` further"
	case t.kind == tokIn || wanted == "`in`":
		return "put `in` on a line of its own, left of the first item of the `let`"
	case wanted == endOfItem && (t.kind == tokCloseParen || t.kind == tokCloseBracket || t.kind == tokComma):
		return "a bracket or comma does not end a block; write the block in braces, or move this to a new line further left"
	case (t.kind == tokIf || t.kind == tokLet) && wanted == "an expression":
		return fmt.Sprintf("an operand that starts with `%s` needs brackets", text)
	case t.kind == tokDouble && wanted == "a pattern":
		return "a Double cannot be a pattern; compare it with `==`"
	case t.kind == tokPar || t.kind == tokTensor:
		return "`(+)` and `(*)` do not associate; add brackets"
	}
	return ""
}

const endOfItem = "the end of this item"

// block = "{" item { ";" item } "}"
func (p *parser) block(item func()) {
	p.expect(tokOpenBrace)
	guard := p.enclose()
	for item(); p.accept(tokSemicolon); {
		item()
	}
	p.endBlock(guard)
}

// block0 = "{" [ item { ";" item } [ ";" ] ] "}"
func (p *parser) block0(item func()) {
	p.expect(tokOpenBrace)
	guard := p.enclose()
	for p.tok.kind != tokCloseBrace {
		if item(); !p.accept(tokSemicolon) {
			break
		}
	}
	p.endBlock(guard)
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
