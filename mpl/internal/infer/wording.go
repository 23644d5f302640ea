package infer

import (
	"fmt"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/prose"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/unify"
)

const quoteWidth = 32

// definitionOf returns the function or process whose type an equation brings in, if any.
func definitionOf(why equations.Reason) *syntax.Definition {
	switch subject := why.Subject.(type) {
	case *syntax.Use:
		return subject.Definition
	case *syntax.OperatorUse:
		return subject.Definition
	case *syntax.Call:
		if subject.Process != nil {
			return subject.Process.Definition
		}
	}
	return nil
}

func nameOf(why equations.Reason) string {
	switch subject := why.Subject.(type) {
	case *syntax.Use:
		return subject.Name.Text
	case *syntax.MemberUse:
		return subject.Name.Text
	case *syntax.OperatorUse:
		return subject.Name.Text
	case *syntax.Port:
		return subject.Name.Text
	case *syntax.Definition:
		return subject.Name.Text
	case *syntax.Call:
		if subject.Process != nil {
			return subject.Process.Name.Text
		}
	}
	return "use"
}

func (t *Typing) quote(why equations.Reason) string {
	return "`" + t.sources.Excerpt(why.At, quoteWidth) + "`"
}

func restIsFor(drive *syntax.Drive) string {
	return fmt.Sprintf("the rest of `%s` is for `%s`", drive.By.Name.Text, drive.Loop.Name.Text)
}

func keepsRest(drive *syntax.Drive) string {
	return fmt.Sprintf("keeps the rest of `%s` for `%s`", drive.By.Name.Text, drive.Loop.Name.Text)
}

// describe names the types with a former. Their arguments are not where the disagreement is.
func (t *Typing) describe(former types.Former) string {
	switch shape := t.Store.Shape(former); shape.Kind {
	case types.List:
		return "a list"
	case types.Tuple:
		if shape.Arity == 0 {
			return "the unit `()`"
		}
		return fmt.Sprintf("a tuple of %d", shape.Arity)
	case types.Function:
		if t.Dialect == syntax.FirstClass {
			return "a function"
		}
		return "a function of " + prose.Count(shape.Arity-1, "argument")
	case types.Process:
		return "a process of " + parametersOf(shape)
	case types.Stored:
		return "a stored process"
	case types.Rest:
		return "the rest of a driven channel"
	case types.Protocol:
		return "a channel at a handle of `" + shape.Name + "`"
	case types.ReadyAtInput:
		return "a channel whose input end receives next"
	case types.ReadyAtOutput:
		return "a channel whose output end receives next"
	case types.TopBot:
		return "a finished channel (`TopBot`)"
	case types.Get:
		return "a channel whose output end receives (`Get`)"
	case types.Put:
		return "a channel whose output end sends (`Put`)"
	case types.Tensor, types.Par:
		return "a pair of channels (`" + shape.Name + "`)"
	case types.Neg:
		return "a reversed channel (`Neg`)"
	default:
		if strings.ContainsRune("AEIO", rune(shape.Name[0])) {
			return "an " + shape.Name
		}
		return "a " + shape.Name
	}
}

func parametersOf(process types.Shape) string {
	outputs := process.Arity - process.Values - process.Inputs
	return fmt.Sprintf("%s, %s and %s", prose.Count(process.Values, "value"), prose.Count(process.Inputs, "input"), prose.Count(outputs, "output"))
}

// action says what a command does to its channel.
func (t *Typing) action(why equations.Reason, former types.Former, channel string) string {
	of := ""
	if shape := t.Store.Shape(former); shape.Kind == types.Protocol {
		of = " of `" + shape.Name + "`"
	}
	on := " on " + channel
	if channel == "it" {
		on = ""
	}
	return [...]string{
		equations.Get: "receives a value" + on, equations.Put: "sends a value" + on, equations.Race: "races for a message" + on,
		equations.HPut: "sends a handle" + of + on, equations.HCase: "waits for a handle" + of + on,
		equations.Close: "closes " + channel, equations.Split: "splits " + channel, equations.Fork: "forks " + channel,
	}[why.Rule]
}

// A statement about a place is a clause of a message. Without a subject, that is the source at the place.
type statement struct{ subject, predicate string }

func (s statement) String() string { return strings.TrimSpace(s.subject + " " + s.predicate) }

// demandStep is a demand as a step, whose note reads on from the source.
func (t *Typing) demandStep(o unify.Origin, former types.Former) diag.Step {
	s, what := t.demand(o, former), t.describe(former)
	switch rule := o.Why.Rule; {
	case s.subject == "" || s.subject == t.quote(o.Why):
		return t.step(o.Why.At, s.predicate)
	case rule == equations.Condition:
		return t.step(o.Why.At, "is a condition, which must be "+what)
	case rule == equations.Signature:
		return t.step(o.Why.At, "is the signature, which has "+what)
	case rule == equations.AfterHandle:
		return t.step(o.Why.At, "is followed by "+what)
	case rule == equations.Drive && former == types.Rest.Former():
		return t.step(o.Why.At, keepsRest(o.Why.Subject.(*syntax.Drive)))
	case rule == equations.Drive:
		return t.step(o.Why.At, "defines "+s.subject+", which "+s.predicate)
	case s.subject == "`"+nameOf(o.Why)+"`":
		return t.step(o.Why.At, "uses "+s.subject+", which "+s.predicate)
	}
	return t.step(o.Why.At, s.predicate)
}

// claim is a demand as a clause of a message.
func (t *Typing) claim(o unify.Origin, former types.Former) string {
	s := t.demand(o, former)
	if s.subject == "" && o.Why.Rule.IsAction() {
		s.subject = fmt.Sprintf("the %s end", polarityOf(o.Why))
	} else if s.subject == "" {
		s.subject = t.quote(o.Why)
	}
	return s.String()
}

// demand says what an equation asks for, where that is the given former.
func (t *Typing) demand(o unify.Origin, former types.Former) statement {
	what, name := t.describe(former), "`"+nameOf(o.Why)+"`"
	switch rule := o.Why.Rule; {
	case rule.IsAction():
		return statement{"", t.action(o.Why, former, name)}
	case rule == equations.Condition:
		return statement{"a condition", "must be " + what}
	case rule == equations.Pattern:
		return statement{"", "matches " + what}
	case rule == equations.Signature:
		return statement{"the signature", "has " + what}
	case rule == equations.AfterHandle:
		return statement{"after " + name, "comes " + what}
	case rule == equations.Drive && former == types.Rest.Former():
		return statement{restIsFor(o.Why.Subject.(*syntax.Drive)), ""}
	case rule == equations.Drive:
		return statement{"`" + o.Why.Subject.(*syntax.Drive).Loop.Name.Text + "`", "is " + what}
	case rule == equations.Link:
		return statement{"", "needs " + what}
	case rule == equations.Application:
		return statement{"", "applies " + what}
	case rule == equations.Value && former == types.Char.Former() && strings.HasPrefix(t.sources.Text(o.Why.At), `"`):
		return statement{"", "holds Chars"}
	case o.Why.Subject == nil:
		return statement{"", "is " + what}
	case rule == equations.Match && !o.Imported && former == t.Store.Function(0):
		if m := o.Why.Subject.(*syntax.MemberUse).Member; len(m.Args) == 0 {
			return statement{name, "takes no arguments"}
		}
		return statement{"the pattern", "gives " + name + " no arguments"}
	case !o.Imported:
		return statement{name, "is used as " + what}
	}
	return statement{name, t.position(o, what)}
}

// position says where in the type of a function, process or member a former stands.
func (t *Typing) position(o unify.Origin, what string) string {
	use, _ := o.Why.Subject.(*syntax.MemberUse)
	switch {
	case len(o.Route) == 0 && use != nil && o.Why.Rule >= equations.Match && o.Top == t.Store.Former(t.Selves[use.Member.Of.ID]):
		return "belongs to " + what
	case len(o.Route) == 0 && o.Why.Rule == equations.Arm:
		return "needs " + what
	case len(o.Route) == 0:
		return "is " + what
	case o.Top < 0:
		return "has " + what + " within its type"
	}
	top, within := t.Store.Shape(o.Top), ""
	if len(o.Route) > 1 {
		within = " within"
	}
	switch isResult := o.Route[0] == top.Arity-1; {
	case top.Kind == types.Function && isResult && o.Why.Rule == equations.Match && within == "" && use.Member.Kind() == syntax.Data:
		return "matches " + what
	case top.Kind == types.Function && isResult && within == "":
		return "gives " + what
	case top.Kind == types.Function && isResult:
		return "has " + what + " within its result"
	case top.Kind == types.Process && o.Route[0] >= top.Values:
		if call, ok := o.Why.Subject.(*syntax.Call); ok && top.Arity-top.Values == len(call.Ports.All) {
			return fmt.Sprintf("needs %s on `%s`", what, call.Ports.All[o.Route[0]-top.Values].Name.Text)
		}
		return "needs " + what + " on a channel"
	case top.Kind != types.Function && top.Kind != types.Process:
		return "has " + what + " within its type"
	case within == "":
		return "takes " + what
	}
	return "takes " + what + " within an argument"
}
