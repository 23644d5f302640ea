package linear

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/syntax"
)

// A tally counts the branches of a fork, or the parts of a plug, that name a channel.
type tally struct {
	count    int
	lastPart int
	outer    bool // it was live before the plug
}

func (c *checker) fork(fork *syntax.Fork) {
	c.finish(fork.On, fork.Head)
	var shares [2][]*syntax.Channel
	for i, branch := range fork.Branches {
		for _, port := range branch.With {
			c.use(port)
		}
		shares[i] = slices.DeleteFunc(slices.Clone(branch.Share), func(channel *syntax.Channel) bool { return !c.live.has(channel) })
		for _, channel := range shares[i] {
			c.tally[channel.ID].count++
		}
	}
	var byCount [3][]*syntax.Channel
	for _, channel := range c.live.takeAll() {
		if count := c.tally[channel.ID].count; count != 1 {
			byCount[count] = append(byCount[count], channel)
		}
		c.tally[channel.ID] = tally{}
	}
	if both := byCount[2]; both != nil {
		c.report(diag.Errorf(mplinfo.ForkShared, fork.Head, "both branches of this `fork` take %s", quoted(both)).
			WithHint("the branches run side by side, so each channel goes to just one"), bound(both[0]))
	}
	if neither := byCount[0]; neither != nil {
		c.report(diag.Errorf(mplinfo.ForkUnassigned, fork.Head, "neither branch of this `fork` takes %s", quoted(neither)).
			WithHint("close it before the `fork`, or use it in one branch"), bound(neither[0]))
	}
	for i, branch := range fork.Branches {
		mark := len(c.live.trail)
		for _, channel := range shares[i] {
			c.live.set(channel, true)
		}
		c.enter(branch.Body, branch.Part)
		c.live.undo(mark)
	}
}
