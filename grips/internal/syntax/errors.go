package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// An expectation is what the grammar wants next, in the words of a message.
type expectation string

const (
	wantExpression  expectation = "an expression"
	wantPattern     expectation = "a pattern"
	wantParameter   expectation = "a parameter"
	wantName        expectation = "a name"
	wantFuture      expectation = "the name of a future"
	wantInteger     expectation = "an integer"
	wantBranch      expectation = "a branch, as in `| pattern -> …`"
	wantEquals      expectation = "`=`"
	wantBackArrow   expectation = "`<-`"
	wantBranchArrow expectation = "`->` to end the branch's pattern"
	wantLambdaArrow expectation = "`->` to end the lambda's parameters"
	wantGroupCloser expectation = "`)`"
	wantListCloser  expectation = "`]`"
	wantStatement   expectation = "a new statement"
)

// The hints that several errors give.
const (
	continuationHint = "a line that goes on with the one before must be indented further"
	fieldsHint       = "only a constructor, which starts with an upper-case letter, takes fields in a pattern"
	ifHint           = "the form is `if … then … else …`"
)

func syntaxError(at source.Span, format string, args ...any) diag.Diagnostic {
	return diag.Errorf(diag.Syntax, at, format, args...)
}

// quote returns the start of a span's text in backquotes.
func (p *parser) quote(at source.Span) string {
	const longest = 30
	whole := p.Text(at)
	shown, _, _ := strings.Cut(whole[:min(len(whole), 4*longest)], "\n")
	if runes := []rune(shown); len(runes) > longest {
		shown = string(runes[:longest])
	}
	if len(shown) < len(whole) {
		shown = strings.TrimSpace(shown) + " …"
	}
	return "`" + shown + "`"
}

// refuse fails with problem, unless the current token is itself unreadable or a habit explains it better.
func (p *parser) refuse(problem diag.Diagnostic, wanted expectation) {
	isNear := p.next() != endOfLine || problem.At == p.token.at
	if habit, ok := p.habit(wanted, isNear); ok {
		problem = habit
	} else if isNear && p.token.kind == stray {
		described := source.DescribeStray(p.Text(p.token.at))
		problem = syntaxError(p.token.at, "%s", described.Message).WithHint(described.Hint)
	} else if isNear && p.token.kind == badString {
		problem = p.describeBadString()
	}
	p.fail(problem)
}

// unexpected fails because the current token is not what is wanted, and returns a node in its place.
func (p *parser) unexpected(wanted expectation) ID {
	if !p.failed() {
		p.refuse(p.describeUnexpected(wanted), wanted)
	}
	return p.finish(Bad, p.previous.End, 0)
}

func (p *parser) describeUnexpected(wanted expectation) diag.Diagnostic {
	t := p.token
	switch {
	case t.kind == endOfText:
		return syntaxError(p.previous, "expected %s after %s, but the file ends", wanted, p.quote(p.previous))
	case t.startsLine && t.kind.isAwaited() && t.at.Start != p.statementStart:
		return syntaxError(p.previous, "expected %s after %s, but the line ends", wanted, p.quote(p.previous))
	case p.next() == endOfLine:
		return syntaxError(p.previous, "expected %s after %s, but the line ends", wanted, p.quote(p.previous)).
			WithHint("a line that goes on with this one must be indented further")
	case p.isAtLaterStatement():
		return p.describeMisplaced()
	}
	return syntaxError(t.at, "expected %s, but found %s", wanted, p.quote(t.at)).WithHint(p.hintFor(wanted))
}

// isAtLaterStatement reports whether the current token starts a statement that does not lead an inner block.
func (p *parser) isAtLaterStatement() bool {
	start := p.token.at.Start
	return start == p.statementStart || start == p.layout.statementStart && start != p.layout.start
}

func (p *parser) hintFor(wanted expectation) string {
	switch kind := p.token.kind; {
	case wanted == wantFuture && !kind.isKeyword():
		return "only a name can follow " + p.quote(p.previous) + "; name the future first, as in `let r = …`"
	case kind.isKeyword() && (wanted != wantExpression || p.window.peek(1).kind == equals):
		return p.quote(p.token.at) + " is a keyword, so it cannot be a name"
	case kind == constructor && wanted == wantName:
		return "a name starts with a lower-case letter; " + p.quote(p.token.at) + " is a constructor"
	case kind == wildcard:
		return "`_` stands where a name is introduced, and has no value"
	case kind == minus && wanted == wantExpression:
		return "put a negative operand in parentheses, as in `a * (-1)`"
	case kind == minus:
		return "put a negative number in parentheses, as in `(-1)`"
	case kind == at && wanted == wantEquals:
		return "to name the whole value, put the pattern in parentheses: `let (x@(…)) = …`"
	case kind == equals && wanted == wantLambdaArrow:
		return "write `\\x -> …`"
	case kind == arrow && wanted == wantEquals:
		return "a definition is written `name parameters = …`"
	case kind.startsStatement() && wanted == wantExpression:
		return needsParentheses(p.quote(p.token.at))
	case kind == closeList && p.Text(p.previous) == ",":
		return "a list has no comma after its last item"
	case kind.startsPattern() && wanted == wantBranchArrow:
		return fieldsHint
	}
	return ""
}

func needsParentheses(word string) string {
	return "as an operand or an argument, an expression that starts with " + word + " needs parentheses"
}

// describeMisplaced explains a token that nothing open can take.
func (p *parser) describeMisplaced() diag.Diagnostic {
	t, word := p.token, p.quote(p.token.at)
	switch t.kind {
	case closeGroup, closeList:
		return syntaxError(t.at, "this %s closes nothing", word).WithHint("delete it, or add the opening bracket")
	case thenWord, elseWord:
		return syntaxError(t.at, "this %s belongs to no `if`", word).WithHint(ifHint)
	case inWord:
		return syntaxError(t.at, "this `in` belongs to no `let`").WithHint("`in` is optional, and can only come straight after the right-hand side of a `let`")
	case bar:
		return syntaxError(t.at, "this `|` has no expression before it to match on")
	case equals:
		return syntaxError(t.at, "`=` cannot stand in an expression").
			WithHint("compare with `==`; a definition starts a statement, with a lower-case name or with `let`")
	case arrow:
		return syntaxError(t.at, "this %s belongs to no branch or lambda", word).WithHint("a branch is `| pattern -> …`, and a lambda is `\\x -> …`")
	case backArrow:
		return syntaxError(t.at, "only one or two names can stand before %s", word).WithHint("a send is `r <- …` or `r, rest <- …`; to compare with a negative number, write `< -1`")
	case comma:
		return syntaxError(t.at, "this `,` stands outside a list or a tuple").WithHint("separate arguments with spaces, and statements with `;` or a new line")
	case at:
		return syntaxError(t.at, "`@` can only stand in a pattern, after a name")
	}
	switch {
	case t.kind.isKeyword() && p.window.peek(1).kind == equals:
		return syntaxError(t.at, "%s is a keyword, so it cannot be a name", word)
	case t.kind == letWord || t.kind == letrecWord || t.kind == bindWord:
		return syntaxError(t.at, "%s starts a statement, but stands in the middle of an expression", word).
			WithHint("line it up with the statement before it, or put it in parentheses")
	case t.kind.startsStatement() && !t.kind.startsAtom():
		return syntaxError(t.at, "%s cannot stand in the middle of an expression", word).WithHint(needsParentheses(word))
	case p.isAtLaterStatement():
		return syntaxError(t.at, "a statement cannot start with %s", word).WithHint(continuationHint)
	}
	return syntaxError(t.at, "%s cannot stand here", word)
}

// leftOver fails on a token that is left when the file's statement last has ended.
func (p *parser) leftOver(last ID) {
	switch {
	case p.failed():
	case p.token.kind == semicolon:
		p.afterPlainExpression(last)
	default:
		p.refuse(p.describeMisplaced(), wantStatement)
	}
}

func (p *parser) afterPlainExpression(last ID) {
	if !p.token.kind.startsStatement() && p.token.kind != semicolon {
		p.refuse(p.describeMisplaced().WithHint(continuationHint), wantStatement)
		return
	}
	at := p.Nodes[last].At
	problem := syntaxError(p.token.at, "no statement can follow %s, since that is the value of its block", p.quote(at)).
		WithHint("to run it and go on, write `let _ = " + p.quote(at)[1:] + "; to go on with it on this line, indent the line further")
	if p.token.kind == semicolon {
		problem.Hint = "to run it and go on, write `let _ = " + p.quote(at)[1:]
	}
	problem.Notes = []diag.Step{{At: at, Note: "the block's value"}}
	p.refuse(problem, wantStatement)
}

func (p *parser) overIndented(last ID) {
	if p.Nodes[last].Kind == Equation {
		p.refuseWhereClause(last)
	}
	problem := syntaxError(p.token.at, "this line is indented further than the statement before it, but cannot go on with it").
		WithHint("line it up with the statements of the block that it belongs to")
	problem.Notes = []diag.Step{{At: p.Nodes[last].At, Note: "the statement before it"}}
	p.refuse(problem, wantStatement)
}

func (p *parser) missingBlock() {
	if p.failed() {
		return
	}
	problem := syntaxError(p.previous, "expected an expression after %s, but the line ends", p.quote(p.previous))
	if p.token.kind.startsStatement() {
		problem.Hint = "if the next line is meant to follow it, indent that line further than this one"
	}
	p.fail(problem)
}

func (p *parser) unclosed(opening token) {
	if p.failed() {
		return
	}
	bracket, closer := p.quote(opening.at), wantGroupCloser
	if opening.kind == openList {
		closer = wantListCloser
	}
	problem := syntaxError(p.token.at, "expected %s, but found %s", closer, p.quote(p.token.at))
	problem.Notes = []diag.Step{{At: opening.at, Note: "the " + bracket + " that is still open"}}
	switch kind := p.token.kind; {
	case opening.extent == 0 && (p.token.startsLine || kind.isAwaited()), kind == equals && p.indentation == 1 && p.line > opening.at.Start:
		problem = syntaxError(opening.at, "this %s is never closed", bracket).WithHint("add the " + string(closer))
	case kind == semicolon:
		problem.Hint = "`;` can only follow a definition, a send, a `bind` or a match; to run an expression and go on, write `let _ = …`"
	case kind.startsPattern():
		problem.Hint = fieldsHint
	case kind != closeGroup && kind != closeList && !kind.isOperator():
		problem.Hint = p.describeMisplaced().Hint
	}
	p.refuse(problem, closer)
}

func (p *parser) unfinishedIf(keyword source.Span, word tokenKind) {
	if p.failed() {
		return
	}
	problem := syntaxError(keyword, "this `if` has no `then`").WithHint(ifHint)
	if word == elseWord {
		problem = syntaxError(keyword, "this `if` has no `else`").WithHint("both are needed; `else skip` goes on with the statements after the `if`")
	}
	if kind := p.token.kind; !p.token.startsLine && !kind.isAwaited() && kind != semicolon {
		problem = p.describeMisplaced()
	}
	p.refuse(problem, wantStatement)
}

func (p *parser) chainedComparison() {
	p.refuse(syntaxError(p.token.at, "comparisons cannot be chained").WithHint("join them with `&&`, as in `a < b && b < c`"), wantStatement)
}

func (p *parser) restOfContent() {
	p.fail(syntaxError(p.token.at, "a branch of `?` cannot name a rest, since `?` sends nothing").
		WithHint("name the rest where the future is sent: `r, rest <- …`"))
}

func (p *parser) barAfterReturn() {
	p.fail(syntaxError(p.token.at, "a match cannot start after `return …` without parentheses").
		WithHint("write `return (x | …)` or `(return x) | …`; if this is the next branch, put its `|` under the first"))
}

func (p *parser) misalignedBar(innermost openMatch) {
	problem := syntaxError(p.token.at, "this `|` lines up with no open match").WithHint("put it right under the first `|` of its match")
	problem.Notes = []diag.Step{{At: innermost.firstBar, Note: "the first `|` of the nearest match"}}
	p.fail(problem)
}

func (p *parser) barAfterLiteral(literal ID, innermost openMatch) {
	problem := syntaxError(p.token.at, "this `|` would start a new match on %s, not the next branch", p.quote(p.Nodes[literal].At)).
		WithHint("once a match takes several lines, each branch needs a line of its own, with its `|` under the first")
	problem.Notes = []diag.Step{{At: innermost.firstBar, Note: "the first `|` of the match"}}
	p.fail(problem)
}

func (p *parser) describeBadString() diag.Diagnostic {
	literal := p.Text(p.token.at)
	for i := 1; i < len(literal); {
		r, size := utf8.DecodeRuneInString(literal[i:])
		start := p.token.at.Start + source.Pos(i)
		switch {
		case startsWithEscape(literal[i:]):
			size = 2
		case r == '\\' && i+1 < len(literal):
			_, size = utf8.DecodeRuneInString(literal[i+1:])
			at := source.Span{Start: start, End: start + source.Pos(1+size)}
			return syntaxError(at, "a string has no escape %s", p.quote(at)).WithHint("the escapes are `\\n`, `\\t`, `\\\"` and `\\\\`; any other character stands for itself")
		case r == utf8.RuneError && size == 1:
			described := source.DescribeStray(literal[i:])
			return syntaxError(source.Span{Start: start, End: start + 1}, "%s", described.Message).WithHint(described.Hint)
		}
		i += size
	}
	problem := syntaxError(p.token.at, "this string is not closed on its line").WithHint("add the `\"`; for a line break inside it, write `\\n`")
	if i := strings.IndexAny(literal, "“”"); i >= 0 {
		r, _ := utf8.DecodeRuneInString(literal[i:])
		problem.Hint = fmt.Sprintf("`%c` (%U) is a typeset character, perhaps pasted from a PDF; write `\"`", r, r)
	}
	return problem
}
