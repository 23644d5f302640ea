package lower

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/cycles"
)

// leastToCut is the nodes of a program of some thousand lines. A smaller one is collected whole in a few milliseconds.
const leastToCut = 10_000

// A summarised is a function with the two automata that stand for its summary.
type summarised struct {
	core.Summary
	stub   *machine.Function
	ensure *machine.Compute // nil if the function is left out
}

// summarise guesses a summary for each large function that is no part of a larger recursion. Such a function has one
// frame for all its calls, so next to nothing is lost by putting the summary between them.
func (l *linker) summarise() {
	nodes, hasOutlines := 0, false
	for i, global := range l.Core.Globals {
		nodes, hasOutlines = nodes+int(l.surveys[i].nodes), hasOutlines || global.Earlier.IsLeftOut
	}
	if !l.Core.Language.IsCore || nodes < leastToCut && !hasOutlines {
		return
	}
	l.summarised = map[cycles.Vertex]*summarised{}
	for i, global := range l.Core.Globals {
		function, summary := l.Automata[i].Function, global.Earlier.Summary
		if global.Earlier.IsLeftOut && function != nil {
			stub := l.stub(global, function, summary)
			l.summarised[cycles.Vertex(i)], function.Lambda = &summarised{Summary: summary, stub: stub}, stub.Lambda
		} else if function != nil && !function.Group.IsSmall() && !global.IsBuiltin && len(l.order[l.components[i]]) == 1 {
			if summary = guessSummary(global.Value); summary.Parameters > 0 {
				l.summarised[cycles.Vertex(i)] = &summarised{summary, l.stub(global, function, summary), l.ensure(global, summary)}
			}
		}
	}
}

func anyScalar(isStr bool) machine.Head {
	if isStr {
		return machine.AnyStr
	}
	return machine.AnyInt
}

// stub is the rule for a call of a function with a summary: it demands each kind, and gives any value of the last.
func (l *linker) stub(global *core.Global, of *machine.Function, summary core.Summary) *machine.Function {
	at, base := global.Name.At, of.Group.Base
	stub := &machine.Function{Name: of.Name, Group: &machine.Group{Place: of.Group.Place, Slot: of.Group.Slot, Base: base, Members: 1, Size: 1}}
	required := l.sites.AddAs(machine.Required, machine.Operator, at, 0)
	promised := machine.Here{Site: l.sites.AddAs(machine.Promised, machine.Computed, at, required)}
	var (
		last *machine.Lambda
		body machine.Node
	)
	for i := range int(summary.Parameters) {
		slot := base + 1 + machine.Slot(i)
		lambda := &machine.Lambda{Before: last, Function: stub, IsParameter: true}
		lambda.Site, lambda.Base, lambda.End = l.sites.Add(machine.Built, at, 0), slot, slot+1
		lambda.Param = l.sites.Add(machine.Param, at, l.sites.Add(machine.Received, at, 0))
		if last == nil {
			stub.Lambda = lambda
		} else {
			last.Body = lambda
		}
		last, body = lambda, &machine.Compute{
			Here: promised, Operator: required, Takes: scalarKind(summary.TakesStr(i)), Gives: anyScalar(summary.GivesStr),
			Left: machine.Operand{Value: body, IsSafe: true}, Right: machine.Operand{Value: &machine.Load{Slot: slot}},
		}
	}
	last.Body = body
	return stub
}

// ensure is the rule for the function itself: it is called with any values of its kinds, and its result is demanded.
// The call has no receiver yet.
func (l *linker) ensure(global *core.Global, summary core.Summary) *machine.Compute {
	at, call := global.Name.At, &machine.Call{}
	call.Site = l.sites.Add(machine.Result, at, l.sites.Add(machine.Use, at, 0))
	for i := range int(summary.Parameters) {
		value := &machine.Atom{Here: machine.Here{Site: l.sites.AddAs(machine.Promised, machine.Built, at, 0)}, Head: anyScalar(summary.TakesStr(i))}
		call.Messages = append(call.Messages, machine.Message{Pass: l.sites.Add(machine.Pass, at, call.Site), Result: call.Site, Value: value})
	}
	ensured := l.sites.AddAs(machine.Ensured, machine.Operator, at, 0)
	return &machine.Compute{Operator: ensured, Takes: scalarKind(summary.GivesStr), Gives: machine.AnyInt, Left: machine.Operand{Value: call}}
}

// aimEnsuringCalls gives each a twin of its function, which has no stub, once that has been translated.
func (l *linker) aimEnsuringCalls() {
	for global, s := range l.summarised {
		if s.ensure != nil {
			call, twin := s.ensure.Left.Value.(*machine.Call), *l.Automata[global].Function
			call.Receiver = &machine.Callee{Here: machine.Here{Site: l.Sites.At(call.Site).Whole}, Function: &twin}
		}
	}
}
