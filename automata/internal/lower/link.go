package lower

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/cycles"
)

// link builds the two top-level scopes: the live program, and the probes of what it does not reach.
func (l *linker) link() {
	count := len(l.Core.Globals)
	l.IsReached, l.probed = make([]bool, count), make([]machine.SiteID, count)
	if entry := l.Core.Entry; entry != nil {
		l.IsReached = cycles.Reached(l.refers, cycles.Vertex(slices.Index(l.Core.Globals, entry)))
	}
	var unreached []cycles.Vertex
	for i, global := range slices.Backward(l.Core.Globals) {
		if !l.IsReached[i] && !global.IsBuiltin {
			unreached = append(unreached, cycles.Vertex(i))
			if !global.Earlier.ForAnyCaller && !global.Earlier.IsLeftOut {
				l.probed[i] = l.sites.Add(machine.Probed, global.Name.At, 0)
			}
		}
	}
	if len(unreached) > 0 {
		l.isNeeded, l.usesValues = cycles.Reached(l.refers, unreached...), l.usersOfValues()
	}
	l.Live, l.Unreached = l.topScopes(slices.Concat(l.order...), nil, nil)
}

// topScopes returns the scopes for some globals, which are in the order of their components. Each ends in the node
// that is given for it, which may be nil.
func (l *linker) topScopes(globals []cycles.Vertex, afterLive, afterProbes machine.Node) (live, unreached *machine.Scope) {
	if l.Core.Entry != nil {
		live = l.defineGlobals(globals, nil, afterLive)
	}
	if probes := l.probes(globals, afterProbes); probes != nil {
		unreached = l.defineGlobals(globals, l.isNeeded, probes)
	}
	return live, unreached
}

// defineGlobals treats the program as one block, so that a global can be split like any other name.
func (l *linker) defineGlobals(globals []cycles.Vertex, isWanted []bool, then machine.Node) *machine.Scope {
	for end := len(globals); end > 0; {
		component := l.order[l.components[globals[end-1]]]
		end -= len(component)
		var define *machine.Define
		for _, global := range component {
			automaton := &l.Automata[global]
			if automaton.Value.Value == nil || isWanted != nil && !isWanted[global] {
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
func (l *linker) probes(globals []cycles.Vertex, then machine.Node) machine.Node {
	globals = slices.DeleteFunc(slices.Clone(globals), func(global cycles.Vertex) bool { return l.probed[global] == 0 })
	slices.Sort(globals)
	first, ofGroup := then, map[*machine.Group]*machine.Probe{}
	for _, global := range slices.Backward(globals) {
		automaton, site := l.Automata[global], l.probed[global]
		var (
			node  machine.Node = &machine.Load{Slot: automaton.Slot}
			group *machine.Group
		)
		if automaton.Function != nil {
			node, group = &machine.Callee{Function: automaton.Function}, automaton.Function.Group
		}
		probe := ofGroup[group]
		if probe == nil || group == nil {
			probe = &machine.Probe{UsesValues: l.usesValues[global], Message: [1]machine.Message{{Pass: site, Result: site}}, Then: first}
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
