package interp

import (
	"cmp"
	"slices"

	"example.com/grips/internal/run"
)

// headStart is how many messages an end sends in a row before it lets the other catch up.
const headStart = 32

// A sort is what kind of step a message makes.
type sort uint8

const (
	noMessage sort = iota
	aValue
	aHandle
	twoEnds // a pair, from a `fork`
)

type message struct {
	sort   sort
	value  value
	next   *cell
	from   *site
	sentAt run.Steps
	sender *process // which is held until the message is taken; mostly nil
}

// A cell is one step of a channel. Linked cells form a tree, whose root stands for them all.
type cell struct {
	message
	parent *cell
	waiter *process
	rank   uint8
	seen   epoch
}

// step returns the cell that an end has come to.
func (o *object) step() *cell {
	for o.cell.parent != nil {
		o.cell = o.cell.parent
	}
	return o.cell
}

func (m *machine) newWire() (a, b *object) {
	shared := new(cell)
	m.meter.Allocated += cellBytes + 2*objectBytes
	return &object{former: endFormer, cell: shared}, &object{former: endFormer, cell: shared}
}

// command runs an instruction that concerns other processes.
func (m *machine) command(p *process, in *instruction) {
	if len(p.callers) > 0 { // a stored process has been called as a function
		m.mistyped(p, in, value{object: p.closure})
		return
	}
	ends := in.ends()
	if wrong := slices.IndexFunc(ends, func(o operand) bool { return !m.read(p, o).is(endFormer) }); wrong >= 0 {
		m.mistyped(p, in, m.read(p, ends[wrong]))
		return
	}
	switch in.op {
	case opWire:
		a, b := m.newWire()
		p.slots[in.into], p.slots[in.into+1] = value{object: a}, value{object: b}
	case opSend:
		m.put(p, m.read(p, in.a).object, message{sort: in.sort, value: m.read(p, in.b), from: in.site})
	case opReceive:
		m.get(p, in, m.read(p, in.a).object)
	case opLink:
		m.join(p, in.site, m.read(p, in.a).object.step(), m.read(p, in.b).object.step())
	case opRace:
		m.contest(p, m.arguments(p, in.args))
	case opSpawn:
		m.launch(m.read(p, in.a).object, m.arguments(p, in.args))
	case opHalt:
		*p, m.turnEnds = process{state: ended}, 0
	}
	m.serveAll()
}

// put never needs the receiver, but a sender that is far ahead is held, so that messages do not pile up.
func (m *machine) put(p *process, end *object, sent message) {
	if end.streak++; end.streak%headStart == 0 {
		sent.sender = p
		m.suspend(p, held)
	}
	m.deliver(end, sent)
}

func (m *machine) deliver(end *object, sent message) {
	c := end.step()
	if c.sort != noMessage {
		m.outOfStep(sent.from, c.from)
		return
	}
	sent.next, sent.sentAt = new(cell), m.steps
	c.message, end.cell = sent, sent.next
	m.meter.Allocated += cellBytes
	m.alert(c)
}

// take returns the message at an end, if one has come.
func (m *machine) take(p *process, end *object) (*message, bool) {
	c := end.step()
	if c.sort == noMessage {
		m.watch(p, c)
		return nil, false
	}
	if end.cell, end.streak = c.next, 0; c.sender != nil {
		m.wake(c.sender)
	}
	return &c.message, true
}

func (m *machine) get(p *process, in *instruction, end *object) {
	switch got, ok := m.take(p, end); {
	case !ok:
		p.next--
		m.suspend(p, waiting)
	case got.sort != in.sort:
		m.outOfStep(in.site, got.from)
	default:
		p.slots[in.into], p.cause = got.value, got.from
	}
}

// watch has a process woken when a cell changes. A second watcher, which takes a broken program, is woken when any does.
func (m *machine) watch(p *process, c *cell) {
	if c.waiter == nil || c.waiter == p {
		c.waiter = p
	} else {
		m.crowd = append(m.crowd, p)
	}
}

func (m *machine) alert(c *cell) {
	if c.waiter != nil {
		m.wake(c.waiter)
		c.waiter = nil
	}
	for _, p := range m.crowd {
		m.wake(p)
	}
	m.crowd = m.crowd[:0]
}

// join links two channels. One of the far ends sends next and the other receives, so at most one cell has a message.
func (m *machine) join(p *process, where *site, root, child *cell) {
	if root == child {
		return
	}
	if root.rank < child.rank {
		root, child = child, root
	}
	if root.sort == noMessage {
		root.message = child.message
	} else if child.sort != noMessage {
		m.outOfStep(cmp.Or(where, p.cause), child.from)
	}
	root.rank, child.parent, child.message = max(root.rank, child.rank+1), root, message{}
	m.alert(root)
	m.alert(child)
}

// contest runs a race. The message that came first wins, or with a seed any that has come.
func (m *machine) contest(p *process, ends []value) {
	winner, arrived := 0, 0
	for i, end := range ends {
		c := end.object.step()
		if c.waiter == p {
			c.waiter = nil
		}
		if c.sort == noMessage {
			continue
		}
		if arrived++; arrived == 1 || m.random == nil && c.sentAt < ends[winner].object.cell.sentAt || m.random != nil && m.random.IntN(arrived) == 0 {
			winner = i
		}
	}
	m.outcome.HasRaced = m.outcome.HasRaced || len(ends) > 1
	switch {
	case arrived == 0:
		for _, end := range ends {
			m.watch(p, end.object.cell)
		}
		p.next--
		m.suspend(p, waiting)
	case arrived < len(ends) && m.givesOthersAChance():
		p.next--
		m.turnEnds = 0
	default:
		p.next += address(winner)
	}
}
