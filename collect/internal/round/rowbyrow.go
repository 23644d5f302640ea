package round

import "example.com/grips/internal/sets"

// rowByRow is the state of a match that has a tree for each row. Each tree gets the subjects whole, which is more than
// the rows before it leave.
type rowByRow struct {
	guards []sets.FactID // of each tree after the first: some value fails the one before
	// Where the subjects may hold unknowns, any row may be the one that fails on a value of the function's own.
	failures []visitID
	allFail  sets.FactID
}

// failRow goes on with the next tree, or leaves the values over if there is none.
func (c *collector) failRow(id visitID) {
	v := c.visits.At(id)
	run := c.matches.At(v.match)
	if run.rowByRow == nil {
		run.rowByRow = &rowByRow{}
	}
	state, isLast := run.rowByRow, int(v.tree)+1 == len(run.trees())
	if !isLast && c.instanceOf(run.at.env).isUnreached {
		state.failures = append(state.failures, id)
	}
	why := sets.Reason{From: v.guard, Guard: run.at.guard, Site: run.node.Fault}
	switch {
	case !isLast && int(v.tree) < len(state.guards):
		c.also(state.guards[v.tree], why)
	case !isLast:
		guard := c.assume(why.Site, why.From, why.Guard)
		state.guards = append(state.guards, guard)
		c.arrive(c.visits.Add(visit{test: run.trees()[v.tree+1], match: v.match, tree: v.tree + 1, guard: guard}))
	case state.allFail != 0:
		c.leaveOver(v, 0)
		c.also(state.allFail, why)
	default:
		c.leaveOver(v, 0)
		state.allFail = c.assume(why.Site, why.From, why.Guard)
	}
	for state.allFail != 0 && len(state.failures) > 0 {
		c.leaveOver(c.visits.At(pop(&state.failures)), state.allFail)
	}
}
