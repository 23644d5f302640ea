package round

import (
	"cmp"
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// take gives a row the values that have reached one of its leaves. Its body is evaluated once, with the union of
// what all its leaves know. A name that nothing reads needs no set.
func (c *collector) take(id visitID) {
	v := c.visits.At(id)
	run, row := c.matches.At(v.match), v.test.Row
	cell := c.tableCell(run.rows, row.Index, v.apart)
	env, isNew := sets.EnvID(c.cells[cell]), c.cells[cell] == 0
	if isNew {
		env = c.enterRow(run, row)
		c.cells[cell] = int32(env)
	}
	if c.keepsFlows() && v.parent == 0 { // A run waits for the subject even if the row tests nothing.
		v.guard = c.both(0, v.guard)
	}
	if c.Course != nil && (isNew || c.keepsFlows()) {
		c.Course.Rows = append(c.Course.Rows, sets.TakenRow{Spot: c.spot(run.node.Fault, run.at.env), Row: row.Index, Guard: v.guard})
	}
	if c.options.KeepAlternatives && isNew {
		c.opened[cell] = v.guard
	} else if c.options.KeepAlternatives {
		c.standIn(c.opened[cell], 0, v.guard)
	}
	for i, binding := range row.Bindings {
		if !binding.IsUsed {
			continue
		}
		switch name := c.load(env, row.Base+machine.Slot(i)); binding.Kind {
		case machine.FromRemainder:
			c.flow(run.remainder, name, 0, v.guard)
		case machine.FromSubject:
			c.narrowSubject(id, binding.Position, name)
		case machine.FromAsked:
			c.narrowAsked(id, binding.Position, name)
		default:
			c.narrow(id, binding.Position, name)
		}
	}
	if isNew {
		at, body := run.at, row.Body
		if at.env, at.guard = env, v.guard; c.taught != nil {
			at.env = c.withLessons(run.node, row, at, env != run.at.env)
		}
		if env != run.at.env {
			body = c.scope(names{row.Base, len(row.Bindings)}, 0, body, at)
		}
		c.run(body, at)
	}
}

func (c *collector) enterRow(run *matchRun, row *machine.Row) sets.EnvID {
	isUsed := func(binding machine.Binding) bool { return binding.IsUsed }
	if int(row.End-row.Base) == len(row.Bindings) && !slices.ContainsFunc(row.Bindings, isUsed) {
		return run.at.env
	}
	env := c.enter(run.at.env, &row.Scope)
	for i, binding := range row.Bindings {
		if binding.IsUsed {
			c.store(env, row.Base+machine.Slot(i), c.newPlace(binding.Place, env))
		}
	}
	return env
}

// narrowSubject narrows only the data of a matched name: a function that has answered is still that function.
func (c *collector) narrowSubject(id visitID, position machine.PositionID, name sets.SetID) {
	v := c.visits.At(id)
	subject := c.subjects.At(c.matches.At(v.match).subjects + subjectID(position))
	c.flow(c.functionsOf(subject), name, 0, v.guard)
	if c.Plan.HasChoices() && !subject.node.IsData && c.instanceOf(subject.at.env).isUnreached {
		process, answers := name, c.newSet()
		c.each(answers, func(fact sets.FactID) { c.add(process, c.askedFor(c.Facts.At(fact).Value), sets.Reason{From: fact}) })
		name = answers
	}
	if subject.hasData {
		c.narrow(id, position, name)
		return
	}
	isLinked := false
	c.each(subject.source, func(fact sets.FactID) {
		if !isLinked && c.kindOf(fact) != machine.IsClosure {
			isLinked = true
			c.narrow(id, position, name)
		}
	})
}

// narrowAsked is the same for a name that an earlier match has asked. Data is its own answer, so it is among what passes here.
func (c *collector) narrowAsked(id visitID, position machine.PositionID, name sets.SetID) {
	v := c.visits.At(id)
	subject, isLinked := c.subjects.At(c.matches.At(v.match).subjects+subjectID(position)), false
	c.each(c.load(subject.at.env, subject.node.Asked.Slot), func(fact sets.FactID) {
		if c.kindOf(fact)&machine.IsData == 0 {
			c.add(name, c.Facts.At(fact).Value, sets.Reason{From: fact, Guard: v.guard})
		} else if !isLinked {
			isLinked = true
			c.narrow(id, position, name)
		}
	})
}

// mostRebuilds is the most leaves of a row whose names are built anew at each, unless the plan asks for it.
// Past it a name gets all that passed its own test, which is more.
const mostRebuilds = 6

// narrow sends on what has passed at a position. A value whose fields were tested is built anew from what passed there.
// It returns the class of what it has learned.
func (c *collector) narrow(leaf visitID, position machine.PositionID, out sets.SetID) sets.Class {
	v := c.visits.At(leaf)
	tested, set := c.onWayTo(leaf, position)
	run, guard := c.matches.At(v.match), v.guard
	isRebuilt := tested != nil && c.hasTestedField(leaf, tested)
	if isRebuilt && v.test.Row.Leaves > mostRebuilds && c.level(run.node.Fault, run.at.env) < plan.Finer {
		isRebuilt, guard = false, c.assume(run.node.Fault, 0, guard)
	}
	if !isRebuilt {
		c.flow(set, out, 0, guard)
		if tested == nil || tested.edge == nil {
			return 0
		}
		return sets.Class(tested.edge.Head)
	}

	arity := c.arityOf(tested)
	fields, shape := c.newSets(int(arity)), sets.Class(0)
	for i := range arity {
		shape = c.Append(shape, c.narrow(leaf, tested.edge.Fields+i, fields+sets.SetID(i)))
	}
	c.Steps += sets.Steps(arity)
	place := run.node.Positions[position].Place
	value := c.newValue(tested.edge.Head, place, fields, shape, run.at.env)
	c.Values.At(value).Original = c.Facts.At(tested.guard).From
	c.add(out, value, sets.Reason{Guard: v.guard})
	return sets.Class(tested.edge.Head)
}

func (c *collector) hasTestedField(leaf visitID, tested *visit) bool {
	for i := range c.arityOf(tested) {
		if inner, _ := c.onWayTo(leaf, tested.edge.Fields+i); inner != nil {
			return true
		}
	}
	return false
}

// A way is what testedAt would say of each position, on the way to one leaf.
type way struct {
	leaf   visitID
	tested map[machine.PositionID]*visit
	fields map[machine.PositionID]sets.SetID
}

// fewPositions are found faster by walking back from the leaf each time.
const fewPositions = 32

// onWayTo is testedAt for one who asks about every position of a large pattern.
func (c *collector) onWayTo(leaf visitID, position machine.PositionID) (*visit, sets.SetID) {
	if len(c.matches.At(c.visits.At(leaf).match).node.Positions) <= fewPositions {
		return c.testedAt(leaf, position)
	}
	if c.way.leaf != leaf {
		c.way = way{leaf, map[machine.PositionID]*visit{}, map[machine.PositionID]sets.SetID{}}
		for v := c.visits.At(leaf); v.parent != 0; v = c.visits.At(v.parent) {
			if tested := c.visits.At(v.parent).test.Position; c.way.tested[tested] == nil {
				c.way.tested[tested] = v
			}
			for i := range c.arityOf(v) {
				c.way.fields[v.edge.Fields+i] = cmp.Or(c.way.fields[v.edge.Fields+i], v.fields+sets.SetID(i))
			}
		}
	}
	if v := c.way.tested[position]; v != nil {
		return v, v.passed
	}
	if set := c.way.fields[position]; set != 0 {
		return nil, set
	}
	return c.testedAt(leaf, position)
}
