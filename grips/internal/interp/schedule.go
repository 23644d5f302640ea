package interp

import (
	"math/rand/v2"

	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// A processID numbers the records of processes, which are used again once they finish. Zero means "none".
type processID = int32

type process struct {
	next   address
	id     processID
	link   processID // the next that waits for the same thing
	sent   int32     // how many messages of the current application have been taken
	frame  frame     // nil once the process has finished
	result *object
	// receiver is what the messages that have been taken leave.
	receiver value
	// call is the last place in the user's files that called a function on the way here.
	call     source.Span
	waitsFor *object
}

// A scheduler gives each process that can move a turn, in the order of the queue. What a turn starts or wakes goes
// on a stack, and runs within that turn if there is time.
type scheduler struct {
	processes arena.Table[processID, process]
	spare     []*process
	stack     []*process
	queue     queue
	random    *rand.Rand // nil for the fixed schedule
}

// turnLength is the steps of one turn. Longer turns keep fewer processes alive.
const turnLength = 1 << 14

func (s *scheduler) nextTurn() (*process, int64) {
	if s.random == nil {
		return s.queue.pop(), turnLength
	}
	s.queue.swapFirst(s.random.IntN(s.queue.size))
	return s.queue.pop(), 1 + s.random.Int64N(1<<s.random.IntN(9))
}

// endTurn moves what has not run to the back of the queue, the newest first, since the others may need its result.
func (s *scheduler) endTurn() {
	for p := s.pop(); p != nil; p = s.pop() {
		s.queue.push(p)
	}
}

func (s *scheduler) push(p *process) { s.stack = append(s.stack, p) }

func (s *scheduler) pop() *process {
	if len(s.stack) == 0 {
		return nil
	}
	p := s.stack[len(s.stack)-1]
	s.stack = s.stack[:len(s.stack)-1]
	return p
}

func (m *machine) newProcess() *process {
	if last := len(m.spare) - 1; last >= 0 {
		p := m.spare[last]
		m.spare = m.spare[:last]
		return p
	}
	m.meter.Allocated += processBytes
	id := m.processes.Add(process{})
	p := m.processes.At(id)
	p.id = id
	return p
}

// fork lets p go on at resume later, and returns a new process to run first, at p's next instruction.
func (m *machine) fork(p *process, resume address, result *object) *process {
	child := m.newProcess()
	child.next, child.frame, child.result, child.call = p.next, p.frame.shared(), result, p.call
	p.next = resume
	m.push(p)
	return child
}

// wait makes p repeat its current instruction once a cell is finished or a future bound. It returns the next to run.
func (s *scheduler) wait(p *process, target *object) *process {
	p.next--
	p.waitsFor, p.link, target.id = target, target.id, p.id
	return s.pop()
}

func (s *scheduler) wake(newest processID) {
	for id := newest; id != 0; {
		p := s.processes.At(id)
		id, p.waitsFor = p.link, nil
		s.push(p)
	}
}

// retire ends p, whose cell has been filled and had the given newest waiter. It returns the next to run.
func (m *machine) retire(p *process, waiter processID) *process {
	m.release(p)
	p.result = nil
	m.spare = append(m.spare, p)
	m.wake(waiter)
	return m.pop()
}

// A queue is a ring, whose length is a power of two.
type queue struct {
	ring        []*process
	first, size int
}

func (q *queue) at(index int) **process { return &q.ring[(q.first+index)&(len(q.ring)-1)] }

func (q *queue) push(p *process) {
	if q.size == len(q.ring) {
		ring := make([]*process, max(16, 2*q.size))
		copy(ring[copy(ring, q.ring[q.first:]):], q.ring[:q.first])
		q.ring, q.first = ring, 0
	}
	*q.at(q.size) = p
	q.size++
}

func (q *queue) pop() *process {
	p := *q.at(0)
	q.first, q.size = (q.first+1)&(len(q.ring)-1), q.size-1
	return p
}

func (q *queue) swapFirst(index int) { *q.at(0), *q.at(index) = *q.at(index), *q.at(0) }
