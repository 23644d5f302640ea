package round

import (
	"example.com/grips/internal/flow/plan"
	"example.com/grips/internal/flow/sets"
)

// How many values of one class a set holds before it absorbs the next into one of them. Under a rough plan, a value
// that has been absorbed anywhere gives way to its host everywhere.
const (
	usualCrowd = 64
	roughCrowd = 8
)

type crowdKey struct {
	set   sets.SetID
	class sets.Class
}

type crowd struct {
	crowdKey
	size uint8
	fact sets.FactID // of the latest
}

// absorbs reports whether another value now stands for that of a new fact. It is called once a set is past the size of a crowd.
// Hosts are merged as in union-find, so that a long list is absorbed once and not in each set that it reaches.
func (c *collector) absorbs(id sets.SetID, fact sets.FactID, isFirst bool) bool {
	if isFirst {
		for member := range c.Members(id) {
			if value := c.Facts.At(member).Value; c.hasFields(value) {
				crowd := c.crowdOf(id, value)
				crowd.size, crowd.fact = min(crowd.size+1, c.crowdSize), member
			}
		}
	}
	value := c.Facts.At(fact).Value
	if !c.hasFields(value) {
		return false
	}
	crowd := c.crowdOf(id, value)
	if crowd.size < c.crowdSize {
		crowd.size, crowd.fact = crowd.size+1, fact
		return false
	}

	guest, host := c.hostOf(value), c.hostOf(c.Facts.At(crowd.fact).Value)
	if guest != host {
		from, to := c.Values.At(guest), c.Values.At(host)
		from.Host = host
		guard := c.both(fact, crowd.fact)
		c.anyhow(guard, 0, 0) // The host stands for the guest in other sets too, whichever way it comes there.
		for i := range sets.SetID(c.heads.Arity(from.Head)) {
			c.flow(from.Fields+i, to.Fields+i, c.Program.Absorbed, guard)
		}
	}
	set := c.Sets.At(id)
	c.Hide(set, fact)
	standIn := c.Find(set, host)
	if standIn == 0 {
		standIn, _ = c.Insert(id, set, host, sets.Reason{From: fact})
	} else {
		c.also(standIn, sets.Reason{From: fact})
	}
	if !c.Facts.At(standIn).IsShown() {
		crowd.fact = standIn
		c.show(set, standIn, host)
	}
	return true
}

func (c *collector) hasFields(value sets.ValueID) bool {
	v := c.Values.At(value)
	return v.Fields != 0 && v.Content == 0
}

func (c *collector) crowdOf(id sets.SetID, value sets.ValueID) *crowd {
	set := c.Sets.At(id)
	key := crowdKey{id, c.ClassOf(value, max(c.Plan.Level(set.Place, set.Use), plan.Coarse))}
	if c.lastCrowd == nil || c.lastCrowd.crowdKey != key {
		if c.lastCrowd = c.crowds[key]; c.lastCrowd == nil {
			c.lastCrowd = &crowd{crowdKey: key}
			c.crowds[key] = c.lastCrowd
		}
	}
	return c.lastCrowd
}

func (c *collector) hostOf(id sets.ValueID) sets.ValueID {
	for {
		value := c.Values.At(id)
		if value.Host == 0 {
			return id
		}
		if above := c.Values.At(value.Host).Host; above != 0 {
			value.Host = above
		}
		id = value.Host
	}
}
