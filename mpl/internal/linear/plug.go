package linear

import (
	"fmt"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/syntax"
)

func (c *checker) plug(plug *syntax.Plug) {
	faults := len(c.faults)
	c.distribute(plug)
	if len(c.faults) > faults {
		return
	}
	c.checkGraph(plug)
	for _, part := range plug.Parts {
		c.enter(part.Body, part.Ports.All...)
	}
}

// distribute checks who gets each channel, and leaves none live.
func (c *checker) distribute(plug *syntax.Plug) {
	for _, channel := range c.live.members {
		c.tally[channel.ID].outer = true
	}
	for _, wire := range plug.Wires {
		c.live.set(wire.Ends[syntax.Input], true)
		c.live.set(wire.Ends[syntax.Output], true)
		if end := wire.Ends[syntax.Output]; wire.Parts[syntax.Input] == wire.Parts[syntax.Output] {
			c.report(diag.Errorf(mplinfo.PlugOverused, end.At, "one part of this `plug` has both ends of `%s`", end.Name.Text))
		}
	}
	for index, part := range plug.Parts {
		for i, port := range part.Ports.All {
			if c.use(port) {
				c.checkSide(port, part.Ports.Side(i), port.At)
				c.count(port, index)
			}
		}
	}
	var dropped []*syntax.Channel
	for _, channel := range c.live.takeAll() {
		if c.tally[channel.ID].count == 0 {
			dropped = append(dropped, channel)
		}
		c.tally[channel.ID] = tally{}
	}
	if dropped != nil {
		c.report(diag.Warningf(mplinfo.ChannelLeftOpen, headOf(plug), "no part of this `plug` takes %s, so the other end may wait for ever", quoted(dropped)), bound(dropped[0]))
	}
}

func (c *checker) count(port syntax.Port, part int) {
	switch t := &c.tally[port.Channel.ID]; {
	case t.count == 0:
	case t.lastPart == part:
		c.report(diag.Errorf(mplinfo.PlugOverused, port.At, "one part of this `plug` takes `%s` twice", port.Name.Text))
	case t.outer && t.count == 1:
		c.report(diag.Warningf(mplinfo.PlugOverused, port.At, "two parts of this `plug` hold the same end of `%s`", port.Name.Text), bound(port.Channel))
	default:
		c.report(diag.Errorf(mplinfo.PlugOverused, port.At, "`%s` occurs more than twice in this `plug`, but a channel has two ends", port.Name.Text), bound(port.Channel))
	}
	c.tally[port.Channel.ID].count++
	c.tally[port.Channel.ID].lastPart = part
}

// checkGraph reports the first rule by which the parts and wires are not a tree.
func (c *checker) checkGraph(plug *syntax.Plug) {
	pieces := newPartition(len(plug.Parts))
	var extra []syntax.Wire
	for _, wire := range plug.Wires {
		if !pieces.join(wire.Parts[0], wire.Parts[1]) {
			extra = append(extra, wire)
		}
	}
	if extra != nil && c.hasParallel(plug) {
		return
	}
	for index, part := range plug.Parts {
		if pieces.find(index) != pieces.find(0) {
			c.report(diag.Errorf(mplinfo.PlugDisconnected, headOf(plug), "the parts of this `plug` are not all connected by its new channels"),
				diag.Step{At: part.At, Note: "nothing joins this part to the first"})
			return
		}
	}
	if extra == nil {
		return
	}
	cycle := directedCycle(plug)
	if cycle == nil {
		closing := extra[0].Ends[syntax.Output]
		c.report(diag.Warningf(mplinfo.PlugCycle, headOf(plug), "`%s` closes a ring of parts in this `plug`, so they may deadlock", closing.Name.Text), bound(closing))
		return
	}
	d := diag.Errorf(mplinfo.PlugCycle, headOf(plug), "the parts of this `plug` feed each other in a circle, so they may deadlock")
	for _, wire := range cycle {
		end := wire.Ends[syntax.Output]
		d.Path = append(d.Path, diag.Step{At: end.At, Note: fmt.Sprintf("leads from part %d to part %d", wire.Parts[syntax.Output]+1, wire.Parts[syntax.Input]+1)})
	}
	c.report(d)
}

func (c *checker) hasParallel(plug *syntax.Plug) bool {
	seen := map[[2]int]*syntax.Channel{}
	for _, wire := range plug.Wires {
		end := wire.Ends[syntax.Output]
		if twin := seen[wire.Parts]; twin != nil {
			c.report(diag.Errorf(mplinfo.PlugParallel, headOf(plug), "`%s` and `%s` join the same two parts of this `plug`", twin.Name.Text, end.Name.Text).
				WithHint("join them by one channel, and take it apart with `split` and `fork`"), bound(twin), bound(end))
			return true
		}
		seen[wire.Parts] = end
	}
	return false
}

// directedCycle returns the wires of a cycle that all point the same way round, or nil.
func directedCycle(plug *syntax.Plug) []syntax.Wire {
	// Peel off the parts that feed no other. Each that is left then feeds one that is left.
	feeds, feeders := make([]int, len(plug.Parts)), make([][]int, len(plug.Parts))
	for _, wire := range plug.Wires {
		from, to := wire.Parts[syntax.Output], wire.Parts[syntax.Input]
		feeds[from]++
		feeders[to] = append(feeders[to], from)
	}
	var peeled []int
	for part, count := range feeds {
		if count == 0 {
			peeled = append(peeled, part)
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, from := range feeders[peeled[i]] {
			if feeds[from]--; feeds[from] == 0 {
				peeled = append(peeled, from)
			}
		}
	}
	if len(peeled) == len(plug.Parts) {
		return nil
	}
	onward := make([]syntax.Wire, len(plug.Parts))
	for _, wire := range plug.Wires {
		if feeds[wire.Parts[syntax.Input]] > 0 {
			onward[wire.Parts[syntax.Output]] = wire
		}
	}
	var walk []syntax.Wire
	reached := map[int]int{}
	for part := slices.IndexFunc(feeds, func(count int) bool { return count > 0 }); ; part = onward[part].Parts[syntax.Input] {
		if start, ok := reached[part]; ok {
			return walk[start:]
		}
		reached[part], walk = len(walk), append(walk, onward[part])
	}
}

// A partition groups the parts of a plug into connected pieces.
type partition []int

func newPartition(parts int) partition {
	p := make(partition, parts)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p partition) find(part int) int {
	for p[part] != part {
		p[part] = p[p[part]]
		part = p[part]
	}
	return part
}

// join reports whether a and b were in different pieces.
func (p partition) join(a, b int) bool {
	a, b = p.find(a), p.find(b)
	p[b] = a
	return a != b
}
