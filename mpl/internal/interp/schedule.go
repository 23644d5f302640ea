package interp

import "example.com/grips/internal/run"

const (
	turnSteps = 1000
	// With more processes than this ready, the newest goes first, so that a tree of them is not all alive at once.
	// The oldest then gets a turn after so many steps for each that is ready.
	crowded, stepsPerReady = 1024, 16
	// With a seed, a race that lacks a message waits for it about this many turns.
	patience = 8
)

type state uint8

const (
	ready state = iota
	waiting
	held // until a message that it has sent is taken, or nothing else can happen
	ended
)

// A pool is a set of processes, each of which knows its place in it.
type pool []*process

func (s *pool) add(p *process) { p.place, *s = len(*s), append(*s, p) }

func (s *pool) remove(p *process) {
	last := len(*s) - 1
	(*s)[p.place] = (*s)[last]
	(*s)[p.place].place = p.place
	(*s)[last], *s = nil, (*s)[:last]
}

// A scheduler knows every process. One that is ready is in the queue, unless it has its turn.
type scheduler struct {
	queue    []*process
	pools    [ended]pool
	crowd    []*process
	turnEnds run.Steps
	fairAt   run.Steps
}

func (m *machine) launch(closure *object, args []value) {
	p := new(process)
	m.meter.Allocated += processBytes
	m.enter(p, closure, 0, args)
	m.queue = append(m.queue, p)
}

// suspend ends the turn of p, which then takes no other until it is woken.
func (m *machine) suspend(p *process, as state) {
	p.state, m.turnEnds, m.current = as, 0, nil
	m.pools[as].add(p)
}

func (m *machine) wake(p *process) {
	switch {
	case p.service != nil:
		m.due = append(m.due, p)
	case p.state == waiting || p.state == held:
		m.pools[p.state].remove(p)
		p.state, m.queue = ready, append(m.queue, p)
	}
}

// turn lets one process move.
func (m *machine) turn() {
	length := run.Steps(turnSteps)
	if m.random != nil {
		length = 1 + run.Steps(m.random.Int64N(2*turnSteps))
	}
	p := m.next()
	m.current, m.turnEnds = p, min(m.steps+length, m.options.MaxSteps)
	if m.execute(p); m.current != nil && p.state == ready {
		m.queue = append(m.queue, p)
	}
	m.current = nil
}

func (m *machine) next() *process {
	q, last := m.queue, len(m.queue)-1
	switch {
	case last >= crowded && m.steps < m.fairAt:
		p := q[last]
		q[last], m.queue = nil, q[:last]
		return p
	case last >= crowded:
		m.fairAt = m.steps + run.Steps(stepsPerReady*len(q))
	case m.random != nil:
		picked := m.random.IntN(len(q))
		q[0], q[picked] = q[picked], q[0]
	}
	p := q[0]
	if q[0], m.queue = nil, q[1:]; last == 0 {
		m.queue = q[:0]
	}
	return p
}

func (m *machine) givesOthersAChance() bool {
	return m.random != nil && len(m.queue) > 0 && m.random.IntN(patience) != 0
}
