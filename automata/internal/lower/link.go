package lower

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/cycles"
)

// link builds the two top-level scopes: the live program, and the probes of what it does not reach.
func (l *linker) link() {
	reached := make([]bool, len(l.Core.Globals))
	if entry := l.Core.Entry; entry != nil {
		reached = cycles.Reached(l.refers, cycles.Vertex(slices.Index(l.Core.Globals, entry)))
		l.Live = l.defineGlobals(func(cycles.Vertex) bool { return true }, nil)
	}
	var unreached []cycles.Vertex
	for i, global := range l.Core.Globals {
		if !reached[i] && !global.IsBuiltin {
			unreached = append(unreached, cycles.Vertex(i))
		}
	}
	if len(unreached) > 0 {
		needed := cycles.Reached(l.refers, unreached...)
		l.Unreached = l.defineGlobals(func(global cycles.Vertex) bool { return needed[global] }, l.probes(unreached))
	}
}

// defineGlobals treats the program as one block, so that a global can be split like any other name.
func (l *linker) defineGlobals(isWanted func(cycles.Vertex) bool, then machine.Node) *machine.Scope {
	for _, component := range slices.Backward(l.order) {
		var define *machine.Define
		for _, global := range component {
			automaton := &l.Automata[global]
			if automaton.Function != nil || !isWanted(global) {
				continue
			}
			if define == nil {
				define = &machine.Define{First: automaton.Slot, Then: then}
				then = define
			}
			define.Values = append(define.Values, automaton.Value)
			define.IsRecursive = len(component) > 1 || slices.Contains(l.refers[global], global)
		}
	}
	return &machine.Scope{End: machine.Slot(len(l.Core.Globals)), Body: then}
}

// probes hands globals to an unknown caller. The members of a recursive group share a probe, and so one copy.
func (l *linker) probes(globals []cycles.Vertex) machine.Node {
	var first machine.Node
	ofGroup, usesValues := map[*machine.Group]*machine.Probe{}, l.usersOfValues()
	for _, global := range slices.Backward(globals) {
		automaton, site := l.Automata[global], l.sites.Add(machine.Probed, l.Core.Globals[global].Name.At, 0)
		var (
			node  machine.Node = &machine.Load{Slot: automaton.Slot}
			group *machine.Group
		)
		if automaton.Function != nil {
			node, group = &machine.Callee{Function: automaton.Function}, automaton.Function.Group
		}
		probe := ofGroup[group]
		if probe == nil || group == nil {
			probe = &machine.Probe{UsesValues: usesValues[global], Message: [1]machine.Message{{Pass: site, Result: site}}, Then: first}
			first, ofGroup[group] = probe, probe
		}
		probe.Globals = append(probe.Globals, node)
	}
	return first
}

// usersOfValues marks the globals that are, or that need, one whose evaluation may run a function.
func (l *linker) usersOfValues() []bool {
	uses := make([]bool, len(l.Core.Globals))
	for _, component := range l.order {
		isUser := slices.ContainsFunc(component, func(global cycles.Vertex) bool {
			return l.Automata[global].Function == nil && !l.isInline[global] ||
				slices.ContainsFunc(l.refers[global], func(used cycles.Vertex) bool { return uses[used] })
		})
		for _, global := range component {
			uses[global] = isUser
		}
	}
	return uses
}
