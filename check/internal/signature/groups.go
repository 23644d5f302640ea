package signature

import (
	"cmp"
	"math"
	"slices"

	"example.com/grips/internal/core"
)

// A grouping finds recursive groups by Tarjan's algorithm, on demand, so that a global costs only what it reaches.
type grouping struct {
	globals []*core.Global
	marks   []mark // by global
	last    mark
}

// A mark numbers a global in the order of the search.
type mark int32

const (
	unseen  mark = 0
	grouped mark = math.MaxInt32
)

// A visit is a frame of the search, which keeps its own stack because chains of calls may be of any length.
type visit struct {
	global *core.Global
	uses   []*core.Global // those still to follow
	lowest mark
	height int // of the open globals, before this one
}

func newGrouping(globals []*core.Global) *grouping {
	return &grouping{globals: globals, marks: make([]mark, len(globals))}
}

// reach calls found for each new group that start reaches, after the groups that it uses, and in source order within.
func (g *grouping) reach(start *core.Global, found func([]*core.Global)) {
	var open []*core.Global
	var path []visit
	enter := func(global *core.Global) {
		g.last++
		g.marks[global.Name.Index] = g.last
		path = append(path, visit{global, g.usedBy(global), g.last, len(open)})
		open = append(open, global)
	}
	if g.marks[start.Name.Index] == unseen {
		enter(start)
	}
	for len(path) > 0 {
		top := &path[len(path)-1]
		if len(top.uses) > 0 {
			next := top.uses[0]
			top.uses = top.uses[1:]
			if seen := g.marks[next.Name.Index]; seen == unseen {
				enter(next)
			} else {
				top.lowest = min(top.lowest, seen)
			}
			continue
		}
		path = path[:len(path)-1]
		if top.lowest < g.marks[top.global.Name.Index] {
			caller := &path[len(path)-1]
			caller.lowest = min(caller.lowest, top.lowest)
			continue
		}
		group := open[top.height:]
		open = open[:top.height]
		for _, global := range group {
			g.marks[global.Name.Index] = grouped
		}
		slices.SortFunc(group, func(a, b *core.Global) int { return cmp.Compare(a.Name.Index, b.Name.Index) })
		found(group)
	}
}

func (g *grouping) usedBy(global *core.Global) (uses []*core.Global) {
	core.Walk(global.Value, func(e core.Expr) {
		if use, ok := e.(*core.Var); ok && use.Name.IsGlobal && g.marks[use.Name.Index] != grouped {
			uses = append(uses, g.globals[use.Name.Index])
		}
	})
	return uses
}
