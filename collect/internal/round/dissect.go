package round

import (
	"slices"

	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/sets"
)

// A body is what a split evaluates for the part of a set that is of one class.
type body func(part sets.SetID, guard sets.FactID, class sets.Class)

// A dissection splits a set by the heads of parts of its values, wherever those are built. That is what lets a test
// of `head (tail e)` vouch for a later use of it.
type dissection struct {
	*collector
	place machine.SiteID
}

// run calls do once for each class of value, and within a class for each combination of heads at the paths.
func (d dissection) run(set sets.SetID, classOf classifier, paths plan.Paths, guard sets.FactID, do body) {
	d.partition(set, classOf, d.place, guard, func(class sets.Class, guard sets.FactID) opened {
		part, witness := d.newSet(), d.Facts.At(guard).From
		if witness == 0 || !paths.Enter(d.ValueOf(witness).Head) {
			do(part, guard, class)
			return opened{set: part}
		}
		head := d.ValueOf(witness).Head
		merged := make([]sets.SetID, d.heads.Arity(head))
		for i := range merged {
			merged[i] = d.newSet()
		}
		d.each(part, func(fact sets.FactID) {
			for i, field := range merged {
				d.flow(d.ValueOf(fact).Fields+sets.SetID(i), field, d.Program.Unseen, fact)
			}
		})
		d.fields(witness, merged, 0, paths, guard, class, do)
		return opened{set: part}
	})
}

// named tells apart the heads that the paths name, and puts all others in one class.
func (d dissection) named(paths plan.Paths) classifier {
	return func(value sets.ValueID) sets.Class {
		if head := d.heads.General(d.Values.At(value).Head); paths.Name(head) {
			return sets.Class(head)
		}
		return sets.Class(machine.Later) // No field holds one.
	}
}

// fields splits the fields from the first on, and then builds the value anew from the parts.
func (d dissection) fields(witness sets.FactID, fields []sets.SetID, first int, paths plan.Paths, guard sets.FactID, class sets.Class, do body) {
	head := d.ValueOf(witness).Head
	for i := first; i < len(fields); i++ {
		if inner := paths.After(plan.Step{Head: head, Field: int32(i)}); len(inner) > 0 {
			d.run(fields[i], d.named(inner), inner, guard, func(part sets.SetID, guard sets.FactID, ofField sets.Class) {
				chosen := slices.Clone(fields)
				chosen[i] = part
				d.fields(witness, chosen, i+1, paths, guard, d.Append(class, ofField), do)
			})
			return
		}
	}
	own := d.Sets.Last() + 1
	for _, field := range fields {
		d.flow(field, d.newSet(), 0, 0)
	}
	value := d.Values.Add(sets.Value{Head: head, Site: d.place, Fields: own, Shape: d.Shape(class), Original: witness})
	do(d.single(value, sets.Reason{Guard: guard}), guard, class)
}
