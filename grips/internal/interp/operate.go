package interp

import (
	"strconv"

	"example.com/grips/internal/core"
)

// operate applies an operator, unless an operand is not ready or is of the wrong kind, or the operator is `fail`.
// An operator with one operand gets it twice.
func (m *machine) operate(operator core.Operator, a, b value) (_ value, ok bool) {
	if a.isInt() && b.isInt() {
		return m.operateOnInts(operator, a.n, b.n)
	}
	if !accepts(operator, a) || !accepts(operator, b) {
		return value{}, false
	}
	switch operator {
	case core.Equal, core.NotEqual:
		return m.verdict(m.equal(a, b) == (operator == core.Equal)), true
	case core.Concatenate:
		if m.err != nil || !m.reserve(int64(len(a.text)+len(b.text))) {
			return value{}, false
		}
		return m.newText(a.text + b.text), true
	}
	return a, operator == core.AsStr
}

func accepts(operator core.Operator, v value) bool {
	return v.isInt() && operator.TakesInt() || v.is(text) && operator.TakesStr()
}

func (m *machine) operateOnInts(operator core.Operator, a, b int64) (_ value, ok bool) {
	switch operator {
	case core.Add:
		return value{n: a + b}, true
	case core.Subtract:
		return value{n: a - b}, true
	case core.Multiply:
		return value{n: a * b}, true
	case core.Divide, core.Remainder:
		if b == 0 {
			return value{}, true
		} else if operator == core.Divide {
			return value{n: a / b}, true
		}
		return value{n: a % b}, true
	case core.Less:
		return m.verdict(a < b), true
	case core.LessOrEqual:
		return m.verdict(a <= b), true
	case core.Greater:
		return m.verdict(a > b), true
	case core.GreaterOrEqual:
		return m.verdict(a >= b), true
	case core.Equal:
		return m.verdict(a == b), true
	case core.NotEqual:
		return m.verdict(a != b), true
	case core.Show:
		return m.newText(strconv.FormatInt(a, 10)), true
	}
	return value{n: a}, operator == core.AsInt
}

func (m *machine) verdict(holds bool) value {
	if holds {
		return m.truth[core.True]
	}
	return m.truth[core.False]
}

// equal reports whether a and b are the same integer or the same string.
func (m *machine) equal(a, b value) bool {
	if a.isInt() || b.isInt() {
		return a.isInt() && b.isInt() && a.n == b.n
	}
	m.steps += int64(min(len(a.text), len(b.text))) / bytesPerStep
	return a.kind == text && b.kind == text && a.text == b.text
}

// finishOperation looks at the operands from left to right, so that its fault does not depend on the schedule.
func (m *machine) finishOperation(p *process, in *instruction) *process {
	a, b := m.get(p, in.a), m.get(p, in.b)
	if result, ok := m.operate(in.operator, a, b); ok {
		return m.finish(p, result)
	}
	for _, v := range [...]value{a, b} {
		if v.is(pending) {
			return m.wait(p, v.object)
		}
		if !accepts(in.operator, v) {
			return m.badOperand(p, in, v)
		}
	}
	if in.operator == core.Fail {
		return m.failOnPurpose(p, in, a)
	}
	return nil // out of memory
}
