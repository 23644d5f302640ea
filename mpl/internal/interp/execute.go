package interp

import "example.com/grips/internal/run"

// A frame is one call. Its slots start at base in a segment of the stack. If that is 0, its caller is in the one before.
type frame struct {
	closure *object
	next    address
	base    int32
}

// A process is a stack of calls. Only its lowest frame can be that of a process, since no expression runs a command.
type process struct {
	frame
	code     []instruction // of the frame
	slots    []value       // of the frame
	callers  []frame
	stack    []value   // the segment of the frame
	segments [][]value // of a stack that has outgrown its first, so that growing never copies it
	segment  int
	cause    *site // of its last call, or of the sending of the last message that it received

	state   state
	place   int      // in its pool
	service *service // if it is one, and has no code
}

func (m *machine) read(p *process, o operand) value {
	switch o.place() {
	case inSlots:
		return p.slots[o.index()]
	case inClosure:
		return p.closure.fields[o.index()]
	}
	return m.constants[o.index()]
}

func (m *machine) readInto(values []value, p *process, operands []operand) {
	for i, o := range operands {
		values[i] = m.read(p, o)
	}
	m.steps += run.Steps(len(operands) / valuesPerStep)
}

// arguments are valid until the next call.
func (m *machine) arguments(p *process, operands []operand) []value {
	if len(operands) > len(m.scratch) {
		m.scratch = make([]value, len(operands))
	}
	m.readInto(m.scratch, p, operands)
	return m.scratch[:len(operands)]
}

// execute gives a process one turn.
func (m *machine) execute(p *process) {
	for m.steps < m.turnEnds {
		in := &p.code[p.next]
		p.next++
		m.steps++
		switch in.op {
		case opMove:
			p.slots[in.into] = m.read(p, in.a)
		case opBuild:
			built := m.newObject(in.former, len(in.args))
			m.readInto(built.fields, p, in.args)
			p.slots[in.into] = value{object: built}
		case opRefill:
			m.readInto(m.read(p, in.a).object.fields, p, in.args)
		case opField:
			m.project(p, in)
		case opJump:
			p.next = in.target
		case opIs:
			if subject := m.read(p, in.a); subject.is(in.former) {
				m.steps += run.Steps(copy(p.slots[in.into:], subject.object.fields) / valuesPerStep)
			} else {
				p.next = in.target
			}
		case opIsSame:
			if m.read(p, in.a) != m.read(p, in.b) {
				p.next = in.target
			}
		case opFail:
			m.noMatch(p, in)
		case opCall, opTailCall:
			m.invoke(p, in)
		case opReturn:
			m.leave(p, m.read(p, in.a))
		case opRecall:
			if kept := m.read(p, in.a).object.fields; len(kept) > 0 {
				m.leave(p, kept[0])
			}
		case opRemember:
			m.read(p, in.a).object.fields = []value{m.read(p, in.b)}
		case opAdd, opSubtract, opMultiply, opDivide, opLess, opAtMost, opEqual, opUnequal, opAppend:
			p.slots[in.into] = m.operate(p, in, m.read(p, in.a), m.read(p, in.b))
		default:
			m.command(p, in)
		}
	}
}

func (m *machine) project(p *process, in *instruction) {
	if whole := m.read(p, in.a); whole.object != nil && int(in.b) < len(whole.object.fields) && !whole.isOf(function) {
		p.slots[in.into] = whole.object.fields[in.b]
	} else {
		m.mistyped(p, in, whole)
	}
}

func (m *machine) invoke(p *process, in *instruction) {
	callee, args, base := m.read(p, in.a), m.arguments(p, in.args), p.base
	if !callee.isOf(function) || callee.object.former.routine.parameters != len(args) {
		m.mistyped(p, in, callee)
		return
	}
	if in.op == opCall {
		p.callers, base = append(p.callers, p.frame), base+int32(len(p.slots))
		m.meter.Allocated += frameBytes
	}
	if in.site != nil {
		p.cause = in.site
	}
	m.enter(p, callee.object, base, args)
}

func (m *machine) enter(p *process, closure *object, base int32, args []value) {
	r := closure.former.routine
	if r.write != nil {
		m.compile(r)
	}
	if int(base)+r.slots > len(p.stack) {
		if !m.deepen(p, base > 0, r.slots) {
			return
		}
		base = 0
	}
	p.frame, p.code, p.slots = frame{closure: closure, base: base}, r.code, p.stack[base:][:r.slots]
	clear(p.slots[copy(p.slots, args):])
	m.steps += run.Steps(r.slots / valuesPerStep)
}

func (m *machine) compile(r *routine) {
	before := m.size
	r.write()
	r.write = nil
	m.steps += run.Steps(m.size - before)
	m.meter.Allocated += (m.size - before) * instructionBytes
}

func (m *machine) leave(p *process, result value) {
	last := len(p.callers) - 1
	if last < 0 {
		m.mistyped(p, &p.code[p.next-1], result)
		return
	}
	if p.base == 0 {
		p.segment--
		p.stack = p.segments[p.segment]
	}
	p.frame, p.callers = p.callers[last], p.callers[:last]
	r := p.closure.former.routine
	p.code, p.slots = r.code, p.stack[p.base:][:r.slots]
	p.slots[p.code[p.next-1].into] = result
	m.meter.Allocated -= frameBytes
}
