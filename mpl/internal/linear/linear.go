package linear

import (
	"fmt"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/prose"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
)

// maxFaults ends the checking of one clause; later faults mostly follow from the earlier ones.
const maxFaults = 5

type checker struct {
	live   liveSet
	tally  []tally // by channel; all zero between uses
	faults []diag.Diagnostic
	warned []diag.Diagnostic
}

// Check checks every process clause of the definitions that are not yet Broken.
func Check(program *scope.Program) []diag.Diagnostic {
	n := program.Channels
	c := &checker{live: liveSet{index: make([]int32, n), endedAt: make([]source.Span, n)}, tally: make([]tally, n)}
	var all []diag.Diagnostic
	var broken []*syntax.Definition
	for _, process := range program.Processes {
		if process.Owner.Broken {
			continue
		}
		c.faults = c.faults[:0]
		c.enter(process.Clause.Body, process.Clause.Ports.All...)
		if slices.ContainsFunc(c.faults, isUsedUp) {
			c.faults = slices.DeleteFunc(c.faults, func(d diag.Diagnostic) bool { return !isUsedUp(d) })
		}
		if len(c.faults) > 0 {
			all, broken = append(all, c.faults...), append(broken, process.Owner)
		}
	}
	for _, d := range broken {
		d.Broken = true
	}
	return append(all, c.warned...)
}

func isUsedUp(d diag.Diagnostic) bool { return d.Code == mplinfo.ChannelUsedUp }

func (c *checker) report(d diag.Diagnostic, notes ...diag.Step) {
	if d.Notes = notes; !d.IsError() {
		c.warned = append(c.warned, d)
	} else if len(c.faults) < maxFaults {
		c.faults = append(c.faults, d)
	}
}

func bound(channel *syntax.Channel) diag.Step {
	return diag.Step{At: channel.At, Note: fmt.Sprintf("`%s` starts here, as an %s", channel.Name.Text, channel.Polarity)}
}

// enter checks a body with more channels live, and then restores the live set.
func (c *checker) enter(body syntax.Body, added ...syntax.Port) {
	if len(c.faults) == maxFaults {
		return
	}
	mark := len(c.live.trail)
	for _, port := range added {
		c.live.set(port.Channel, true)
	}
	faults := len(c.faults)
	for i, command := range body {
		c.command(command)
		switch final, last := !syntax.NeedsSequel(command), i == len(body)-1; {
		case final && !last:
			c.report(diag.Errorf(mplinfo.ContinuesAfterEnd, headOf(body[i+1]), "this command comes after the end of the process").WithHint(continuingHint(command)),
				diag.Step{At: headOf(command), Note: "nothing can follow this"})
		case last && !final:
			c.report(diag.Errorf(mplinfo.EndsEarly, command.Span(), "the process stops here, but this command needs another after it").WithHint(endingHint(command)))
		case last && len(c.faults) == faults && !hasAlternatives(command):
			c.requireFinished(headOf(command))
		}
	}
	c.live.undo(mark)
}

func continuingHint(command syntax.Command) string {
	if _, ok := command.(*syntax.Close); ok {
		return "`close` finishes a channel and goes on; `halt` is for the last one"
	}
	return ""
}

func endingHint(command syntax.Command) string {
	if _, ok := command.(*syntax.Close); ok {
		return "finish the last channel with `halt`"
	}
	return "end with `halt`, a link or a call"
}

// headOf returns the place of a command without its branches.
func headOf(command syntax.Command) source.Span {
	switch c := command.(type) {
	case *syntax.HCase:
		return c.Head
	case *syntax.Fork:
		return c.Head
	case *syntax.Plug:
		return syntax.Keyword(c, "plug")
	case *syntax.Drive:
		return syntax.Keyword(c, "drive")
	}
	return command.Span()
}

func (c *checker) requireFinished(at source.Span) {
	if open := c.live.takeAll(); len(open) > 0 {
		c.report(diag.Errorf(mplinfo.ChannelLeftOpen, at, "the process ends here with %s still open", quoted(open)).
			WithHint("every channel must be closed, linked or passed on"), bound(open[0]))
	}
}

// quoted lists the names of channels, or the first few of them.
func quoted(channels []*syntax.Channel) string {
	const shown = 4
	var names []string
	for _, channel := range channels[:min(len(channels), shown)] {
		names = append(names, "`"+channel.Name.Text+"`")
	}
	if len(channels) > shown {
		names = append(names, fmt.Sprintf("%d more", len(channels)-shown))
	}
	return prose.List(names, "and")
}

// use reports whether the channel is live, as it must be.
func (c *checker) use(port syntax.Port) bool {
	if c.live.has(port.Channel) {
		return true
	}
	var notes []diag.Step
	if at := c.live.endedAt[port.Channel.ID]; at.IsValid() {
		notes = []diag.Step{{At: at, Note: "it is used up here"}}
	}
	c.report(diag.Errorf(mplinfo.ChannelUsedUp, port.At, "`%s` has already been closed or passed on", port.Name.Text), notes...)
	return false
}

func (c *checker) finish(port syntax.Port, at source.Span) {
	if c.use(port) {
		c.live.set(port.Channel, false)
		c.live.endedAt[port.Channel.ID] = at
	}
}

func (c *checker) command(command syntax.Command) {
	switch cmd := command.(type) {
	case *syntax.Get:
		c.use(cmd.On)
	case *syntax.Put:
		c.use(cmd.On)
	case *syntax.HPut:
		c.use(cmd.On)
		c.checkHandle(cmd.Handle, cmd.On, syntax.Output, cmd.At)
	case *syntax.Split:
		c.finish(cmd.On, cmd.At)
		for _, part := range cmd.Parts {
			c.live.set(part.Channel, true)
		}
	case *syntax.Close:
		c.finish(cmd.On, cmd.At)
	case *syntax.Link:
		c.link(cmd)
	case *syntax.Call:
		for i, port := range cmd.Ports.All {
			c.checkSide(port, cmd.Ports.Side(i), port.At)
			c.finish(port, port.At)
		}
	case *syntax.Fork:
		c.fork(cmd)
	case *syntax.Plug:
		c.plug(cmd)
	case *syntax.HCase:
		c.use(cmd.On)
		c.handlers(cmd.Handlers, cmd.On, cmd.Head)
	case *syntax.Drive:
		c.drive(cmd)
	case *syntax.Race:
		for _, port := range cmd.Channels {
			c.use(port)
		}
		c.alternatives(cmd.Bodies)
	case *syntax.CaseCommand:
		c.alternatives(cmd.Bodies)
	case *syntax.SwitchCommand:
		c.alternatives(cmd.Bodies)
	}
}

// hasAlternatives reports whether the command leaves it to each of its branches to finish all the live channels.
func hasAlternatives(command syntax.Command) bool {
	switch command.(type) {
	case *syntax.HCase, *syntax.Drive, *syntax.Race, *syntax.CaseCommand, *syntax.SwitchCommand:
		return true
	}
	return false
}

func (c *checker) alternatives(bodies []syntax.Body) {
	for _, body := range bodies {
		c.enter(body)
	}
}
