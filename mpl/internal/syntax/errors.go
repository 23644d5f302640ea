package syntax

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

// flaw reports an error that leaves the statement's structure clear.
func (p *parser) flaw(code diag.Code, at source.Span, format string, args ...any) {
	p.diagnostics = append(p.diagnostics, diag.Errorf(code, at, format, args...))
	p.flaws++
}

func (p *parser) notInCaMPL(at source.Span, form, hint string) {
	p.diagnostics = append(p.diagnostics, mplinfo.NotInCaMPLAt(at, form).WithHint(hint))
}

// abandon reports a syntax error and gives the statement up.
func (p *parser) abandon(d diag.Diagnostic) {
	p.diagnostics = append(p.diagnostics, d)
	panic(giveUp{})
}

// unexpected reports a syntax error at the next token and abandons the statement.
func (p *parser) unexpected(wanted string) { p.unexpectedIn("", wanted) }

func (p *parser) unexpectedIn(within form, wanted string) {
	written := p.tok
	for n := 1; written.implied; n++ {
		written = p.peek(n)
	}
	at, text := written.at, p.textOf(written.at)
	found, hint := fmt.Sprintf("found `%s`", text), p.hintFor(written, wanted)
	lacksBody := p.tok.implied && written.startsRow && written.column > 1 && p.textOf(p.last) == "->"
	switch {
	case written.kind == tokIllegal:
		p.abandon(p.describeIllegal(written))
	case written.kind == tokEnd:
		at, found = p.last, "the file ends here"
	case p.tok.implied && written.column == 1 && written.kind.startsStatement():
		at, found = p.last, "the definition ends here"
	case p.tok.implied && written.kind == tokIn:
		found = "this `in` first ends the block that it stands in"
	case p.tok.implied && written.startsRow && hint == "" && !lacksBody:
		at, found = p.last, "the line ends here"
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
	if hint == "" {
		p.stumble, hint = written, cmp.Or(p.habitFor(written, wanted), string(within))
	}
	if hint == "" && lacksBody {
		hint = fmt.Sprintf("if this line is the body of the clause above, indent it further than the `%s` that starts that clause", p.textOf(p.itemStart))
	}
	p.abandon(diag.Errorf(diag.Syntax, at, "expected %s, but %s", wanted, found).WithHint(hint))
}

const (
	endOfItem   = "the end of this item"
	aDefinition = "a definition, such as `fun`, `proc`, `data` or `protocol`"
)
