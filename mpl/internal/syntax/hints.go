package syntax

import (
	"cmp"
	"fmt"
	"strings"
)

// A form shows how a construct is written. It is the hint of an error in the construct's own punctuation.
type form string

const (
	getForm       form = "write `get PATTERN on CHANNEL`"
	putForm       form = "write `put VALUE on CHANNEL`"
	hputForm      form = "write `hput HANDLE on CHANNEL`"
	hcaseForm     form = "write `hcase CHANNEL of`, and under it a branch `HANDLE -> …` for each handle"
	splitForm     form = "write `split c into a, b`"
	forkForm      form = "write `fork c as`, and under it two branches `a -> …`; to keep both halves in one process, write `split c into a, b`"
	callForm      form = "a process is called as `name(values | inputs => outputs)`, with the `|` and the `=>` even where a list is empty"
	processForm   form = "a clause of a process is `values | inputs => outputs -> body`, with the `|` and the `=>` even where a list is empty"
	partForm      form = "a part of a `plug` is a call, or `inputs => outputs -> body`"
	signatureForm form = "the type of a process is `Values | Inputs => Outputs`"
	arrowForm     form = "the type of a function is `A, B -> C`, or without parameters `-> C`"
	functionForm  form = "parameters come after the `=`, in each clause: `fun name = x, y -> result`"
	procForm      form = "parameters come after the `=`, in each clause: `proc name = values | inputs => outputs -> body`"
	clauseForm    form = "a clause is `patterns -> result`, with commas between its patterns; with none it is `-> result`"
	armForm       form = "an arm of a `fold` or `unfold` is `Member : patterns -> result`, even with no patterns"
	fieldForm     form = "a field of a record is `Destructor := patterns -> result`, even with no patterns"
	ifForm        form = "write `if CONDITION then … else …`, always with both branches"
)

// memberForms are by the kind of group.
var memberForms = [...]form{
	Data:       "a constructor is `Name :: A, B -> S`, or without arguments `Name :: -> S`",
	Codata:     "a destructor is `Name :: A, S -> B`, or without arguments `Name :: S -> B`",
	Protocol:   "a handle of a protocol is `Name :: P => S`; with the state variable first, it would be of a coprotocol",
	Coprotocol: "a handle of a coprotocol is `Name :: S => P`; with the state variable last, it would be of a protocol",
}

// need is expect, within a form.
func (p *parser) need(kind tokenKind, within form) {
	if !p.accept(kind) {
		p.unexpectedIn(within, "`"+tokenText[kind]+"`")
	}
}

// hintFor knows the slips that MPL's tokens and layout invite.
func (p *parser) hintFor(t token, wanted string) string {
	text := p.textOf(t.at)
	switch {
	case t.kind == tokInt && text[0] == '-':
		return "a minus sign next to a digit is part of the number; to subtract, put a space after it"
	case t.kind == tokUserOp && strings.HasSuffix(text, "_"):
		return "`_` continues an operator; put a space before it"
	case p.tok.implied && wanted != "a pattern" && (t.kind == tokThen || t.kind == tokElse || t.kind == tokWhere || t.kind == tokAnd):
		return fmt.Sprintf("indent `%s` further than the start of the item that it continues", text)
	case wanted == whereOfLet && !p.tok.implied && t.kind != tokEquals:
		return "a `let` has definitions, such as `fun f = …` or `x = …`, and then `in`"
	case t.kind == tokIn && wanted == "`in`" && !p.out[p.index-1].implied:
		return "`in` always ends an indented block, so write the items of this `let` without braces"
	case t.kind == tokIn && wanted == "`in`" && t.startsRow:
		return "this `in` is left of the clause that holds its `let`; indent it as far as that clause, and the items of the `let` further"
	case t.kind == tokIn || wanted == "`in`":
		return "put `in` on a line of its own, left of the first item of the `let`"
	case wanted == endOfItem && (t.kind == tokCloseParen || t.kind == tokCloseBracket || t.kind == tokComma):
		return "a bracket or comma does not end a block; write the block in braces, or move this to a new line further left"
	case wanted == endOfItem && t.kind == tokOn && !t.startsRow:
		return "`on` does not end a block; write the block in braces, or put the value last, under `on CHANNEL do`"
	case wanted == whereOfLet && t.kind == tokEquals:
		return "a `let` names one value; to take a value apart, write `case VALUE of PATTERN -> …`"
	case t.kind == tokDot && strings.HasPrefix(p.textOf(cmp.Or(p.last, t.at)), "-"):
		return "there is no negative Double"
	case (t.kind == tokIf || t.kind == tokLet) && wanted == "an expression" && !p.tok.implied:
		return fmt.Sprintf("an operand that starts with `%s` needs brackets", text)
	case t.kind == tokPar || t.kind == tokTensor:
		return "`(+)` and `(*)` do not associate; add brackets"
	}
	return ""
}

// habitFor knows the slips that come of other languages.
func (p *parser) habitFor(t token, wanted string) string {
	text := p.textOf(t.at)
	switch {
	case p.tok.implied:
	case strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*"):
		return "a comment starts with `--`, or stands between `{-` and `-}`"
	case t.kind.startsStatement() && t.column == 1 && wanted == "a pattern":
		return "a clause above starts in the first column, so this is read as one more; indent the clauses of a definition"
	case t.kind == tokWhere:
		return "only a `defn` has a `where`; inside a clause, write `let` with the definitions, and then `in`"
	case text == "<-":
		return "to receive a value, " + string(getForm)
	case t.kind == tokEquals && wanted == "`then`":
		return "to compare, write `==`"
	case t.kind == tokHasType && wanted == "`->`":
		return "a list with a first item is `x : rest`, with one colon; a signature follows the name of its function"
	case t.kind == tokBar && wanted == "`->`":
		return "only a process has channels, and it starts with `proc`; for a guard, use `switch`"
	case t.kind == tokArrow && wanted == endOfItem && p.lastType == p.last.End:
		return "a type has one arrow, with commas between the arguments: `A, B -> C`"
	case t.kind == tokLet && wanted == "a command":
		return "`let` is not a command; to name a value, write `case VALUE of x -> do …`"
	case t.kind == tokName && wanted == "a type":
		return "the name of a type starts with a capital letter"
	case t.kind == tokName && wanted == "a handle":
		return "a handle starts with a capital letter; a value is sent with `put`"
	case t.kind == tokUpper && strings.HasPrefix(wanted, "the name of the "), t.kind == tokUpper && wanted == "the name of a channel":
		return "such a name starts with a small letter"
	case t.kind == tokName && wanted == aDefinition && t.column == 1:
		return "a function starts with `fun`, and a process with `proc`"
	case wanted == "a pattern" && (t.kind == tokIf || t.kind == tokLet || t.kind == tokCase || t.kind == tokSwitch || t.kind == tokFold || t.kind == tokUnfold):
		return string(clauseForm)
	case !p.firstClass && !t.startsRow && p.startsArgument() && (wanted != "`on`" || p.peek(1).kind == tokOn) && p.lastName == p.last && p.last.IsValid():
		return fmt.Sprintf("if this is an argument of `%[1]s`, write `%[1]s(…)`", p.textOf(p.last))
	}
	return ""
}
