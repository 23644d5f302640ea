package interp

func (m *machine) send(p *process, in *instruction) *process {
	p.frame[in.to] = m.newObject(unbound, 0, nil)
	return m.fork(p, in.jump, m.newCell(p, in.to+1))
}

// ask sends a match's subject a future, unless it is a constructor, which would only bind it to itself.
func (m *machine) ask(p *process, in *instruction) *process {
	subject := m.get(p, in.a)
	switch {
	case subject.isInt() || subject.kind == data || subject.kind == text:
		p.frame[in.to+1] = m.emptyProcess
		if in.op == opAskOne {
			p.frame[in.to+2], p.next = subject, in.jump+1
		} else {
			p.frame[in.to], p.next = subject, in.jump
		}
		return p
	case subject.kind == pending && in.op == opAskOne:
		return m.wait(p, subject.object)
	}
	return m.send(p, in)
}

func (m *machine) answer(p *process, in *instruction) *process {
	answer := m.get(p, in.a)
	if answer.is(unbound) {
		return m.wait(p, answer.object)
	}
	if answer.is(bound) {
		answer = answer.content
	}
	p.frame[in.to] = answer
	return p
}

// useFuture runs `!`, `?` or `bind`.
func (m *machine) useFuture(p *process, in *instruction) *process {
	future := m.get(p, in.a)
	switch {
	case future.is(pending):
		return m.wait(p, future.object)
	case !future.isFuture():
		return m.notAFuture(p, in, future)
	case in.op == opContent:
		return m.answer(p, in)
	case future.kind == bound:
		return m.doubleBind(p, in.at, future)
	}
	m.bind(future, m.get(p, in.b))
	return p
}

func (m *machine) bind(future, content value) {
	future.kind, future.content = bound, content
	m.wake(future.id)
}
