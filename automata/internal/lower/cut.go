package lower

import (
	"cmp"
	"maps"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/cycles"
)

// cut puts a global in one region with each that it names, unless that has a summary or is copied whole for every use.
// So regions share no set but those that summaries speak of.
func (l *linker) cut(unsummarised []machine.GlobalID) *machine.Cut {
	kept := maps.Clone(l.summarised)
	for _, global := range unsummarised {
		delete(kept, global)
	}
	cut := &machine.Cut{Summaries: make([]core.Summary, len(l.Automata)), Stubs: make(map[*machine.Function]*machine.Function, len(kept))}
	for global, s := range kept {
		cut.Summaries[global], cut.Stubs[l.Automata[global].Function] = s.Summary, s.stub
	}
	sharing, isCopied := newPartition(len(l.order)), make([]bool, len(l.order))
	for i, component := range l.order {
		isCopied[i] = true
		for _, global := range component {
			if size := l.sizeOfUse(global); size == 0 || size > machine.SmallSize {
				isCopied[i] = false
			}
			if l.Core.Globals[global].Earlier.IsLeftOut {
				continue
			}
			for _, used := range l.refers[global] {
				if other := l.components[used]; !isCopied[other] && cut.Summaries[used].Parameters == 0 {
					sharing.join(int32(i), other)
					isCopied[i] = false
				}
			}
		}
	}
	regions := make([]int32, len(l.order)) // of each leader, from 1
	for i, component := range l.order {
		if !slices.ContainsFunc(component, func(global cycles.Vertex) bool { return l.hasWork(global, isCopied[i]) }) {
			continue
		}
		leader := sharing.leader(int32(i))
		if regions[leader] == 0 {
			cut.Regions = append(cut.Regions, machine.Region{})
			regions[leader] = int32(len(cut.Regions))
		}
		region := &cut.Regions[regions[leader]-1]
		region.Globals = append(region.Globals, component...)
		for _, global := range component {
			region.Nodes += int(l.surveys[global].nodes)
			for _, used := range l.refers[global] {
				if isCopied[l.components[used]] && l.components[used] != int32(i) {
					region.Nodes += int(l.sizeOfUse(used))
				}
			}
		}
	}
	cut.Focus = func(regions ...machine.Region) *machine.Focus { return l.focus(regions, kept, cut.Stubs) }
	cut.Below = func(globals ...machine.GlobalID) []bool { return cycles.Reached(l.refers, globals...) }
	return cut
}

// hasWork reports whether a round evaluates a global anywhere but in the copies that its uses get.
func (l *linker) hasWork(global cycles.Vertex, isCopied bool) bool {
	return !l.Core.Globals[global].Earlier.IsLeftOut && (!isCopied || l.probed[global] != 0 || l.Automata[global].Function == nil)
}

func (l *linker) focus(regions []machine.Region, kept map[cycles.Vertex]*summarised, stubs map[*machine.Function]*machine.Function) *machine.Focus {
	var globals []cycles.Vertex
	for _, region := range regions {
		globals = append(globals, region.Globals...)
	}
	slices.SortStableFunc(globals, func(a, b cycles.Vertex) int { return cmp.Compare(l.components[a], l.components[b]) })
	var live, unreached machine.Choice
	for _, global := range globals {
		if s := kept[global]; s != nil && s.ensure != nil && l.IsReached[global] {
			live.Options = append(live.Options, s.ensure)
		} else if s != nil && s.ensure != nil {
			unreached.Options = append(unreached.Options, s.ensure)
		}
	}
	focus, afterProbes := &machine.Focus{Stubs: stubs}, machine.Node(nil)
	if len(unreached.Options) > 0 {
		afterProbes = &unreached
	}
	focus.Live, focus.Unreached = l.topScopes(globals, &live, afterProbes)
	return focus
}

// A partition is disjoint sets, each a tree that leads to one of its members.
type partition []int32

func newPartition(size int) partition {
	p := make(partition, size)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

func (p partition) leader(member int32) int32 {
	for p[member] != member {
		p[member] = p[p[member]]
		member = p[member]
	}
	return member
}

func (p partition) join(a, b int32) { p[p.leader(a)] = p.leader(b) }
