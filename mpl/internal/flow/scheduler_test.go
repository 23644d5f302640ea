package flow_test

import (
	"slices"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A message is a value, a handle, or the two halves of a fork.
type message struct {
	value  *value
	handle *syntax.Member
	halves [2]*end
}

// An end of a channel holds what the other end has sent.
type end struct {
	inbox []message
	other *end
}

func newChannel() (a, b *end) {
	a, b = &end{}, &end{}
	a.other, b.other = b, a
	return a, b
}

func (e *end) send(m message) { e.other.inbox = append(e.other.inbox, m) }

func endOf(port syntax.Port, in *env) *end {
	return in.find(func(b *env) bool { return b.channel == port.Channel }).end
}

// run starts something, and goes on until nothing can move. It returns where a match has failed.
func (m *machine) run(start func()) (failure source.Pos) {
	defer func() {
		reason := recover()
		if at, ok := reason.(stuck); ok {
			failure = source.Pos(at)
		} else if reason != nil {
			panic(reason)
		}
	}()
	m.ready = nil
	start()
	for moved := true; moved; {
		moved = false
		for i := 0; i < len(m.ready); i++ {
			moved = m.ready[i]() || moved
		}
	}
	return 0
}

// await goes on once a message has come.
func (m *machine) await(e *end, then func(message)) {
	waiting := true
	m.ready = append(m.ready, func() bool {
		if !waiting || len(e.inbox) == 0 {
			return false
		}
		first := e.inbox[0]
		waiting, e.inbox = false, e.inbox[1:]
		then(first)
		return true
	})
}

func (m *machine) forward(from, to *end) {
	m.await(from, func(got message) {
		to.send(got)
		m.forward(from, to)
	})
}

func bindPorts(ports []syntax.Port, ends []*end, in *env) *env {
	for i, port := range ports {
		in = in.with(env{channel: port.Channel, end: ends[i]})
	}
	return in
}

func (m *machine) process(site source.Pos, clauses []*syntax.ProcessClause, in *env) *value {
	return &value{start: func(args []*value, ends []*end) {
		i, inner := m.choose(site, len(clauses), func(i int) []syntax.Pattern { return clauses[i].Patterns }, tuple(args...), in)
		m.execute(clauses[i].Body, bindPorts(clauses[i].Ports.All, ends, inner))
	}}
}

func (m *machine) launch(process *value, args []syntax.Expr, ports syntax.Ports, in *env) {
	var ends []*end
	for _, port := range ports.All {
		ends = append(ends, endOf(port, in))
	}
	process.start(m.evalAll(args, in), ends)
}

func (m *machine) hcase(site syntax.Node, on syntax.Port, handlers []*syntax.Handler, in *env) {
	m.await(endOf(on, in), func(got message) {
		i := slices.IndexFunc(handlers, func(h *syntax.Handler) bool { return h.Handle.Member == got.handle })
		if i < 0 {
			panic(stuck(site.Span().Start))
		}
		m.taken[handlers[i].Handle.At.Start] = true
		m.execute(handlers[i].Body, in)
	})
}

func (m *machine) execute(body syntax.Body, in *env) {
	if len(body) == 0 {
		return
	}
	switch c := body[0].(type) {
	case *syntax.Put:
		endOf(c.On, in).send(message{value: m.eval(c.Value, in)})
		m.execute(body[1:], in)
	case *syntax.HPut:
		endOf(c.On, in).send(message{handle: c.Handle.Member})
		m.execute(body[1:], in)
	case *syntax.Close:
		m.execute(body[1:], in)
	case *syntax.Get:
		m.await(endOf(c.On, in), func(got message) {
			m.match(c.Pattern, got.value, &in)
			m.execute(body[1:], in)
		})
	case *syntax.Split:
		m.await(endOf(c.On, in), func(got message) { m.execute(body[1:], bindPorts(c.Parts, got.halves[:], in)) })
	case *syntax.HCase:
		m.hcase(c, c.On, c.Handlers, in)
	case *syntax.Fork:
		var near, far [2]*end
		near[0], far[0] = newChannel()
		near[1], far[1] = newChannel()
		endOf(c.On, in).send(message{halves: far})
		for i, branch := range c.Branches {
			m.execute(branch.Body, in.with(env{channel: branch.Part.Channel, end: near[i]}))
		}
	case *syntax.Link:
		m.forward(endOf(c.Left, in), endOf(c.Right, in))
		m.forward(endOf(c.Right, in), endOf(c.Left, in))
	case *syntax.Call:
		if c.Process != nil {
			m.launch(m.eval(c.Process, in), c.Args, c.Ports, in)
		} else {
			m.launch(m.eval(c.Stored, in), c.Args, c.Ports, in)
		}
	case *syntax.Plug:
		for _, wire := range c.Wires {
			a, b := newChannel()
			in = in.with(env{channel: wire.Ends[0], end: a}).with(env{channel: wire.Ends[1], end: b})
		}
		for _, part := range c.Parts {
			m.execute(part.Body, in)
		}
	case *syntax.Race:
		isOver := false
		m.ready = append(m.ready, func() bool {
			winner := slices.IndexFunc(c.Channels, func(port syntax.Port) bool { return len(endOf(port, in).inbox) > 0 })
			if isOver || winner < 0 {
				return false
			}
			isOver = true
			m.execute(c.Bodies[winner], in)
			return true
		})
	case *syntax.CaseCommand:
		i, inner := m.choose(c.At.Start, len(c.Bodies), func(i int) []syntax.Pattern { return c.Patterns[i : i+1] }, m.eval(c.Subject, in), in)
		m.execute(c.Bodies[i], inner)
	case *syntax.SwitchCommand:
		m.execute(c.Bodies[m.guard(c, c.Guards, len(c.Bodies), in)], in)
	case *syntax.Drive:
		home := in.with(env{definition: c.Loop})
		home.value = &value{start: func(args []*value, ends []*end) {
			inner := bindPorts(c.Ports.All, ends, home)
			for i, variable := range c.Variables {
				m.match(variable, args[i], &inner)
			}
			m.hcase(c, c.By, c.Handlers, inner)
		}}
		m.launch(home.value, c.Starts, c.Ports, in)
	}
}
