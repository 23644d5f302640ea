package picture

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// Warnings returns the dead branches, unreachable statements and diverging calls in the user's code, in source order.
func Warnings(program *machine.Program) []diag.Diagnostic {
	w := &warner{knowledge: knowledge{heads: &program.Heads}}
	w.walk = walk{program: program, visitor: w}
	w.name = func(named *variable, position machine.PositionID) { named.value = w.at[position] }
	var all []diag.Diagnostic
	for i, global := range program.Core.Globals {
		if !global.IsBuiltin {
			all = append(all, w.check(global, &program.Automata[i])...)
		}
	}
	diag.Sort(all)
	return all
}

// A warner walks each automaton once, knowing what the enclosing rows have checked.
type warner struct {
	walk
	knowledge
	name func(*variable, machine.PositionID) // made once, since it is passed on for every row

	global    *core.Global
	functions map[*machine.Function]*value // those that are matched on
	refusals  arena.Slab[refusal]
	found     []diag.Diagnostic
	deadRows  int // around this point; what is in a dead row gets no more warnings
	// Only an automaton with both can diverge.
	mayRecurse, oversupplies bool
}

func (w *warner) check(global *core.Global, automaton *machine.Automaton) []diag.Diagnostic {
	w.global, w.functions, w.found, w.mayRecurse, w.oversupplies = global, nil, nil, false, false
	w.forget()
	w.automaton(automaton)
	found := withoutUnreachable(w.found)
	if w.mayRecurse && w.oversupplies {
		found = append(found, divergences(w.program, global)...)
	}
	return found
}

func (w *warner) warn(d diag.Diagnostic) {
	if w.deadRows == 0 && d.At.IsValid() {
		w.found = append(w.found, d)
	}
}

// withoutUnreachable drops the warnings about statements that an earlier warning says never run.
func withoutUnreachable(all []diag.Diagnostic) []diag.Diagnostic {
	if len(all) < 2 {
		return all
	}
	diag.Sort(all)
	var unreachable source.Span
	kept := all[:0]
	for _, d := range all {
		if d.At.Start < unreachable.End {
			continue
		}
		if kept = append(kept, d); d.Code == diag.Unreachable {
			unreachable = d.At
		}
	}
	return kept
}

func (w *warner) visit(node machine.Node) {
	switch n := node.(type) {
	case *machine.Callee:
		w.mayRecurse = w.mayRecurse || w.isFollowed(n.Function)
	case *machine.Call:
		w.noteCall(n)
	}
}

// noteCall notes whether a call that can be followed may leave messages over.
func (w *warner) noteCall(call *machine.Call) {
	switch receiver := call.Receiver.(type) {
	case *machine.Callee:
		function := receiver.Function
		w.oversupplies = w.oversupplies || w.isFollowed(function) && len(call.Messages) > arity(function.Lambda)
	case *machine.Inline:
	case *machine.Load:
		if w.isDefined(receiver.Slot) {
			w.mayRecurse, w.oversupplies = true, true
		}
	default:
		w.oversupplies = true
	}
}

// arity returns how many messages a node takes before it does anything.
func arity(node machine.Node) (count int) {
	for lambda, ok := node.(*machine.Lambda); ok; lambda, ok = lambda.Body.(*machine.Lambda) {
		count++
	}
	return count
}

func (w *warner) neverJoined(join *machine.Join) {
	at := w.program.Sites.At(join.Point).At
	d := diag.Warningf(diag.Unreachable, at, "this never runs, since no branch of the match before it falls through")
	d.Label = "never runs"
	w.warn(d.WithHint("a branch goes on after its match only if it ends in `skip`, a definition, a send or a `bind`"))
}
