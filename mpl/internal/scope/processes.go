package scope

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/syntax"
)

// A moment orders the bindings and mentions of channels and the starts of fork branches.
type moment int32

// channelScope is the name space of channels.
type channelScope struct {
	channels        table[channelName]
	region, regions region
	now             moment
	lastSeen        []moment     // by channel
	branches        []openBranch // the enclosing branches of forks, outermost first
}

type openBranch struct {
	*syntax.Branch
	started moment
}

// channel returns the channel in scope that has a name, or nil.
func (r *resolver) channel(name *syntax.Name) *syntax.Channel {
	if meaning := r.channels.lookup(name); meaning.region == r.region {
		return meaning.channel
	}
	return nil
}

// isolate starts a region that sees no channel yet, and returns the one to go back to.
func (r *resolver) isolate() (outer region) {
	r.regions++
	outer, r.region = r.region, r.regions
	return outer
}

func (r *resolver) newChannel(port *syntax.Port, polarity syntax.Polarity) {
	port.Channel = &syntax.Channel{Name: port.Name, At: port.At, Polarity: polarity, ID: syntax.ChannelID(r.Channels)}
	r.Channels++
	r.lastSeen = append(r.lastSeen, r.now)
}

func (r *resolver) bindPort(port *syntax.Port) {
	r.channels.bind(port.Name, channelName{port.Channel, r.region})
}

// usePort resolves a mention of a channel, and adds the channel to the share of each branch that first mentions it here.
// A channel that is unbound is made up, so that the commands after it can be resolved.
func (r *resolver) usePort(port *syntax.Port) {
	if port.Channel = r.channel(port.Name); port.Channel == nil {
		r.unboundChannel(port)
		r.newChannel(port, syntax.Input)
		port.Channel.IsMadeUp = true
		r.bindPort(port)
		return
	}
	seen := &r.lastSeen[port.Channel.ID]
	for i := len(r.branches) - 1; i >= 0 && r.branches[i].started > *seen; i-- {
		r.branches[i].Share = append(r.branches[i].Share, port.Channel)
	}
	*seen = r.now
}

func (r *resolver) unboundChannel(port *syntax.Port) {
	name := syntax.Ident{Name: port.Name, At: port.At}
	if isBlank(r, &r.channels, name) {
		return
	}
	d := diag.Errorf(mplinfo.Unbound, port.At, "there is no channel `%s` in scope", port.Name.Text)
	switch meaning := r.channels.lookup(port.Name); {
	case meaning.channel != nil:
		d.Hint = "a plug part sees only its ports, a branch with `with` only those listed, and a local or stored process only its own"
	case meaning.region != 0:
		d.Hint = "`split` and `fork` take the name of the channel away; use the names of its parts"
	case r.values.lookup(port.Name).variable != nil:
		d.Hint = "`" + port.Name.Text + "` is a value, not a channel"
	default:
		if r.suggestions++; r.suggestions <= maxSuggestions {
			suggestNearest(r, &r.channels, name, &d)
		}
	}
	r.report(d)
}

func (r *resolver) usePorts(ports []syntax.Port) {
	for i := range ports {
		r.usePort(&ports[i])
	}
}

// remove resolves the channel that a `split` or `fork` takes apart, and takes its name away.
func (r *resolver) remove(port *syntax.Port) {
	r.usePort(port)
	r.channels.bind(port.Name, channelName{region: r.region})
}

func (r *resolver) processClause(clause *syntax.ProcessClause) {
	values, channels, region := r.values.mark(), r.channels.mark(), r.isolate()
	r.Processes = append(r.Processes, Process{clause, r.owner})
	r.patterns(clause.Patterns, r.newRow(false))
	for i := range clause.Ports.All {
		r.newChannel(&clause.Ports.All[i], clause.Ports.Side(i))
		r.bindPort(&clause.Ports.All[i])
	}
	r.body(clause.Body)
	r.values.undo(values)
	r.channels.undo(channels)
	r.region = region
}

func (r *resolver) body(body syntax.Body) {
	values, channels := r.values.mark(), r.channels.mark()
	for _, command := range body {
		r.command(command)
	}
	r.values.undo(values)
	r.channels.undo(channels)
}

func (r *resolver) bodies(bodies []syntax.Body) {
	for _, body := range bodies {
		r.body(body)
	}
}

func (r *resolver) command(command syntax.Command) {
	switch c := command.(type) {
	case *syntax.Get:
		r.usePort(&c.On)
		r.pattern(c.Pattern, r.newRow(false))
	case *syntax.Put:
		r.expr(c.Value)
		r.usePort(&c.On)
	case *syntax.HPut:
		r.member(&c.Handle, &r.handles, "handle")
		r.usePort(&c.On)
	case *syntax.Close:
		r.usePort(&c.On)
	case *syntax.HCase:
		r.usePort(&c.On)
		r.handlers(c.Handlers)
	case *syntax.Split:
		r.remove(&c.On)
		for i := range c.Parts {
			r.newChannel(&c.Parts[i], c.On.Channel.Polarity)
			r.bindPort(&c.Parts[i])
		}
	case *syntax.Fork:
		r.remove(&c.On)
		for _, branch := range c.Branches {
			r.branch(branch, c.On.Channel.Polarity)
		}
	case *syntax.Link:
		r.usePort(&c.Left)
		r.usePort(&c.Right)
	case *syntax.Call:
		r.callee(c)
		r.usePorts(c.Ports.All)
	case *syntax.Plug:
		r.plug(c)
	case *syntax.Race:
		r.usePorts(c.Channels)
		r.bodies(c.Bodies)
	case *syntax.CaseCommand:
		r.expr(c.Subject)
		for i, pattern := range c.Patterns {
			outer := r.values.mark()
			r.pattern(pattern, r.newRow(false))
			r.body(c.Bodies[i])
			r.values.undo(outer)
		}
	case *syntax.SwitchCommand:
		if len(c.Guards) < len(c.Bodies) {
			r.exprs(c.Guards)
		} else {
			r.guards(c.Guards)
		}
		r.bodies(c.Bodies)
	case *syntax.Drive:
		r.drive(c)
	}
}

func (r *resolver) callee(c *syntax.Call) {
	if c.Process != nil {
		r.processUse(c.Process)
	} else {
		r.expr(c.Stored)
	}
	r.exprs(c.Args)
}

func (r *resolver) handlers(handlers []*syntax.Handler) {
	for _, handler := range handlers {
		r.member(&handler.Handle, &r.handles, "handle")
		r.body(handler.Body)
	}
}

func (r *resolver) branch(branch *syntax.Branch, polarity syntax.Polarity) {
	channels, region := r.channels.mark(), r.region
	r.now++
	r.branches = append(r.branches, openBranch{branch, r.now})
	if branch.HasWith {
		r.distinct(identsOf(branch.With), "in one `with` list")
		r.usePorts(branch.With)
		r.isolate()
		for i := range branch.With {
			r.bindPort(&branch.With[i])
		}
	}
	r.newChannel(&branch.Part, polarity)
	r.bindPort(&branch.Part)
	r.body(branch.Body)
	r.branches = r.branches[:len(r.branches)-1]
	r.channels.undo(channels)
	r.region = region
}

func identsOf(ports []syntax.Port) []syntax.Ident {
	names := make([]syntax.Ident, len(ports))
	for i, port := range ports {
		names[i] = syntax.Ident{Name: port.Name, At: port.At}
	}
	return names
}

func (r *resolver) drive(c *syntax.Drive) {
	word, seen := syntax.Keyword(c, "drive"), map[*syntax.Name]bool{}
	once := func(name *syntax.Name) {
		if seen[name] {
			r.errorf(mplinfo.Duplicate, word, "`%s` occurs twice in the head of this `drive`", name.Text)
		}
		seen[name] = true
	}
	r.exprs(c.Starts)
	for _, port := range c.Ports.All {
		once(port.Name)
	}
	r.usePorts(c.Ports.All)
	r.usePort(&c.By)
	clear(seen)
	outer := r.mark()
	for _, variable := range c.Variables {
		once(variable.Name)
		r.pattern(variable, r.newRow(false))
	}
	r.number(c.Loop)
	r.defineOne(c.Loop)
	r.handlers(c.Handlers)
	r.undo(outer)
	for _, handler := range c.Handlers {
		if m, home := handler.Handle.Member, c.Handlers[0].Handle.Member; m != nil && home != nil && m.Of != home.Of {
			r.foreign(word, m, home, "drive")
		}
	}
}
