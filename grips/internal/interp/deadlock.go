package interp

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// findDeadlock makes a fault of any process that still waits when none can move. It blames a cause, not one of the
// many that only wait for it, and goes by source order so that the schedule does not matter.
func (m *machine) findDeadlock() {
	var first, firstOnFuture *process
	producers := map[*object]*process{}
	for id := processID(1); id <= m.processes.Last(); id++ {
		p := m.processes.At(id)
		if p.waitsFor == nil {
			continue
		}
		producers[p.result], first = p, m.earlier(first, p)
		if p.waitsFor.kind == unbound {
			firstOnFuture = m.earlier(firstOnFuture, p)
		}
	}
	switch {
	case firstOnFuture != nil:
		m.stop(firstOnFuture, m.neverBound(firstOnFuture))
	case first != nil:
		p := m.earliestOnCycle(first, producers)
		m.stop(p, diag.Errorf(diag.Deadlock, m.waitsAt(p), "this waits forever, for a value that needs its own result").
			WithHint("an equation, a `letrec` and a global see their own name; only a local `let` sees an earlier one"))
	}
}

func (m *machine) neverBound(p *process) diag.Diagnostic {
	if m.instructions[p.next].op == opAnswer {
		return diag.Errorf(diag.Deadlock, m.waitsAt(p), "this match waits forever: it sent a future to a function, which never binds it").
			WithHint("a call may lack an argument; a function answers a match with `return` or `bind`")
	}
	return diag.Errorf(diag.Deadlock, m.waitsAt(p), "this waits forever, for a future that is never bound")
}

// earliestOnCycle follows processes that all wait for cells, and so must come round.
func (m *machine) earliestOnCycle(from *process, producers map[*object]*process) *process {
	for range producers {
		from = producers[from.waitsFor]
	}
	earliest := from
	for p := producers[from.waitsFor]; p != from; p = producers[p.waitsFor] {
		earliest = m.earlier(earliest, p)
	}
	return earliest
}

func (m *machine) waitsAt(p *process) source.Span {
	in := &m.instructions[p.next]
	if in.op == opApply {
		return in.upTo(int(p.sent))
	}
	return in.at
}

func (m *machine) earlier(a, b *process) *process {
	place := func(p *process) source.Pos {
		if in := &m.instructions[p.next]; in.isUsers {
			return in.at.Start
		}
		return p.call.Start
	}
	if a == nil || place(b) < place(a) {
		return b
	}
	return a
}
