package linear

import (
	"fmt"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

func (c *checker) checkSide(port syntax.Port, side syntax.Polarity, at source.Span) {
	if own := port.Channel.Polarity; own != side {
		c.report(diag.Errorf(mplinfo.Polarity, at, "`%s` is an %s, but stands among the %ss here", port.Name.Text, own, side).
			WithHint("inputs stand left of `=>`, and outputs right of it"), bound(port.Channel))
	}
}

// checkHandle checks an action that, for a protocol, belongs to the given end. For a coprotocol it belongs to the other.
func (c *checker) checkHandle(handle syntax.MemberUse, on syntax.Port, protocolEnd syntax.Polarity, at source.Span) bool {
	member, own := handle.Member, on.Channel.Polarity
	if member.Of.Group.Broken || (own == protocolEnd) == (member.Kind() == syntax.Protocol) {
		return true
	}
	does := "receives"
	if protocolEnd == syntax.Output {
		does = "sends"
	}
	c.report(diag.Errorf(mplinfo.HandlePolarity, at, "`%s` is an %s, but it is the %s end that %s the handles of the %s `%s`",
		on.Name.Text, own, 1-own, does, member.Kind(), member.Of.Name.Text).
		WithHint("the output end chooses the handles of a protocol, and the input end those of a coprotocol"),
		bound(on.Channel), diag.Step{At: member.Name.At, Note: fmt.Sprintf("`%s` is declared here", member.Name.Text)})
	return false
}

func (c *checker) handlers(handlers []*syntax.Handler, on syntax.Port, at source.Span) {
	fits := true
	for _, handler := range handlers {
		fits = fits && c.checkHandle(handler.Handle, on, syntax.Input, at)
		c.enter(handler.Body)
	}
}

func (c *checker) link(link *syntax.Link) {
	left, right := link.Left.Channel, link.Right.Channel
	c.finish(link.Left, link.Left.At)
	c.finish(link.Right, link.Right.At)
	switch same := left.Polarity == right.Polarity; {
	case same && !link.Negated:
		c.report(diag.Errorf(mplinfo.LinkPolarity, link.At, "a link joins an input to an output, but `%s` and `%s` are both %ss", left.Name.Text, right.Name.Text, left.Polarity).
			WithHint("`a |=| neg b` links two channels of one polarity"), bound(left), bound(right))
	case !same && link.Negated:
		c.report(diag.Errorf(mplinfo.NegPolarity, link.At, "a link with `neg` joins channels of one polarity, but `%s` is an %s and `%s` an %s",
			left.Name.Text, left.Polarity, right.Name.Text, right.Polarity).WithHint("leave out `neg`"), bound(left), bound(right))
	}
}

func (c *checker) drive(drive *syntax.Drive) {
	word, mark, faults := headOf(drive), len(c.live.trail), len(c.faults)
	for i, port := range drive.Ports.All {
		c.checkSide(port, drive.Ports.Side(i), word)
		port.At = word
		c.finish(port, word)
	}
	if len(c.faults) == faults {
		c.requireFinished(word)
	}
	if c.live.undo(mark); len(c.faults) == faults {
		c.handlers(drive.Handlers, drive.By, word)
	}
}
