package interp

import "example.com/grips/internal/run"

// operate applies a built-in operator. None can fail on values of its type: as in Grips, arithmetic wraps and `x / 0` is 0.
func (m *machine) operate(p *process, in *instruction, left, right value) value {
	switch in.op {
	case opEqual, opUnequal:
		return boolean(m.equal(left, right) == (in.op == opEqual))
	case opAppend:
		return m.appended(left, right)
	}
	if left.object != nil {
		m.mistyped(p, in, left)
	} else if right.object != nil {
		m.mistyped(p, in, right)
	}
	switch a, b := left.number, right.number; {
	case in.op == opAdd:
		return value{number: a + b}
	case in.op == opSubtract:
		return value{number: a - b}
	case in.op == opMultiply:
		return value{number: a * b}
	case in.op == opLess:
		return boolean(a < b)
	case in.op == opAtMost:
		return boolean(a <= b)
	case b == 0:
		return value{}
	default:
		return value{number: a / b}
	}
}

// equal compares data part by part. A record, a function or a stored process equals only itself.
func (m *machine) equal(left, right value) bool {
	if left.object == nil || left.isOf(number) {
		return left == right
	}
	// Values that share their parts can be far larger than the memory that they take, so this too stops at the limit.
	for pairs := [][2]value{{left, right}}; len(pairs) > 0 && m.steps < m.options.MaxSteps; m.steps++ {
		a, b := pairs[len(pairs)-1][0], pairs[len(pairs)-1][1]
		if pairs = pairs[:len(pairs)-1]; a == b {
			continue
		}
		if !a.isOf(data) || !b.is(a.object.former) {
			return false
		}
		for i := len(a.object.fields) - 1; i >= 0; i-- {
			pairs = append(pairs, [2]value{a.object.fields[i], b.object.fields[i]})
		}
		m.steps += run.Steps(len(a.object.fields) / valuesPerStep)
	}
	return true
}

func (m *machine) appended(left, right value) value {
	var length int64
	for rest := left; rest.is(consFormer); rest = rest.object.fields[1] {
		length++
	}
	if m.steps += run.Steps(length); !m.reserve(length * consBytes) {
		return right
	}
	var result value
	last := &result
	for ; left.is(consFormer); left = left.object.fields[1] {
		cons := m.newObject(consFormer, 2)
		cons.fields[0], *last = left.object.fields[0], value{object: cons}
		last = &cons.fields[1]
	}
	*last = right
	return result
}
