package picture

import (
	"cmp"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/arena"
)

// A variable is one name. The automata give a name a new slot wherever it is narrowed; all of them share the variable.
type variable struct {
	definition machine.Node  // nil for a parameter, a pattern's name or another global
	send       *machine.Send // whose future it is
	sameAs     *variable     // if its definition is just an earlier name
	value      *value        // what is known of it; nil for nothing
}

func (v *variable) original() *variable { return cmp.Or(v.sameAs, v) }

// A visitor is told what a walk meets.
type visitor interface {
	// visit is called on a node before those inside it.
	visit(node machine.Node)
	// rows must pass each row of a match to [walk.row]. The subjects have been walked.
	rows(match *machine.Match)
	// neverJoined is called on a join point that no jump leads to, before the statements that follow it.
	neverJoined(join *machine.Join)
}

// A walk goes once through every node of an automaton, and knows which variable each slot holds.
type walk struct {
	program    *machine.Program
	visitor    visitor
	own        *machine.Automaton
	firstLocal machine.Slot
	globals    map[machine.Slot]*variable
	slots      []*variable // of the locals, from firstLocal on; nil until the variable is needed
	joins      []openJoin
	variables  arena.Slab[variable]
}

// An openJoin is a join point whose match is being walked.
type openJoin struct {
	*machine.Join
	isReached bool
	arguments []*variable
}

func (w *walk) automaton(own *machine.Automaton) {
	w.own, w.globals, w.firstLocal = own, nil, machine.Slot(len(w.program.Automata))
	if own.Function != nil {
		w.firstLocal = own.Function.Lambda.Base // after a slot for each member of its group, which no node reads
	}
	w.node(valueNode(own))
}

// valueNode returns the node that gives a global its value.
func valueNode(global *machine.Automaton) machine.Node {
	if global.Function != nil {
		return global.Function.Lambda
	}
	return global.Value.Value
}

// isFollowed reports whether a function is part of this automaton: it is local, or the global itself.
func (w *walk) isFollowed(function *machine.Function) bool {
	return function == w.own.Function || function.Group.Slot >= w.firstLocal
}

// variable returns the one that a slot holds at this point of the walk.
func (w *walk) variable(slot machine.Slot) *variable {
	if slot >= w.firstLocal {
		held := w.local(slot)
		if *held == nil {
			*held = w.variables.New(variable{})
		}
		return *held
	}
	if w.globals == nil {
		w.globals = map[machine.Slot]*variable{}
	}
	if w.globals[slot] == nil {
		w.globals[slot] = w.variables.New(variable{})
		if slot == w.own.Slot {
			w.globals[slot].definition = valueNode(w.own)
		}
	}
	return w.globals[slot]
}

// isDefined reports whether a slot holds a variable whose definition is part of this automaton.
func (w *walk) isDefined(slot machine.Slot) bool {
	if slot < w.firstLocal {
		return slot == w.own.Slot
	}
	held := *w.local(slot)
	return held != nil && held.definition != nil
}

func (w *walk) local(slot machine.Slot) **variable {
	index := int(slot - w.firstLocal)
	for index >= len(w.slots) {
		w.slots = append(w.slots, nil)
	}
	return &w.slots[index]
}

// variableOf returns the variable that a node names, or nil if the node is no name or that of a function.
func (w *walk) variableOf(node machine.Node) *variable {
	switch n := node.(type) {
	case *machine.Load:
		return w.variable(n.Slot)
	case *machine.Inline:
		return w.variable(n.Global.Slot)
	default:
		return nil
	}
}

func (w *walk) node(node machine.Node) {
	for node != nil {
		if lambda, ok := node.(*machine.Lambda); ok {
			*w.local(lambda.Base) = nil
		}
		w.visitor.visit(node)
		node = w.allButOne(node)
	}
}

// allButOne walks the nodes inside a node, but for the one that may start a long line, which it returns.
func (w *walk) allButOne(node machine.Node) machine.Node {
	switch n := node.(type) {
	case *machine.Scope:
		w.scope(n)
	case *machine.Lambda:
		w.scope(&n.Scope)
	case *machine.Call:
		w.node(n.Receiver)
		for i := range n.Messages {
			w.node(n.Messages[i].Value)
		}
	case *machine.Build:
		last := len(n.Fields) - 1
		for _, field := range n.Fields[:last] {
			w.node(field.Value)
		}
		return n.Fields[last].Value
	case *machine.Compute:
		w.node(n.Right.Value)
		return n.Left.Value
	case *machine.Wait:
		return n.Future
	case *machine.Remark:
		return n.Value
	case *machine.Choice:
		for _, option := range n.Options {
			w.node(option)
		}
	case *machine.Match:
		for i := range n.Subjects {
			w.node(n.Subjects[i].Value)
		}
		w.visitor.rows(n)
	case *machine.Define:
		w.define(n)
		return n.Then
	case *machine.Send:
		w.node(n.Receiver)
		*w.local(n.First) = w.variables.New(variable{send: n})
		*w.local(n.First + 1) = nil
		return n.Then
	case *machine.Bind:
		w.node(n.Future)
		w.node(n.Value)
		return n.Then
	case *machine.Join:
		w.join(n)
		return n.Then
	case *machine.Jump:
		w.jump(n)
	}
	return nil
}

// scope walks the local functions last first, since each reuses the slots above those that it sees.
func (w *walk) scope(scope *machine.Scope) {
	w.node(scope.Body)
	for function := scope.Locals; function != nil; function = function.Before {
		w.node(function.Lambda)
	}
}

// row walks a row's body. It calls named, unless nil, on each variable that the patterns introduce and the body uses.
func (w *walk) row(match *machine.Match, row *machine.Row, named func(*variable, machine.PositionID)) {
	for i, binding := range row.Bindings {
		var held *variable
		switch {
		case match.Renews(binding) != nil:
			held = w.variableOf(match.Renews(binding))
		case binding.Kind == machine.FromPosition && binding.IsUsed && named != nil:
			held = w.variables.New(variable{})
			named(held, binding.Position)
		}
		*w.local(row.Base + machine.Slot(i)) = held
	}
	w.scope(&row.Scope)
}

func (w *walk) define(define *machine.Define) {
	for i, definition := range define.Values {
		held := w.variables.New(variable{definition: definition.Value})
		switch load, isLoad := definition.Value.(*machine.Load); {
		case !isLoad || load.Slot >= define.First+machine.Slot(i):
		case load.Site == 0: // not in the source: the automaton's own name for a global
			held = w.variable(load.Slot)
		default:
			held.sameAs = w.variable(load.Slot).original()
		}
		*w.local(define.First + machine.Slot(i)) = held
	}
	for _, definition := range define.Values {
		w.node(definition.Value)
	}
}

func (w *walk) join(join *machine.Join) {
	w.joins = append(w.joins, openJoin{Join: join})
	w.node(join.Body)
	open := w.joins[len(w.joins)-1]
	w.joins = w.joins[:len(w.joins)-1]
	for i, argument := range open.arguments {
		*w.local(join.First + machine.Slot(i)) = argument
	}
	if !open.isReached {
		w.visitor.neverJoined(join)
	}
}

// jump reads the arguments of the first jump only: those of the others are the same names.
func (w *walk) jump(jump *machine.Jump) {
	i := len(w.joins) - 1
	for w.joins[i].Join != jump.Join {
		i--
	}
	if open := &w.joins[i]; !open.isReached {
		open.isReached = true
		for _, slot := range jump.Args {
			open.arguments = append(open.arguments, w.variable(slot))
		}
	}
}
