package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A byClass is a map that is nearly always tiny.
type byClass[T any] struct {
	few  []classEntry[T]
	many map[sets.Class]T
}

// fewClasses are found faster in a slice than in a map.
const fewClasses = 16

type classEntry[T any] struct {
	class sets.Class
	value T
}

func (m *byClass[T]) get(class sets.Class) (T, bool) {
	for _, e := range m.few {
		if e.class == class {
			return e.value, true
		}
	}
	value, ok := m.many[class]
	return value, ok
}

func (m *byClass[T]) put(class sets.Class, value T) {
	switch {
	case len(m.few) < fewClasses:
		m.few = append(m.few, classEntry[T]{class, value})
	case m.many == nil:
		m.many = map[sets.Class]T{class: value}
	default:
		m.many[class] = value
	}
}

// An opened is the set that takes the values of one class, and how they get there.
type opened struct {
	set  sets.SetID
	site machine.SiteID
	link sets.LinkID
}

type classifier func(sets.ValueID) sets.Class

func (c *collector) atLevel(level plan.Level) classifier {
	return func(value sets.ValueID) sets.Class { return c.ClassOf(value, level) }
}

// partition calls open for the first value of each class in a set, with a guard that says there is one, and sends that
// class to the set it returns. Evaluation is lenient: if no value ever comes, open is called once with no class.
func (c *collector) partition(set sets.SetID, classOf classifier, place machine.SiteID, guard sets.FactID, open func(sets.Class, sets.FactID) opened) {
	type part struct {
		opened
		guard sets.FactID
	}
	var parts byClass[part]
	c.each(set, func(fact sets.FactID) {
		value := c.Facts.At(fact).Value
		class := classOf(value)
		p, ok := parts.get(class)
		if ok {
			c.also(p.guard, sets.Reason{From: fact, Guard: guard, Site: place})
		} else {
			c.Copies[place]++
			p.guard = c.assume(place, fact, guard)
			c.standIn(p.guard, 0, guard) // Under some choices no value may come, and then this stands for the copy with none.
			p.opened = open(class, p.guard)
			c.noteForwarding(set, p.set)
			parts.put(class, p)
		}
		c.add(p.set, value, sets.Reason{From: fact, Guard: p.guard, Site: p.site, Link: p.link})
	})
	if c.Sets.At(set).IsEmpty() {
		c.idle = append(c.idle, func() {
			if len(parts.few) == 0 {
				c.noteForwarding(set, open(0, c.assume(place, 0, guard)).set)
			}
		})
	}
}

// split calls do once for each class of value at a place that the plan splits. A name has one value in an
// activation, so one of those evaluations has all that the activation does.
func (c *collector) split(id sets.SetID, guard sets.FactID, do func(part sets.SetID, guard sets.FactID, class sets.Class)) {
	set := c.Sets.At(id)
	classOf := c.atLevel(c.Plan.Level(set.Place, set.Use))
	if paths := c.Plan.Paths(set.Place, set.Use); len(paths) > 0 {
		d := c.newPartSplit(set.Place, paths, classOf, guard)
		id, classOf = d.sorted(id), d.classOf
	}
	c.partition(id, classOf, set.Place, guard, func(class sets.Class, guard sets.FactID) opened {
		part := c.Sets.Add(sets.Set{Place: set.Place, Use: set.Use})
		do(part, guard, class)
		return opened{set: part}
	})
}

func (c *collector) isSplit(id sets.SetID) bool {
	set := c.Sets.At(id)
	return c.Plan.Level(set.Place, set.Use) != plan.Whole && c.Site(set.Place).Role != machine.Param
}

// names are consecutive slots that one construct has just filled. An unused one has no set.
type names struct {
	first machine.Slot
	count int
}

// scope returns the node then if the plan splits none of the names after the first few. Otherwise it sees to it that
// the node is evaluated once for each combination of their classes, and returns nil.
func (c *collector) scope(bound names, few int, then machine.Node, at point) machine.Node {
	if c.Plan.Len() == 0 || then == nil {
		return then
	}
	for i := few; i < bound.count; i++ {
		slot := bound.first + machine.Slot(i)
		if set := c.load(at.env, slot); set != 0 && c.isSplit(set) {
			c.split(set, at.guard, func(part sets.SetID, guard sets.FactID, _ sets.Class) {
				inner := at
				inner.env, inner.guard = c.vary(c.fork(at.env, bound.first, bound.count)), guard
				c.store(inner.env, slot, part)
				c.run(c.scope(bound, i+1, then, inner), inner)
			})
			return nil
		}
	}
	return then
}
