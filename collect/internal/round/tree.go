package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

type visitID int32

// A visit is a state of a decision tree with the sets that have come this far. Whole sets are pushed through,
// so a later branch sees only what earlier ones leave.
type visit struct {
	test   *machine.Test
	edge   *machine.Edge // from parent; nil for the default
	match  matchID
	parent visitID
	tree   int32
	guard  sets.FactID
	passed sets.SetID // the values that take the edge
	fields sets.SetID // the first of the unions of their fields
	apart  sets.Class // the classes that are kept apart on the way here
	next   table      // the visit after each edge, and after the default
	// isAfterUnlisted says that an unknown has come here as none of the constructors that some test lists.
	isAfterUnlisted bool
	// isSharing says that another visit fills the fields, from the same values.
	isSharing bool
}

// A fieldsKey names the fields of one constructor at one position of a match.
type fieldsKey struct {
	match matchID
	first machine.PositionID
}

func (run *matchRun) trees() []*machine.Test {
	if run.isWhole {
		return run.node.Whole()
	}
	return run.node.Trees
}

// arrive acts on a state that some value has reached: it takes a row, makes the next test, or has no row left.
func (c *collector) arrive(id visitID) {
	c.Steps++
	switch v := c.visits.At(id); {
	case v.test != nil && v.test.Row != nil:
		c.take(id)
	case v.test != nil:
		v.next = c.newTable(len(v.test.Edges) + 1)
		c.subscribe(c.setAt(id, v.test.Position), subscriber{kind: tests, of: int32(id)})
	case len(c.matches.At(v.match).trees()) > 1:
		c.failRow(id)
	default:
		c.leaveOver(v, 0)
	}
}

// leaveOver demands that nothing comes to a visit at which no row is left. The last value that was tested is to blame.
func (c *collector) leaveOver(v *visit, guard sets.FactID) {
	run := c.matches.At(v.match)
	c.demand(sets.AsLeftOver, 0, v.passed, run.node.Fault, point{env: run.at.env, guard: guard})
	left := sets.LeftOver{Match: run.node, IsAfterUnlisted: v.isAfterUnlisted}
	for ; v.parent != 0 && len(left.Turns) < sets.MostTurns; v = c.visits.At(v.parent) {
		left.Turns = append(left.Turns, sets.Turn{Test: c.visits.At(v.parent).test, Edge: v.edge, Guard: v.guard})
	}
	c.LeftOvers[c.Demands.Last()] = left
}

// test sends a value along each edge that it may take. An unknown may take all. A computed integer or string may
// be each literal that is tested for, or any other.
func (c *collector) test(id visitID, fact sets.FactID) {
	test, value := c.visits.At(id).test, c.Facts.At(fact).Value
	head := c.Values.At(value).Head
	switch head {
	case machine.Unknown:
		for edge := range len(test.Edges) + 1 {
			c.pass(id, edge, value, fact)
		}
		return
	case machine.AnyInt, machine.AnyStr:
		computed, listed := c.Values.At(value), int64(0)
		for edge := range test.Edges {
			if literal := test.Edges[edge].Head; literal != head && c.heads.General(literal) == head && c.mayBe(computed, literal) {
				c.pass(id, edge, c.narrowedTo(literal, value), fact)
				listed++
			}
		}
		if listed == 2*int64(computed.Modulus)-1 { // The test lists every remainder.
			return
		}
	}
	if c.isSteered() && c.heads.Kind(head) == machine.IsInt && c.turnTest(id, fact) {
		return
	}
	c.pass(id, test.EdgeFor(head, c.heads), value, fact)
}

// pass takes a value along one edge. The fields of all that take it are merged, unless the plan keeps them apart.
// That adds combinations of fields, and loses none.
func (c *collector) pass(id visitID, edge int, value sets.ValueID, fact sets.FactID) {
	from, fields := c.visits.At(id), c.Values.At(value).Fields
	run := c.matches.At(from.match)
	place := run.node.Positions[from.test.Position].Place
	var class sets.Class
	if level := c.level(place, run.at.env); level != plan.Whole && fields != 0 {
		class = c.ClassOf(value, max(level, plan.Finer))
	} else if edge == len(from.test.Edges) && from.test.Default != nil && c.isUnknown(value) && from.test.IsListing(c.heads) {
		class = sets.Class(machine.Unknown)
	}
	outer := from.guard
	if c.described != nil {
		outer = c.choose(value, from, edge)
	}
	cell := c.tableCell(from.next, int32(edge), class)
	next, isNew := visitID(c.cells[cell]), c.cells[cell] == 0
	if isNew {
		next = c.follow(id, edge, class, c.assume(place, fact, outer))
		c.cells[cell] = int32(next)
	}
	to := c.visits.At(next)
	if !isNew {
		c.also(to.guard, sets.Reason{From: fact, Guard: outer, Site: place})
	}
	var passed sets.FactID
	switch why := (sets.Reason{From: fact, Guard: to.guard}); {
	case fields != 0:
		passed = c.forward(to.passed, value, why)
	case outer != from.guard:
		passed = c.add(to.passed, value, sets.Reason{From: fact, Guard: outer})
	default:
		passed = c.add(to.passed, value, why)
	}
	if c.mayShareFields(to) && !to.isSharing {
		c.standIn(passed, fact, 0) // It brings its fields for the other ways to this test too.
	}
	for i := range c.arityOf(to) {
		switch position := &run.node.Positions[to.edge.Fields+i]; {
		case !position.IsNeeded || to.isSharing:
		case fields == 0:
			c.add(to.fields+sets.SetID(i), c.fieldOf(value, to.edge.Head, i), sets.Reason{Guard: passed, Site: position.Place})
		default:
			c.flow(fields+sets.SetID(i), to.fields+sets.SetID(i), position.Place, passed)
		}
	}
	if isNew {
		c.arrive(next)
	}
}

// follow returns the visit after an edge, when the first value of a class takes it.
func (c *collector) follow(id visitID, edge int, class sets.Class, guard sets.FactID) visitID {
	from := c.visits.At(id)
	to := visit{test: from.test.Default, match: from.match, parent: id, tree: from.tree, guard: guard, apart: from.apart, isAfterUnlisted: from.isAfterUnlisted}
	if edge < len(from.test.Edges) {
		to.edge = &from.test.Edges[edge]
		to.test = to.edge.Next
		c.Facts.At(guard).Value = atom(to.edge.Head)
	}
	if class == sets.Class(machine.Unknown) {
		to.isAfterUnlisted = true
	} else if class != 0 {
		to.apart = c.Append(to.apart, class)
		c.Copies[c.Facts.At(guard).Site]++
	}
	run := c.matches.At(from.match)
	if position := run.node.Positions[from.test.Position]; position.IsNamed || to.test == nil || c.arityOf(&to) > 0 {
		to.passed = c.newPlace(position.Place, run.at.env)
	}
	to.fields = c.Sets.Last() + 1
	if c.mayShareFields(&to) {
		key := fieldsKey{to.match, to.edge.Fields}
		if shared, ok := c.sharedFields[key]; ok {
			to.fields, to.isSharing = shared, true
			return c.visits.Add(to)
		}
		c.sharedFields[key] = to.fields
	}
	c.newSets(int(c.arityOf(&to)))
	return c.visits.Add(to)
}

// mayShareFields reports whether a visit may take its fields from another that follows the same edge. A position that
// no value is kept apart for has the same values on every way to it, so nothing is lost.
func (c *collector) mayShareFields(v *visit) bool {
	return c.matches.At(v.match).node.IsLarge && c.arityOf(v) > 0 && v.apart == 0
}

func (c *collector) arityOf(v *visit) machine.PositionID {
	if v.edge == nil || v.edge.Fields == 0 {
		return 0
	}
	return machine.PositionID(c.heads.Arity(v.edge.Head))
}

// testedAt returns the visit just after the test of a position, if one was made on the way to a visit.
// Otherwise it returns the set that would be tested.
func (c *collector) testedAt(id visitID, position machine.PositionID) (*visit, sets.SetID) {
	v := c.visits.At(id)
	for ; v.parent != 0; v = c.visits.At(v.parent) {
		if c.visits.At(v.parent).test.Position == position {
			return v, v.passed
		}
		if v.edge != nil && v.edge.Fields <= position && position < v.edge.Fields+c.arityOf(v) {
			return nil, v.fields + sets.SetID(position-v.edge.Fields)
		}
	}
	run := c.matches.At(v.match)
	if run.answers != 0 {
		return nil, run.answers
	}
	return nil, c.subjects.At(run.subjects + subjectID(position)).answers
}

func (c *collector) setAt(id visitID, position machine.PositionID) sets.SetID {
	_, set := c.testedAt(id, position)
	return set
}
