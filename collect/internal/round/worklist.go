package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/arena"
)

// A subscriber gets each member of a set exactly once. The frequent kinds are plain data, so that they cost no allocation.
type subscriber struct {
	kind   subscriberKind
	next   sets.SubscriberID
	site   machine.SiteID
	target sets.SetID
	guard  sets.FactID
	of     int32 // the link, sending, subject, visit or callback, by kind
}

type subscriberKind uint8

const (
	flows subscriberKind = iota
	receives
	sorts
	tests
	callsBack
)

type delivery struct {
	subscriber sets.SubscriberID
	fact       sets.FactID
}

// Deliveries go first in, first out, so that a fact's first reason tends to be its shortest. Frames start depth first,
// and only when no delivery is left, so that the work stays within the processor's cache.
type worklist struct {
	subscribers arena.Table[sets.SubscriberID, subscriber]
	callbacks   []func(sets.FactID)
	queue       []delivery
	unstarted   []sets.FrameID
	idle        []func()
}

func (c *collector) deliver(d delivery) {
	switch r := c.subscribers.At(d.subscriber); r.kind {
	case flows:
		c.add(r.target, c.Facts.At(d.fact).Value, sets.Reason{From: d.fact, Guard: r.guard, Site: r.site, Link: sets.LinkID(r.of)})
	case receives:
		c.receive(*c.sendings.At(sendingID(r.of)), d.fact)
	case sorts:
		c.sort(subjectID(r.of), d.fact)
	case tests:
		c.test(visitID(r.of), d.fact)
	case callsBack:
		c.callbacks[r.of](d.fact)
	}
}

func (c *collector) enqueue(subscriber sets.SubscriberID, fact sets.FactID) {
	c.Steps++
	c.queue = append(c.queue, delivery{subscriber, fact})
}

func (c *collector) newSet() sets.SetID { return c.Sets.Add(sets.Set{}) }

// newSets adds a run of sets, and returns the first.
func (c *collector) newSets(count int) sets.SetID {
	first := c.Sets.Last() + 1
	for range count {
		c.newSet()
	}
	return first
}

// newPlace returns a set that the plan can split.
func (c *collector) newPlace(place machine.SiteID, env sets.EnvID) sets.SetID {
	set := c.Sets.Add(sets.Set{Place: place, Use: c.instanceOf(env).use})
	if c.keepsFlows() {
		c.Course.Places = append(c.Course.Places, sets.Use{Spot: c.spot(place, env), Set: set})
	}
	return set
}

// add puts a value in a set, and returns the fact that it is there. With no set, the value is not wanted.
func (c *collector) add(id sets.SetID, value sets.ValueID, why sets.Reason) sets.FactID {
	if id == 0 {
		return 0
	}
	set := c.Sets.At(id)
	if c.isRough {
		value = c.representativeOf(value)
	}
	if known := c.Find(set, value); known != 0 {
		c.also(known, why)
		return known
	}
	fact, size := c.Insert(id, set, value, why)
	if size <= c.bucketSize || !c.widens(id, fact, size == c.bucketSize+1) {
		c.show(set, fact, value)
	}
	return fact
}

// forward is add for a set that takes its values from one other set, which has already left out repeats and been widened.
func (c *collector) forward(id sets.SetID, value sets.ValueID, why sets.Reason) sets.FactID {
	if id == 0 {
		return 0
	}
	set := c.Sets.At(id)
	fact, _ := c.Insert(id, set, value, why)
	c.show(set, fact, value)
	return fact
}

func (c *collector) show(set *sets.Set, fact sets.FactID, value sets.ValueID) {
	c.Show(set, fact, c.heads.Kind(c.Values.At(value).Head))
	for id := set.LastSubscriber; id != 0; {
		id = c.subscribers.At(id).next
		if c.enqueue(id, fact); id == set.LastSubscriber {
			return
		}
	}
}

// also notes a further reason for a fact. The solver clears an alarm that does not follow from the reasons that it is
// given, so whatever is done only once must note every other way in which it comes about.
func (c *collector) also(fact sets.FactID, why sets.Reason) {
	if c.options.KeepAlternatives {
		c.Alternatives = append(c.Alternatives, sets.Alternative{Fact: fact, Reason: why})
	}
}

// standIn notes that a fact holds whenever some others do, because it also stands in for what is not evaluated.
func (c *collector) standIn(fact, from, guard sets.FactID) {
	if c.options.KeepAlternatives {
		c.Alternatives = append(c.Alternatives, sets.Alternative{Fact: fact, Reason: sets.Reason{From: from, Guard: guard}, IsStandIn: true})
	}
}

// assume returns a new guard.
func (c *collector) assume(site machine.SiteID, witness, outer sets.FactID) sets.FactID {
	return c.Facts.Add(sets.Fact{Reason: sets.Reason{From: witness, Guard: outer, Site: site}})
}

// both returns a guard that holds if two facts do.
func (c *collector) both(fact, guard sets.FactID) sets.FactID { return c.assume(0, fact, guard) }

func (c *collector) single(value sets.ValueID, why sets.Reason) sets.SetID {
	set := c.newSet()
	c.add(set, value, why)
	return set
}

func (c *collector) subscribe(id sets.SetID, r subscriber) {
	added, set := c.subscribers.Add(r), c.Sets.At(id)
	if set.LastSubscriber == 0 {
		c.subscribers.At(added).next = added
	} else {
		last := c.subscribers.At(set.LastSubscriber)
		c.subscribers.At(added).next, last.next = last.next, added
	}
	set.LastSubscriber = added
	for fact := range c.Members(id) {
		c.enqueue(added, fact)
	}
}

func (c *collector) flow(from, to sets.SetID, site machine.SiteID, guard sets.FactID) {
	c.flowByLink(from, to, site, guard, 0)
}

func (c *collector) flowByLink(from, to sets.SetID, site machine.SiteID, guard sets.FactID, link sets.LinkID) {
	if to != 0 {
		c.subscribe(from, subscriber{kind: flows, site: site, target: to, guard: guard, of: int32(link)})
	}
}

func (c *collector) callback(do func(sets.FactID)) subscriber {
	c.callbacks = append(c.callbacks, do)
	return subscriber{kind: callsBack, of: int32(len(c.callbacks) - 1)}
}

func (c *collector) each(set sets.SetID, do func(sets.FactID)) { c.subscribe(set, c.callback(do)) }

// later keeps the stack shallow.
func (c *collector) later(do func()) {
	c.enqueue(c.subscribers.Add(c.callback(func(sets.FactID) { do() })), 0)
}

func (c *collector) kindOf(fact sets.FactID) machine.Kinds { return c.heads.Kind(c.ValueOf(fact).Head) }

func (c *collector) demand(need sets.Need, takes machine.Kinds, set sets.SetID, site machine.SiteID, at point) {
	// An unknown causes no fault. But it fits patterns that no integer fits, so a summary does not cover it.
	if c.stubs == nil || need != sets.AsOperand || !c.Site(site).IsOfSummary() {
		takes |= machine.IsUnknown
	}
	instance := c.instanceOf(at.env)
	c.Demands.Add(sets.Demand{Site: site, Context: instance.context, Set: set, Guard: at.guard, Need: need, Takes: takes, IsUnreached: instance.isUnreached})
	if need != sets.AsLeftOver {
		c.noteWait(site, set, at, 0)
	}
	if c.replay != nil {
		c.watch(at.env)
	}
}

func atom(head machine.Head) sets.ValueID { return sets.ValueID(head) }
