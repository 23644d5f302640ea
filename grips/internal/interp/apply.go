package interp

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// apply gives the receiver as many messages as it takes at once. If more are left, it runs again for what that leaves.
func (m *machine) apply(p *process, in *instruction) *process {
	receiver := p.receiver.settled()
	if p.sent == 0 {
		receiver = m.get(p, in.a)
	}
	switch {
	case receiver.isInt() || receiver.kind == data || receiver.kind == text:
		return m.answerWithItself(p, in, receiver)
	case receiver.kind == pending:
		return m.wait(p, receiver.object)
	case receiver.kind != closure && receiver.kind != partial:
		return m.refusedMessage(p, in, receiver)
	}

	// A partial application has the layout of the start of a frame.
	earlier, messages := receiver.fields, in.args[p.sent:]
	if receiver.kind == closure {
		earlier = []value{receiver}
	}
	if m.functions[earlier[0].id].entry < 0 {
		m.compileLate(earlier[0].id)
	}
	f := &m.functions[earlier[0].id]
	missing := int(f.arity) + 1 - len(earlier)
	taken := min(missing, len(messages))
	var callee frame
	if taken < missing {
		callee = m.newValues(len(earlier) + taken)
	} else {
		callee = m.newFrame(int(f.slots))
	}
	copy(callee, earlier)
	for i, message := range messages[:taken] {
		callee[len(earlier)+i] = m.get(p, message)
	}
	if taken < missing {
		p.sent, p.receiver = 0, value{}
		return m.finish(p, m.newObject(partial, 0, callee))
	}

	call := p.call
	if in.isUsers {
		call = in.upTo(int(p.sent) + taken - 1)
	}
	if taken < len(messages) {
		p.sent, p.receiver = p.sent+int32(taken), m.newObject(pending, 0, nil)
		p = m.fork(p, p.next-1, p.receiver.object)
	} else if p.sent > 0 {
		p.sent, p.receiver = 0, value{}
	}
	m.adopt(p, callee)
	p.next, p.call = f.entry, call
	return p
}

// answerWithItself gives a constructor its message, which must be a future.
func (m *machine) answerWithItself(p *process, in *instruction, receiver value) *process {
	message := m.get(p, in.args[p.sent])
	switch {
	case message.is(pending):
		return m.wait(p, message.object)
	case message.is(bound):
		return m.doubleBind(p, in.upTo(int(p.sent)), message)
	case !message.is(unbound):
		return m.wantedFuture(p, in, receiver, message)
	}
	m.bind(message, receiver)
	if int(p.sent)+1 < len(in.args) {
		p.sent, p.receiver = p.sent+1, m.emptyProcess
		p.next--
		return p
	}
	p.sent, p.receiver = 0, value{}
	return m.finish(p, m.emptyProcess)
}

// upTo returns the span of an application as far as the message with the given index.
func (in *instruction) upTo(message int) source.Span {
	if application, ok := in.node.(*core.Apply); ok {
		return source.Span{Start: in.at.Start, End: application.Messages[message].End}
	}
	return in.at
}
