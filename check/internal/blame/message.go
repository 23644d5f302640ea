package blame

import (
	"fmt"
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

func (f fault) siteText() string { return f.words.Sources.Excerpt(f.Site(f.demand.Site).At, 24) }

func (f fault) badOperand(d *diag.Diagnostic) {
	takes, operator := "integers and strings", f.siteText()
	switch f.demand.Takes &^ machine.IsUnknown {
	case machine.IsInt:
		takes = "integers"
	case machine.IsStr:
		takes = "strings"
	}
	place := f.place(describe.Code(operator))
	if owner := f.words.Owner(f.Site(f.demand.Site).At); f.inside != "" && slices.Contains([]string{"show", "fail", "ord", "chars"}, owner) {
		operator, place = owner, describe.Code(owner)
	}
	d.Message = fmt.Sprintf("%s can reach %s, which takes only %s", f.value(), place, takes)
	d.Label, d.Hint = "takes only "+takes, f.operandHint(operator)
}

func (f fault) operandHint(operator string) string {
	kind := f.Program.Heads.Kind(f.head)
	isList := f.head == machine.HeadOf(core.Cons) || f.head == machine.HeadOf(core.Nil)
	switch {
	case kind == machine.IsClosure && operator == "-" && f.Site(f.demand.Site).Form == machine.Tight:
		return "`f -1` is a subtraction; to pass a negative number, write `f (-1)`"
	case f.inside != "" && kind&machine.IsData != 0:
		return ""
	case operator == "++" && isList:
		return "`++` joins strings; `append` joins lists"
	case operator == "++" && kind == machine.IsInt:
		return "`show` turns an integer into a string"
	case operator == "+" && kind == machine.IsStr:
		return "`++` joins strings"
	case strings.ContainsAny(operator, "<>") && kind == machine.IsStr:
		return "`compare a b` orders strings, and gives `Less`, `Equal` or `Greater`"
	case (operator == "==" || operator == "/=") && kind == machine.IsConstructor:
		return fmt.Sprintf("`%s` does not compare constructors; match on the value instead", operator)
	case kind == machine.IsConstructor && !isList && f.Program.Heads.Arity(f.head) > 0:
		return "to use what it holds, take that out with a match first"
	default:
		return f.valueHint()
	}
}

// valueHint is for values that are seldom where the writer meant them to be.
func (f fault) valueHint() string {
	origin := f.Site(f.way.moves[0].site)
	switch lambda := f.lambda(); {
	case f.head == machine.Future && isBareFuture(origin):
		return "in `e | x, rest -> …` with no other branch, `x` is the future: write `!x`, or `x@_` for the answer"
	case f.head == machine.Future:
		return fmt.Sprintf("a future is not its content: `!%s` waits for that", f.nameOfFuture(origin))
	case origin.Role == machine.ImplicitSkip && origin.At.IsValid() && f.words.Sources.Text(source.Span{Start: max(origin.At.Start-3, f.words.Sources.File(origin.At.Start).Base), End: origin.At.Start}) == "if ":
		return "`=` defines a name: compare with `==`"
	case origin.Role == machine.ImplicitSkip:
		return "a block that ends in a definition, a send, a `bind` or a match that falls through has no value of its own"
	case lambda == nil:
		return ""
	case lambda.IsReturn:
		return "`return e` is a process that answers with `e`, and is not `e` itself: a match or `ask` gets the answer"
	case lambda.Function != nil && lambda.ParamName != "":
		return fmt.Sprintf("an argument may be missing: `%s` still awaits `%s`", lambda.Function.Name, lambda.ParamName)
	case lambda.Function != nil:
		return fmt.Sprintf("an argument may be missing: `%s` still awaits one", lambda.Function.Name)
	default:
		return "an argument may be missing: the function still awaits a message"
	}
}

// nameOfFuture returns the name that a send gives its future.
func (f fault) nameOfFuture(origin *machine.Site) string {
	text := f.words.Sources.Text(origin.At)
	if end := strings.IndexAny(text, ", <"); origin.Form == machine.WithArrow && end > 0 && f.words.IsUsers(origin.At) {
		return text[:end]
	}
	return "r"
}

// isBareFuture reports whether a future is made by a match, where the writer may have taken it for the answer.
func isBareFuture(origin *machine.Site) bool {
	return origin.Role == machine.Sent && origin.Form != machine.WithArrow
}

func (f fault) notAFuture(d *diag.Diagnostic) {
	use := f.siteText()
	if f.Site(f.demand.Site).Role == machine.Waited && use != "" {
		use = use[:1]
	}
	d.Message = fmt.Sprintf("%s can reach %s, which takes only a future", f.value(), f.place(describe.Code(use)))
	d.Label = "takes only a future"
	switch lambda := f.lambda(); {
	case use == "return" || use == "bind" && f.inside != "":
		d.Message = fmt.Sprintf("%s can be sent to a process that awaits a future to answer", f.value())
		d.Hint = "get the answer first, with a match or `r, rest <- …`, and send the next message to `rest`"
	case use == "!" && f.words.Sources.IsBangBetweenWords(d.At):
		d.Hint = "`!` does not send a message: for `process ! message` write `process message`, and to answer a future `bind r = message`"
	case use == "!" && (f.head == machine.True || f.head == machine.False):
		d.Hint = fmt.Sprintf("`!` waits for a future, and does not negate: write `not %s`", strings.TrimSpace(f.siteText()[1:]))
	case lambda != nil && use != "bind":
		d.Hint = "a process answers only when it is sent a future: `r <- p` makes one, and `ask p` gives the answer"
	case use == "?":
		d.Hint = "to match on a value, leave out the `?`"
	case use == "!" && f.head != machine.Empty:
		d.Hint = "a value needs no `!`; only `r <- …` makes a future"
	}
}

func (f fault) badReceiver(d *diag.Diagnostic) {
	where, match, isMatched := "here", "this match", f.Site(f.demand.Site).Role == machine.Asked
	if f.inside != "" {
		where, match = "inside "+f.inside, f.place("a match")
	}
	if d.Message = fmt.Sprintf("%s can be sent a message %s, but it takes no message", f.value(), where); isMatched {
		d.Message = fmt.Sprintf("%s can reach %s, but it cannot be matched on", f.value(), match)
	}
	d.Label, d.Hint = "needs a function or a constructor", f.valueHint()
	if origin := f.Site(f.way.moves[0].site); f.head == machine.Future && isMatched && !isBareFuture(origin) {
		name := f.nameOfFuture(origin)
		d.Hint = fmt.Sprintf("a future is not its content: `!%s` waits for that, and `?%[1]s | …` matches on it", name)
	} else if f.head == machine.Empty && origin.Role != machine.ImplicitSkip {
		d.Hint = "the process has ended by then"
	}
}

func (f fault) badQuestion(d *diag.Diagnostic, message machine.Head) {
	sent := f.words.Head(message)
	if f.inside != "" { // What the prelude sends is often only what an earlier wrong call has left.
		sent = "a message"
	}
	d.Message = fmt.Sprintf("%s can be sent %s, but it is not a function", f.value(), f.place(sent))
	d.Label = "needs a function here"
	constructor := f.Program.Heads.Constructor(f.head)
	isReturned := false
	for _, m := range f.way.moves {
		isReturned = m.kind == returned || isReturned && m.kind == named
	}
	switch {
	case strings.HasPrefix(f.words.Sources.Text(f.Site(f.way.moves[0].site).At), "-") && f.inside != "":
		d.Hint = "`(- 1)` is a negative number, and no section: write `\\x -> x - 1`"
	case isReturned && f.inside != "":
		d.Hint = fmt.Sprintf("%s may give a function more arguments than it has parameters", f.inside)
	case isReturned:
		d.Hint = "there may be one argument too many, or brackets may be missing around an argument"
	case constructor != nil && constructor.Arity == 0 && constructor.ID > core.Cons:
		d.Hint = fmt.Sprintf("constructors are not functions: write `\\x -> %s x`", constructor.Name)
	default:
		d.Hint = "a constructor, an integer or a string takes only a future, which it binds to itself"
	}
}
