package lower

import (
	"maps"
	"sync"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/cycles"
	"example.com/grips/internal/support/parallel"
)

// globalsAtATime is how many globals a core takes at once: one alone is too little work.
const globalsAtATime = 128

// A linker holds what the translations of all globals share.
type linker struct {
	*machine.Program
	sites       machine.SiteWriter
	surveys     []survey
	refers      cycles.Graph      // from each global to those that it uses
	order       [][]cycles.Vertex // globals that need each other, after all that they need
	components  []int32           // of each global, as an index into order
	isInline    []bool
	inlineSizes []int32 // of the inline globals that are small enough

	probed     []machine.SiteID // of each global that is handed to the unknown caller
	isNeeded   []bool           // by a global that the entry does not reach
	usesValues []bool
	summarised map[cycles.Vertex]*summarised
}

// Program translates a program.
func Program(program *core.Program) *machine.Program {
	count := len(program.Globals)
	l := &linker{
		Program: &machine.Program{Core: program, Heads: machine.NewHeads(program.Constructors), Automata: make([]machine.Automaton, count)},
		surveys: make([]survey, count),
		refers:  make(cycles.Graph, count),
	}
	l.sites.Table = &l.Sites
	parallel.InBatches(count, globalsAtATime, func() func(int) {
		s := newSurveyor(program)
		return func(global int) { l.surveys[global], l.refers[global] = s.survey(program.Globals[global].Value) }
	})
	l.Unseen = l.sites.Add(machine.Part, source.Span{}, 0)
	l.Widening = l.sites.Add(machine.Use, source.Span{}, 0)
	l.nameLiterals()
	l.order = cycles.Components(l.refers)
	l.assignSlots()
	l.findInlines()
	l.groupFunctions()
	l.summarise()

	var mutex sync.Mutex
	l.Remarks = map[machine.SiteID]*core.Remark{}
	parallel.InBatches(count, globalsAtATime, func() func(int) {
		t := newTranslator(l)
		return func(global int) {
			if t.global(global); len(t.remarks) > 0 || t.passesFutures {
				mutex.Lock()
				defer mutex.Unlock()
				maps.Copy(l.Remarks, t.remarks)
				clear(t.remarks)
				l.PassesFutures, t.passesFutures = l.PassesFutures || t.passesFutures && program.Language.HasFutures, false
			}
		}
	})
	if l.link(); l.summarised != nil {
		l.aimEnsuringCalls()
		l.Cut = l.cut
	}
	return l.Program
}

// nameLiterals gives a head to each literal in a pattern, or beside an `==`. The others share one for each kind:
// no pattern tells them apart, and any other comparison gives both answers whatever its operands are.
func (l *linker) nameLiterals() {
	for _, s := range l.surveys {
		for _, literal := range s.literals {
			if !literal.IsStr {
				l.Heads.NameInt(literal.Int)
			} else {
				l.Heads.NameStr(literal.Str)
			}
		}
	}
}

func isLambda(e core.Expr) bool {
	_, ok := e.(*core.Lambda)
	return ok
}

// assignSlots numbers the globals so that a split of one can go on in a copy of the slots from it upwards.
func (l *linker) assignSlots() {
	var next machine.Slot
	l.components = make([]int32, len(l.Automata))
	for i, component := range l.order {
		for _, functions := range [...]bool{true, false} {
			for _, global := range component {
				if isLambda(l.Core.Globals[global].Value) == functions {
					l.Automata[global].Slot, l.components[global] = next, int32(i)
					next++
				}
			}
		}
	}
}

// groupFunctions finds the recursive groups and their sizes. Any other global is evaluated once, so it ends a recursion.
func (l *linker) groupFunctions() {
	globals := l.Core.Globals
	calls := make(cycles.Graph, len(globals))
	for i, global := range globals {
		if isLambda(global.Value) || l.isInline[i] {
			calls[i] = l.refers[i]
		}
	}
	functions, groups := make([]machine.Function, len(globals)), make([]machine.Group, len(globals))
	for _, members := range cycles.Components(calls) {
		first := members[0]
		if l.isInline[first] {
			l.measureInline(first)
		}
		if !isLambda(globals[first].Value) {
			continue
		}
		group := &groups[first]
		*group = machine.Group{
			Place: l.sites.Add(machine.Copied, globals[first].Name.At, 0),
			Slot:  l.Automata[first].Slot, Base: machine.Slot(len(globals)), Members: int32(len(members)),
		}
		for i, member := range members {
			functions[member] = machine.Function{Name: globals[member].Name.Text, Group: group, Member: int32(i)}
			l.Automata[member].Function = &functions[member]
		}
		for _, member := range members {
			if group.Size = addSize(group.Size, l.surveys[member].nodes); globals[member].Earlier.IsLeftOut {
				group.Size = machine.SmallSize + 1 // or it would have had no summary
			}
			for _, callee := range calls[member] {
				if function := l.Automata[callee].Function; function == nil || function.Group != group {
					group.Size = addSize(group.Size, l.sizeOfUse(callee))
				}
			}
		}
	}
}

// addSize adds sizes, which matter only up to just past machine.SmallSize.
func addSize(size, by int32) int32 {
	return min(size+min(by, machine.SmallSize+1), machine.SmallSize+1)
}
