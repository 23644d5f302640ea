package flow

import (
	"fmt"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/mpl/internal/syntax"
)

// mostProjected is how many variables of a `get` are picked out one by one. With more, the rest of the process goes
// inside the match instead.
const mostProjected = 16

// A channelStep is an earlier step of a channel, to go back to after a branch.
type channelStep struct {
	channel syntax.ChannelID
	future  *core.Name
}

func (t *translator) step(port syntax.Port) *core.Name { return t.channels[port.Channel.ID] }

func (t *translator) proceed(channel *syntax.Channel, future *core.Name) {
	t.trail = append(t.trail, channelStep{channel.ID, t.channels[channel.ID]})
	t.channels[channel.ID] = future
}

// branch translates a body in which the ports start at the given steps.
func (t *translator) branch(body syntax.Body, ports []syntax.Port, futures []*core.Name) core.Expr {
	return t.within(ports, futures, func() core.Expr { return t.commands(body) })
}

func (t *translator) within(ports []syntax.Port, futures []*core.Name, translate func() core.Expr) core.Expr {
	mark := len(t.trail)
	for i, port := range ports {
		t.proceed(port.Channel, futures[i])
	}
	result := translate()
	for _, earlier := range slices.Backward(t.trail[mark:]) {
		t.channels[earlier.channel] = earlier.future
	}
	t.trail = t.trail[:mark]
	return result
}

// newFuture makes a future that nothing has bound, by sending it to a process that ignores it. Each evaluation makes
// another, and a linear channel takes each step once, so in a run a future holds one message.
func (t *translator) newFuture(b *block) *core.Name {
	send := &core.Send{Future: t.local(), Rest: t.local(), Receiver: t.unary(func(*core.Name) core.Expr { return done() })}
	*b = append(*b, send)
	return send.Future
}

func (b *block) bind(future *core.Name, value core.Expr) {
	*b = append(*b, &core.Bind{Future: ref(future), Value: value})
}

func content(future *core.Name) core.Expr { return &core.Wait{Future: ref(future)} }

func (t *translator) process(where site, clauses []*syntax.ProcessClause) core.Expr {
	first := clauses[0]
	values, channels := t.parameters(first.At, len(first.Patterns), first.Patterns), t.parameters(first.At, len(first.Ports.All), nil)
	choices := make([]choice, len(clauses))
	for i, clause := range clauses {
		choices[i] = choice{clause.Patterns, func() core.Expr { return t.branch(clause.Body, clause.Ports.All, channels) }}
	}
	return t.lambda(nowhere, slices.Concat(values, channels), t.match(where, vars(values), choices))
}

func (t *translator) stored(e *syntax.Store) core.Expr {
	if e.Clause != nil {
		where := site{syntax.Keyword(e, "store"), "stored process", "pattern"}
		return construct(nowhere, t.storeOf(shapeOf(e.Clause)), t.process(where, []*syntax.ProcessClause{e.Clause}))
	}
	d := e.Process.Definition
	shape, isLoop := t.loops[d]
	if !isLoop {
		shape = shapeOf(d.Processes[0])
	}
	return construct(nowhere, t.storeOf(shape), t.use(d, nowhere))
}

func shapeOf(clause *syntax.ProcessClause) processShape {
	return processShape{len(clause.Patterns), len(clause.Ports.All)}
}

func on(action string, port syntax.Port) string {
	return fmt.Sprintf("%s on `%s`", action, port.Name.Text)
}

// commands leaves out `close` and `halt`, which carry nothing. No command waits for the one before, which only adds runs.
func (t *translator) commands(body syntax.Body) core.Expr {
	var b block
	for i, command := range body[:len(body)-1] {
		switch c := command.(type) {
		case *syntax.Get:
			if rest := t.get(&b, c, body[i+1:]); rest != nil {
				return b.end(rest)
			}
		case *syntax.Put:
			next := t.newFuture(&b)
			b.bind(t.step(c.On), construct(nowhere, t.message, remark(c.At, on("is sent", c.On), t.expr(c.Value)), ref(next)))
			t.proceed(c.On.Channel, next)
		case *syntax.HPut:
			next := t.newFuture(&b)
			b.bind(t.step(c.On), origin(c.At, on("is sent", c.On), construct(nowhere, t.memberOf(c.Handle.Member), ref(next))))
			t.proceed(c.On.Channel, next)
		case *syntax.Split:
			for half, part := range c.Parts {
				t.proceed(part.Channel, t.let(&b, t.project(content(t.step(c.On)), t.halves, half)))
			}
		}
	}
	last := t.final(&b, body[len(body)-1])
	return b.end(last)
}

// receive returns the value that comes in at a step of a channel, and the next step.
func (t *translator) receive(b *block, c *syntax.Get) (value core.Expr, next *core.Name) {
	message := t.let(b, content(t.step(c.On)))
	second := func(fields []*core.Name) core.Expr { return ref(fields[1]) }
	next = t.let(b, total(ref(message), t.row(t.message, second), t.row(t.foreign, second)))
	return total(ref(message),
		t.row(t.message, func(fields []*core.Name) core.Expr { return remark(c.At, on("is received", c.On), ref(fields[0])) }),
		t.row(t.foreign, func(fields []*core.Name) core.Expr {
			return origin(c.At, "receives from outside the program, which may send any value of its type", ref(fields[0]))
		})), next
}

// get adds a `get` to the block, or else returns it with the rest of the body inside.
func (t *translator) get(b *block, c *syntax.Get, rest syntax.Body) core.Expr {
	value, next := t.receive(b, c)
	t.proceed(c.On.Channel, next)
	var bound []*syntax.Variable
	syntax.Walk(c.Pattern, func(node syntax.Node) bool {
		if variable, ok := node.(*syntax.Variable); ok {
			bound = append(bound, variable)
		}
		return true
	})
	match := func(body func() core.Expr) core.Expr {
		return t.match(site{c.At, "`get`", "pattern"}, []core.Expr{value}, []choice{{[]syntax.Pattern{c.Pattern}, body}})
	}
	switch {
	case !tests(c.Pattern) && bound == nil: // the sender has evaluated the value, and `_` cannot fail
	case !tests(c.Pattern):
		t.variables[bound[0].ID] = t.let(b, value)
		t.show(b, bound[0].At, t.variables[bound[0].ID])
	case len(bound) > mostProjected:
		t.nested++
		defer func() { t.nested-- }()
		limit(c.At, t.nested)
		return match(func() core.Expr { return t.commands(rest) })
	default:
		all := t.let(b, match(func() core.Expr {
			values := make([]core.Expr, len(bound))
			for i, variable := range bound {
				values[i] = ref(t.variables[variable.ID])
			}
			return t.pack(values)
		}))
		for i, variable := range bound {
			t.variables[variable.ID] = t.let(b, t.unpack(ref(all), len(bound), func(values []core.Expr) core.Expr { return values[i] }))
		}
	}
	return nil
}

// final translates the last command of a body.
func (t *translator) final(b *block, command syntax.Command) core.Expr {
	switch c := command.(type) {
	case *syntax.HCase:
		return t.hcase(site{c.Head, "`hcase`", "branch"}, c.On, c.Handlers)
	case *syntax.Fork:
		halves := []*core.Name{t.newFuture(b), t.newFuture(b)}
		b.bind(t.step(c.On), construct(nowhere, t.halves, vars(halves)...))
		for i, branch := range c.Branches {
			t.run(b, t.branch(branch.Body, []syntax.Port{branch.Part}, halves[i:]))
		}
	case *syntax.Link:
		// One step is enough, as it carries the future of the next. Which end sends is not known, so it goes both ways.
		b.bind(t.step(c.Left), remark(c.At, "passes through this link", content(t.step(c.Right))))
		b.bind(t.step(c.Right), remark(c.At, "passes through this link", content(t.step(c.Left))))
	case *syntax.Call:
		if c.Process != nil {
			return t.callProcess(t.use(c.Process.Definition, nowhere), c.Args, c.Ports)
		}
		return t.callProcess(t.project(t.expr(c.Stored), t.storeOf(processShape{len(c.Args), len(c.Ports.All)}), 0), c.Args, c.Ports)
	case *syntax.Plug:
		for _, wire := range c.Wires {
			future := t.newFuture(b)
			t.proceed(wire.Ends[syntax.Input], future)
			t.proceed(wire.Ends[syntax.Output], future)
		}
		for _, part := range c.Parts {
			t.run(b, t.branch(part.Body, nil, nil))
		}
	case *syntax.Race:
		// A run takes one branch. Taking all adds values to the futures, and takes none away.
		for _, body := range c.Bodies {
			t.run(b, t.branch(body, nil, nil))
		}
	case *syntax.CaseCommand:
		choices := make([]choice, len(c.Bodies))
		for i, body := range c.Bodies {
			choices[i] = choice{c.Patterns[i : i+1], func() core.Expr { return t.branch(body, nil, nil) }}
		}
		return t.caseOf(c, c.Subject, choices)
	case *syntax.SwitchCommand:
		return t.guarded(c, c.Guards, len(c.Bodies), func(i int) core.Expr { return t.branch(c.Bodies[i], nil, nil) })
	case *syntax.Drive:
		return t.drive(b, c)
	}
	return done()
}

// callProcess has no span, as a command has no value to ask about. The step of a path stands at the argument.
func (t *translator) callProcess(process core.Expr, values []syntax.Expr, ports syntax.Ports) core.Expr {
	args := t.exprs(values)
	for _, port := range ports.All {
		args = append(args, ref(t.step(port)))
	}
	return t.call(nowhere, process, args...)
}

func (t *translator) hcase(where site, channel syntax.Port, handlers []*syntax.Handler) core.Expr {
	rows := make([]core.Row, len(handlers))
	for i, handler := range handlers {
		rows[i] = t.row(t.memberOf(handler.Handle.Member), func(next []*core.Name) core.Expr { return t.branch(handler.Body, []syntax.Port{channel}, next) })
	}
	var b block
	t.show(&b, channel.At, t.let(&b, content(t.step(channel))))
	return b.end(t.finish(where, []core.Expr{content(t.step(channel))}, rows))
}

func (t *translator) drive(b *block, c *syntax.Drive) core.Expr {
	word, loop := syntax.Keyword(c, "drive"), t.named(c.Loop.Name.Name, c.Loop.Name.At)
	t.definitions[c.Loop.ID], t.loops[c.Loop] = loop, processShape{len(c.Variables), len(c.Ports.All)}
	parameters := t.parameters(word, len(c.Variables)+len(c.Ports.All), nil)
	for i, variable := range c.Variables {
		parameters[i].Text, parameters[i].At, t.variables[variable.ID] = variable.Name.Text, variable.At, parameters[i]
	}
	body := t.within(c.Ports.All, parameters[len(c.Variables):], func() core.Expr { return t.hcase(site{word, "`drive`", "branch"}, c.By, c.Handlers) })
	*b = append(*b, &core.Define{IsRecursive: true, Definitions: []core.Definition{{At: c.At, Name: loop, Value: t.lambda(nowhere, parameters, body)}}})
	return t.callProcess(ref(loop), c.Starts, c.Ports)
}
