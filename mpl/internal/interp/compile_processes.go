package interp

import (
	"slices"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

func (c *compiler) process(where *site, clauses []*syntax.ProcessClause) body {
	return func(args []register) register {
		values, rows := args[:len(clauses[0].Patterns)], make([]row, len(clauses))
		for i, clause := range clauses {
			rows[i] = row{func(t *tester) { t.arguments(clause.Patterns, values) }, func() register {
				c.bindPorts(clause.Ports.All, args[len(values):])
				return c.commands(clause.Body)
			}}
		}
		return c.match(where, values, rows, final)
	}
}

func (c *compiler) stored(e *syntax.Store) register {
	if e.Clause == nil {
		return c.use(e.Process.Definition)
	}
	where := &site{syntax.Keyword(e, "store"), "this stored process has no pattern", "it is called here"}
	return c.closure(len(e.Clause.Patterns)+len(e.Clause.Ports.All), c.process(where, []*syntax.ProcessClause{e.Clause}))
}

func (c *compiler) bindPorts(ports []syntax.Port, ends []register) {
	for i, port := range ports {
		c.channels[port.Channel] = ends[i]
	}
}

func (c *compiler) ends(ports []syntax.Port) []register {
	ends := make([]register, len(ports))
	for i, port := range ports {
		ends[i] = c.channels[port.Channel]
	}
	return ends
}

func siteOn(at source.Span, port syntax.Port) *site { return &site{at: at, text: port.Name.Text} }

// commands leaves out `close`, which carries nothing.
func (c *compiler) commands(commands syntax.Body) register {
	for _, command := range commands[:len(commands)-1] {
		switch cmd := command.(type) {
		case *syntax.Get:
			c.get(cmd)
		case *syntax.Put:
			c.send(siteOn(cmd.At, cmd.On), aValue, c.channels[cmd.On.Channel], c.expr(cmd.Value, inner))
		case *syntax.HPut:
			c.send(siteOn(cmd.At, cmd.On), aHandle, c.channels[cmd.On.Channel], c.construct(c.memberOf(cmd.Handle.Member)))
		case *syntax.Split:
			c.bindPorts(cmd.Parts, c.split(siteOn(cmd.At, cmd.On), c.channels[cmd.On.Channel]))
		}
	}
	return c.last(commands[len(commands)-1])
}

func (c *compiler) get(cmd *syntax.Get) {
	received, t := c.receive(siteOn(cmd.At, cmd.On), aValue, c.channels[cmd.On.Channel]), tester{compiler: c}
	if t.pattern(cmd.Pattern, received); t.misses != nil {
		fits := c.emit(instruction{op: opJump})
		c.land(t.misses...)
		c.fail(&site{cmd.At, "this `get` has no pattern", "it is sent here"}, received)
		c.land(fits)
	}
}

func (c *compiler) last(command syntax.Command) register {
	switch cmd := command.(type) {
	case *syntax.HCase:
		return c.hcase(cmd.Head, "`hcase`", cmd.On, cmd.Handlers)
	case *syntax.Fork:
		for i, half := range c.fork(siteOn(cmd.Head, cmd.On), c.channels[cmd.On.Channel]) {
			c.channels[cmd.Branches[i].Part.Channel] = half
			c.start(cmd.Branches[i].Body)
		}
	case *syntax.Plug:
		for _, wire := range cmd.Wires {
			for side, end := range c.wire() {
				c.channels[wire.Ends[side]] = end
			}
		}
		for _, part := range cmd.Parts {
			c.start(part.Body)
		}
	case *syntax.Link:
		return c.link(siteOn(cmd.At, cmd.Left), c.channels[cmd.Left.Channel], c.channels[cmd.Right.Channel])
	case *syntax.Call:
		if cmd.Process != nil {
			return c.callProcess(cmd.At, c.use(cmd.Process.Definition), cmd.Args, cmd.Ports)
		}
		return c.callProcess(cmd.At, c.expr(cmd.Stored, inner), cmd.Args, cmd.Ports)
	case *syntax.Race:
		return c.race(cmd)
	case *syntax.CaseCommand:
		subject, rows := c.expr(cmd.Subject, inner), make([]row, len(cmd.Bodies))
		for i, branch := range cmd.Bodies {
			rows[i] = row{func(t *tester) { t.pattern(cmd.Patterns[i], subject) }, func() register { return c.commands(branch) }}
		}
		return c.match(siteOfCase(cmd), []register{subject}, rows, final)
	case *syntax.SwitchCommand:
		return c.guarded(cmd, cmd.Guards, len(cmd.Bodies), final, func(i int) register { return c.commands(cmd.Bodies[i]) })
	case *syntax.Drive:
		return c.drive(cmd)
	}
	return c.halt()
}

func (c *compiler) start(commands syntax.Body) {
	c.spawn(c.closure(0, func([]register) register { return c.commands(commands) }))
}

func (c *compiler) callProcess(at source.Span, process register, values []syntax.Expr, ports syntax.Ports) register {
	return c.call(&site{at: at}, final, process, slices.Concat(c.exprs(values), c.ends(ports.All))...)
}

func (c *compiler) hcase(at source.Span, noun string, on syntax.Port, handlers []*syntax.Handler) register {
	handle, rows := c.receive(siteOn(at, on), aHandle, c.channels[on.Channel]), make([]row, len(handlers))
	for i, handler := range handlers {
		rows[i] = c.rowOf(handle, c.memberOf(handler.Handle.Member), 0, func([]register) register { return c.commands(handler.Body) })
	}
	return c.match(&site{at, "this " + noun + " has no branch", "it is sent here"}, []register{handle}, rows, final)
}

func (c *compiler) race(cmd *syntax.Race) register {
	c.emit(instruction{op: opRace, args: c.readAll(c.ends(cmd.Channels)), site: siteOn(syntax.Keyword(cmd, "race"), cmd.Channels[0])})
	j, entries := c.newJoin(final), make([]address, len(cmd.Bodies))
	for i := range entries {
		entries[i] = c.emit(instruction{op: opJump})
	}
	for i, branch := range cmd.Bodies {
		c.land(entries[i])
		j.arrive(c.commands(branch))
	}
	return j.end()
}

func (c *compiler) drive(cmd *syntax.Drive) register {
	k, loop, outer := knot{compiler: c}, c.fresh(1)[0], c.ends(cmd.Ports.All)
	c.definitions[cmd.Loop] = loop
	k.define(loop, len(cmd.Variables)+len(outer), func(args []register) register {
		for i, variable := range cmd.Variables {
			c.variables[variable] = args[i]
		}
		c.bindPorts(cmd.Ports.All, args[len(cmd.Variables):])
		return c.hcase(syntax.Keyword(cmd, "drive"), "`drive`", cmd.By, cmd.Handlers)
	})
	k.tie()
	c.bindPorts(cmd.Ports.All, outer)
	return c.callProcess(syntax.Keyword(cmd, "drive"), loop, cmd.Starts, cmd.Ports)
}

func (c *compiler) wire() []register { return c.yield(2, instruction{op: opWire}) }

func (c *compiler) send(where *site, s sort, end, message register) {
	c.emit(instruction{op: opSend, sort: s, a: c.read(end), b: c.read(message), site: where})
}

func (c *compiler) receive(where *site, s sort, end register) register {
	return c.compute(instruction{op: opReceive, sort: s, a: c.read(end), site: where})
}

// fork makes two channels, sends one end of each, and returns the others.
func (c *compiler) fork(where *site, end register) []register {
	first, second := c.wire(), c.wire()
	c.send(where, twoEnds, end, c.pack([]register{first[0], second[0]}))
	return []register{first[1], second[1]}
}

func (c *compiler) split(where *site, end register) []register {
	return c.unpack(where, c.receive(where, twoEnds, end), 2)
}

func (c *compiler) link(where *site, a, b register) register {
	c.emit(instruction{op: opLink, a: c.read(a), b: c.read(b), site: where})
	return c.halt()
}

func (c *compiler) spawn(process register, args ...register) {
	c.emit(instruction{op: opSpawn, a: c.read(process), args: c.readAll(args)})
}

func (c *compiler) halt() register {
	c.emit(instruction{op: opHalt})
	return gone
}
