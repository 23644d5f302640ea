package round

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// A partSplit sorts values by the answers to questions about their parts, wherever those are built. That is what lets
// a test of `head (tail e)` vouch for a later use of it.
//
// A value that gives several answers is cut into a piece for each. The pieces of all values that give the same answers
// make one new value, whose fields are merged. Each value of a run is in some piece with all its fields, so none is lost.
type partSplit struct {
	*collector
	place  machine.SiteID
	paths  plan.Paths
	coarse classifier // for the value itself
	guard  sets.FactID

	inner   map[plan.Selector]*partSplit
	pieces  map[sets.ValueID]sets.SetID  // the new values that each has a share in
	cutFrom map[sets.ValueID]sets.FactID // the first fact of each, on which the flows of its fields rest
	merged  byClass[sets.ValueID]
	classes map[sets.ValueID]sets.Class // of the new values
}

func (c *collector) newPartSplit(place machine.SiteID, paths plan.Paths, coarse classifier, guard sets.FactID) *partSplit {
	return &partSplit{
		collector: c, place: place, paths: paths, coarse: coarse, guard: guard,
		inner: map[plan.Selector]*partSplit{}, pieces: map[sets.ValueID]sets.SetID{}, classes: map[sets.ValueID]sets.Class{},
		cutFrom: map[sets.ValueID]sets.FactID{},
	}
}

func (d *partSplit) classOf(value sets.ValueID) sets.Class {
	if class, ok := d.classes[value]; ok {
		return class
	}
	return d.coarse(value)
}

// sorted returns a set for the same values as another, in which each gives just one answer to each question.
func (d *partSplit) sorted(set sets.SetID) sets.SetID {
	out := d.newSet()
	d.each(set, func(fact sets.FactID) {
		value := d.Facts.At(fact).Value
		if !d.paths.Enter(d.Values.At(value).Head) {
			d.add(out, value, sets.Reason{From: fact})
			return
		}
		if d.pieces[value] == 0 {
			d.pieces[value], d.cutFrom[value] = d.newSet(), fact
			d.cut(fact, nil, d.coarse(value), 0)
		} else {
			d.also(d.cutFrom[value], sets.Reason{From: fact})
		}
		d.flow(d.pieces[value], out, 0, 0)
	})
	return out
}

// cut splits the fields of a value that come after those that are chosen.
func (d *partSplit) cut(whole sets.FactID, chosen []sets.SetID, class sets.Class, guard sets.FactID) {
	value := d.ValueOf(whole)
	for i := int32(len(chosen)); i < d.heads.Arity(value.Head); i++ {
		inner := d.into(plan.Selector{Head: value.Head, Field: i})
		if inner == nil {
			chosen = append(slices.Clip(chosen), 0)
			continue
		}
		field := d.newSet()
		d.flow(value.Fields+sets.SetID(i), field, d.Program.Unseen, whole)
		d.partition(inner.sorted(field), inner.classOf, d.place, guard, func(ofField sets.Class, guard sets.FactID) opened {
			part := d.newSet()
			d.cut(whole, append(slices.Clip(chosen), part), d.Append(class, ofField), guard)
			return opened{set: part}
		})
		return
	}
	d.merge(whole, chosen, class, guard)
}

// merge adds a piece to the new value of its class. A field that is not chosen goes with it whole.
func (d *partSplit) merge(whole sets.FactID, chosen []sets.SetID, class sets.Class, guard sets.FactID) {
	id, value := d.Facts.At(whole).Value, d.ValueOf(whole)
	merged, ok := d.merged.get(class)
	if !ok {
		merged = d.Values.Add(sets.Value{Head: value.Head, Site: d.place, Fields: d.newSets(len(chosen)), Shape: d.Shape(class), Original: whole})
		d.merged.put(class, merged)
		d.classes[merged] = class
	}
	piece := d.add(d.newSet(), id, sets.Reason{From: whole, Guard: guard})
	for i, part := range chosen {
		if to := d.Values.At(merged).Fields + sets.SetID(i); part == 0 {
			d.flow(value.Fields+sets.SetID(i), to, d.Program.Unseen, piece)
		} else {
			d.flow(part, to, 0, guard)
		}
	}
	d.add(d.pieces[id], merged, sets.Reason{Guard: d.guard})
}

// into returns the partSplit of a field, or nil if nothing is asked about it.
func (d *partSplit) into(sending plan.Selector) *partSplit {
	inner, ok := d.inner[sending]
	if paths := d.paths.After(sending); !ok && len(paths) > 0 {
		inner = d.newPartSplit(d.place, paths, d.named(paths), d.guard)
		d.inner[sending] = inner
	}
	return inner
}

// named tells apart the heads that the paths name, and puts all others in one class.
func (d *partSplit) named(paths plan.Paths) classifier {
	return func(value sets.ValueID) sets.Class {
		if head := d.heads.General(d.Values.At(value).Head); paths.Name(head) {
			return sets.Class(head)
		}
		return sets.OtherHeads
	}
}
