package interp

// execute runs p, and then the processes on the stack, until none is left or the steps reach the deadline.
// A method that returns a process returns the one to run next, or nil after a fault.
func (m *machine) execute(p *process, deadline int64) {
	for ; p != nil; m.steps++ {
		if m.steps >= deadline {
			m.push(p)
			return
		}
		in := &m.instructions[p.next]
		p.next++
		switch in.op {
		case opFork:
			p = m.fork(p, in.jump, m.newCell(p, in.to))
		case opCell:
			m.newCell(p, in.to)
		case opFill:
			p = m.fork(p, in.jump, p.frame[in.to].object)
		case opClosure:
			p.frame[in.to], p.next = m.newObject(closure, in.id, m.gather(p, in.args)), in.jump
		case opConstruct:
			p.frame[in.to] = m.newObject(data, in.id, m.gather(p, in.args))
		case opTry:
			a, b := m.get(p, in.a), m.get(p, in.b)
			if result, ok := m.operate(in.operator, a, b); ok {
				if m.observer != nil && in.operator.IsComparison() {
					result = m.compared(p, in, a, b, result)
				}
				p.frame[in.to], p.next = result, in.jump
			} else {
				p = m.fork(p, in.jump, m.newCell(p, in.to))
			}
		case opSend:
			p = m.send(p, in)
		case opAsk, opAskOne:
			p = m.ask(p, in)
		case opAnswer:
			p = m.answer(p, in)
		case opContent, opBind:
			p = m.useFuture(p, in)
		case opIsConstructor, opIsLiteral, opIsInt, opIsStr, opIsNothing, opSwitch:
			p = m.test(p, in)
		case opJump:
			p.next = in.jump
		case opResume:
			saved := m.get(p, in.a).fields
			own := m.newFrame(len(saved))
			copy(own, saved)
			m.adopt(p, own)
			p.next = in.jump
		case opReturn:
			p = m.finish(p, m.get(p, in.a))
		case opBuild:
			cell, waiter := p.result, p.result.id
			cell.kind, cell.id, cell.fields = data, in.id, m.gather(p, in.args)
			p = m.retire(p, waiter)
		case opOperate:
			p = m.finishOperation(p, in)
		case opApply:
			p = m.apply(p, in)
		case opNoMatch:
			p = m.noMatch(p, in)
		}
	}
}

func (m *machine) get(p *process, from operand) value {
	values := []value(p.frame)
	switch from & placeMask {
	case inConstants:
		values = m.constants
	case inCaptures:
		values = values[0].fields
	}
	return values[from>>placeBits].settled()
}

func (m *machine) gather(p *process, from []operand) []value {
	if len(from) == 0 {
		return nil
	}
	values := m.newValues(len(from))
	for i, operand := range from {
		if operand == theFrame {
			values[i] = m.newObject(captive, 0, p.frame.shared()) // never released
		} else {
			values[i] = m.get(p, operand)
		}
	}
	return values
}

func (m *machine) newCell(p *process, to slot) *object {
	p.frame[to] = m.newObject(pending, 0, nil)
	return p.frame[to].object
}

// finish ends p with a result, once that is a value.
func (m *machine) finish(p *process, result value) *process {
	cell, waiter := p.result, p.result.id
	switch {
	case result.isInt() || result.isFuture():
		cell.kind, cell.content = forwarded, result
	case result.kind == pending:
		return m.wait(p, result.object)
	default:
		cell.kind, cell.id, cell.fields, cell.text = result.kind, result.id, result.fields, result.text
	}
	return m.retire(p, waiter)
}

func (m *machine) test(p *process, in *instruction) *process {
	subject, fits := m.get(p, in.a), false
	if subject.is(pending) {
		return m.wait(p, subject.object)
	}
	at := p.next - 1
	switch in.op {
	case opIsConstructor:
		if fits = subject.is(data) && subject.id == in.id; fits {
			for i, field := range subject.fields {
				p.frame[int(in.to)+i] = field
			}
		}
	case opIsLiteral:
		literal := m.get(p, in.b)
		if fits = m.equal(subject, literal); m.observer != nil && subject.isInt() && literal.isInt() {
			fits = m.compared(p, in, subject, literal, m.verdict(fits)) == m.verdict(true)
		}
	case opIsInt:
		fits = subject.isInt()
	case opIsStr:
		fits = subject.is(text)
	case opSwitch:
		if subject.isInt() && m.observer != nil { // Each row's test may be turned.
			return p
		}
		key := caseKey{isInt: subject.isInt(), n: -1}
		if subject.isInt() {
			key.n = subject.n
		} else if subject.kind == data {
			key.n = int64(subject.id)
		}
		p.next, fits = m.switches[in.id][key]
	}
	if m.observer != nil {
		m.observer.tested(at, fits)
	}
	if !fits {
		p.next = in.jump
	}
	return p
}
