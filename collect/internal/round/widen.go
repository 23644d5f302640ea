package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// How many values of one class a set holds before it is widened: the next is merged into one of them, its
// representative. That has the same head and gets all its fields, so it passes every test that the value would.
// Far fewer than 64 lose the precision that ordinary programs need. Under a rough plan, a value that has been merged
// anywhere gives way to its representative everywhere.
const (
	usualBucket = 64
	roughBucket = 8
)

// A bucketKey names the values of one class in one set.
type bucketKey struct {
	set   sets.SetID
	class sets.Class
}

type bucket struct {
	bucketKey
	size uint8
	fact sets.FactID // of the latest
}

// widens reports whether another value stands for that of a new fact. It is called once a set is past the size of a
// bucket. Representatives are merged as in union-find, so that a long list is merged once and not in each set.
func (c *collector) widens(id sets.SetID, fact sets.FactID, isFirst bool) bool {
	if isFirst {
		for member := range c.Members(id) {
			if value := c.Facts.At(member).Value; c.hasFields(value) {
				bucket := c.bucketOf(id, value)
				bucket.size, bucket.fact = min(bucket.size+1, c.bucketSize), member
			}
		}
	}
	value := c.Facts.At(fact).Value
	if !c.hasFields(value) {
		return false
	}
	bucket := c.bucketOf(id, value)
	if bucket.size < c.bucketSize {
		bucket.size, bucket.fact = bucket.size+1, fact
		return false
	}

	merged, representative := c.representativeOf(value), c.representativeOf(c.Facts.At(bucket.fact).Value)
	if merged != representative {
		from, to := c.Values.At(merged), c.Values.At(representative)
		from.Representative = representative
		guard := c.both(fact, bucket.fact)
		c.standIn(guard, 0, 0) // It stands for the value in other sets too, however that comes there.
		for i := range sets.SetID(c.heads.Arity(from.Head)) {
			c.flow(from.Fields+i, to.Fields+i, c.Program.Widening, guard)
		}
	}
	set := c.Sets.At(id)
	c.Hide(set, fact)
	present := c.Find(set, representative)
	if present == 0 {
		present, _ = c.Insert(id, set, representative, sets.Reason{From: fact})
	} else {
		c.also(present, sets.Reason{From: fact})
	}
	if !c.Facts.At(present).IsShown() {
		bucket.fact = present
		c.show(set, present, representative)
	}
	return true
}

func (c *collector) hasFields(value sets.ValueID) bool {
	v := c.Values.At(value)
	return v.Fields != 0 && v.Content == 0
}

func (c *collector) bucketOf(id sets.SetID, value sets.ValueID) *bucket {
	set := c.Sets.At(id)
	key := bucketKey{id, c.ClassOf(value, max(c.Plan.Level(set.Place, set.Use), plan.Coarse))}
	if c.lastBucket == nil || c.lastBucket.bucketKey != key {
		if c.lastBucket = c.buckets[key]; c.lastBucket == nil {
			c.lastBucket = &bucket{bucketKey: key}
			c.buckets[key] = c.lastBucket
		}
	}
	return c.lastBucket
}

func (c *collector) representativeOf(id sets.ValueID) sets.ValueID {
	for {
		value := c.Values.At(id)
		if value.Representative == 0 {
			return id
		}
		if above := c.Values.At(value.Representative).Representative; above != 0 {
			value.Representative = above
		}
		id = value.Representative
	}
}

// narrowedTo returns what a computed value is once it has passed for a literal. A rough round leaves it as it is, which
// is more, so that a row of tests does not fill the name with every literal that they list.
func (c *collector) narrowedTo(literal machine.Head, computed sets.ValueID) sets.ValueID {
	if c.isRough {
		return computed
	}
	return atom(literal)
}
