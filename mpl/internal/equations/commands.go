package equations

import (
	"slices"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

type channelType struct {
	channel syntax.ChannelID
	term    Term
}

// typeOf returns the type that a channel has where port names it.
func (g *Generator) typeOf(port *syntax.Port) Term {
	if port.Channel.IsMadeUp {
		return g.solver.Fresh()
	}
	t := g.channels[port.Channel.ID]
	g.see(port.At, t)
	return t
}

func (g *Generator) introduce(port *syntax.Port, t Term) {
	g.channels[port.Channel.ID] = t
	g.see(port.At, t)
}

// proceed changes the type of a channel until the end of the present branch.
func (g *Generator) proceed(port *syntax.Port, t Term) {
	id := port.Channel.ID
	g.trail = append(g.trail, channelType{id, g.channels[id]})
	g.channels[id] = t
}

func (g *Generator) restore(length int) {
	for _, earlier := range slices.Backward(g.trail[length:]) {
		g.channels[earlier.channel] = earlier.term
	}
	g.trail = g.trail[:length]
}

func (g *Generator) process(parts []Term, ports syntax.Ports) Term {
	return g.solver.Form(g.store.Process(len(parts)-len(ports.All), ports.Inputs, len(ports.All)-ports.Inputs), parts)
}

// parameters returns fresh types for a number of values, followed by the present types of the ports.
func (g *Generator) parameters(values int, ports syntax.Ports) []Term {
	parts := g.terms(values + len(ports.All))
	for i := range values {
		parts[i] = g.solver.Fresh()
	}
	for i := range ports.All {
		parts[values+i] = g.typeOf(&ports.All[i])
	}
	return parts
}

func (g *Generator) processClause(c *syntax.ProcessClause, t Term) {
	g.solver.Open("process clause", c.At)
	open, parts := g.open, g.fresh(len(c.Patterns)+len(c.Ports.All))
	g.solver.Equate(t, g.process(parts, c.Ports), Reason{Rule: Clause, At: c.At})
	for i := range c.Ports.All {
		g.introduce(&c.Ports.All[i], parts[len(c.Patterns)+i])
	}
	for i, pattern := range c.Patterns {
		g.openPattern(pattern, parts[i])
	}
	g.body(c.Body)
	g.closePatterns(open)
	g.solver.Close()
}

func (g *Generator) body(body syntax.Body) {
	g.solver.Open("commands", body[0].Span())
	trail := len(g.trail)
	for _, command := range body {
		g.command(command)
	}
	g.restore(trail)
	g.solver.Close()
}

// act states that a channel's type is a former of two fresh types, and returns those. A type is read from the output
// end, so the former that an action needs depends on the end that does it.
func (g *Generator) act(rule Rule, at source.Span, port *syntax.Port, atInput, atOutput types.Kind) (first, second Term) {
	kind := atOutput
	if port.Channel.Polarity == syntax.Input {
		kind = atInput
	}
	first, second = g.solver.Fresh(), g.solver.Fresh()
	g.solver.Equate(g.typeOf(port), g.form(kind, first, second), Reason{rule, at, port})
	return first, second
}

func (g *Generator) command(command syntax.Command) {
	switch c := command.(type) {
	case *syntax.Get:
		value, rest := g.act(Get, c.At, &c.On, types.Put, types.Get)
		g.proceed(&c.On, rest)
		g.pattern(c.Pattern, value)
	case *syntax.Put:
		value, rest := g.act(Put, c.At, &c.On, types.Get, types.Put)
		g.proceed(&c.On, rest)
		g.expr(c.Value, value)
	case *syntax.HPut:
		g.handle(&c.Handle, &c.On, Reason{HPut, c.At, &c.On})
	case *syntax.Close:
		g.solver.Equate(g.typeOf(&c.On), g.form(types.TopBot), Reason{Close, c.At, &c.On})
	case *syntax.HCase:
		for _, handler := range c.Handlers {
			trail := len(g.trail)
			g.handle(&handler.Handle, &c.On, Reason{HCase, handler.Handle.At, &c.On})
			g.body(handler.Body)
			g.restore(trail)
		}
	case *syntax.Split:
		first, second := g.act(Split, c.At, &c.On, types.Tensor, types.Par)
		g.introduce(&c.Parts[0], first)
		g.introduce(&c.Parts[1], second)
	case *syntax.Fork:
		first, second := g.act(Fork, c.Head, &c.On, types.Par, types.Tensor)
		for i, part := range [...]Term{first, second} {
			g.introduce(&c.Branches[i].Part, part)
			g.seeAll(c.Branches[i].With)
			g.body(c.Branches[i].Body)
		}
	case *syntax.Link:
		right := g.typeOf(&c.Right)
		if c.Negated {
			right = g.form(types.Neg, right)
		}
		g.solver.Equate(g.typeOf(&c.Left), right, Reason{Link, c.At, c})
	case *syntax.Call:
		g.call(c)
	case *syntax.Plug:
		g.plug(c)
	case *syntax.Race:
		for i := range c.Channels {
			port := &c.Channels[i]
			demand := [...]types.Demand{syntax.Input: types.RacedAtInput, syntax.Output: types.RacedAtOutput}[port.Channel.Polarity]
			g.solver.Equate(g.typeOf(port), g.solver.Raced(demand), Reason{Race, port.At, port})
			g.body(c.Bodies[i])
		}
	case *syntax.CaseCommand:
		subject := g.solver.Fresh()
		g.expr(c.Subject, subject)
		for i, pattern := range c.Patterns {
			open := g.open
			g.openPattern(pattern, subject)
			g.body(c.Bodies[i])
			g.closePatterns(open)
		}
	case *syntax.SwitchCommand:
		for i, body := range c.Bodies {
			if i < len(c.Guards) {
				g.condition(c.Guards[i])
			}
			g.body(body)
		}
	case *syntax.Drive:
		g.drive(c)
	}
}

func (g *Generator) seeAll(ports []syntax.Port) {
	for i := range ports {
		g.typeOf(&ports[i])
	}
}

// handle is the sending or receiving of a handle, after which the channel has the handle's other side.
func (g *Generator) handle(use *syntax.MemberUse, on *syntax.Port, why Reason) {
	if use.Member == nil {
		g.blankHandle(use.At, on)
		return
	}
	rest := g.solver.Fresh()
	if g.isUsable(use) {
		parameters := g.own(use.Member, g.typeOf(on), why)
		g.solver.Equate(rest, g.solver.Import(g.table.Members[use.Member.ID].Closed[0], parameters), Reason{AfterHandle, use.At, use})
	}
	g.proceed(on, rest)
}

func (g *Generator) call(c *syntax.Call) {
	parts, why := g.parameters(len(c.Args), c.Ports), Reason{ProcessCall, c.At, c}
	if wanted := g.process(parts, c.Ports); c.Process != nil {
		g.solver.Equate(wanted, g.definitionType(c.Process.Definition, c.Process.At), why)
	} else {
		stored := g.solver.Fresh()
		g.solver.Equate(stored, g.form(types.Stored, wanted), why)
		g.expr(c.Stored, stored)
	}
	g.exprs(c.Args, parts)
}

func (g *Generator) plug(c *syntax.Plug) {
	for _, wire := range c.Wires {
		t := g.solver.Fresh()
		g.channels[wire.Ends[syntax.Input].ID], g.channels[wire.Ends[syntax.Output].ID] = t, t
	}
	for _, part := range c.Parts {
		g.seeAll(part.Ports.All)
		g.body(part.Body)
	}
}

func (g *Generator) drive(c *syntax.Drive) {
	word, first := syntax.Keyword(c, "drive"), &c.Handlers[0].Handle
	parts, usable := g.parameters(len(c.Starts), c.Ports), g.isUsable(first)
	var parameters []Term
	if usable {
		parameters = g.own(first.Member, g.typeOf(&c.By), Reason{HCase, word, &c.By})
	}
	g.exprs(c.Starts, parts)
	for i, variable := range c.Variables {
		g.pattern(variable, parts[i])
	}

	rest, loop := g.solver.OpenForall(word), g.solver.Fresh()
	parts[len(c.Starts)+slices.IndexFunc(c.Ports.All, func(p syntax.Port) bool { return p.Channel == c.By.Channel })] = rest
	g.solver.Equate(loop, g.process(parts, c.Ports), Reason{Drive, word, c})
	g.definitions[c.Loop.ID] = definitionState{inferring, loop}
	g.see(c.Loop.Name.At, loop)
	for _, handler := range c.Handlers {
		trail, use, next := len(g.trail), &handler.Handle, g.solver.Fresh()
		if usable && use.Member != nil {
			g.solver.Equate(next, g.driven(use.Member, parameters, rest), Reason{AfterHandle, use.At, use})
		}
		g.proceed(&c.By, next)
		g.body(handler.Body)
		g.restore(trail)
	}
	g.solver.CloseForall()
}

// driven returns a handle's other side, with rest for its own state variable and their own types for the others.
func (g *Generator) driven(handle *syntax.Member, parameters []Term, rest Term) Term {
	group := handle.Of.Group.Declarations
	unknowns := g.terms(len(parameters) + len(group))
	copy(unknowns, parameters)
	for i, d := range group {
		if unknowns[len(parameters)+i] = rest; d != handle.Of {
			unknowns[len(parameters)+i] = g.solver.Import(g.table.Selves[d.ID], parameters)
		}
	}
	return g.solver.Import(g.table.Members[handle.ID].Parts[0], unknowns)
}
