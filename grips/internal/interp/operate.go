package interp

import (
	"cmp"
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
	case core.Ord:
		code, _ := operator.OnStr(a.text)
		return value{n: code}, true
	case core.FirstChar, core.OtherChars:
		part := m.newObject(text, 0, nil) // It shares the bytes of the whole.
		_, part.text = operator.OnStr(a.text)
		return part, true
	}
	return a, operator == core.AsStr
}

func accepts(operator core.Operator, v value) bool {
	return v.isInt() && operator.TakesInt() || v.is(text) && operator.TakesStr()
}

func (m *machine) operateOnInts(operator core.Operator, a, b int64) (_ value, ok bool) {
	switch {
	case operator.IsComparison():
		return m.verdict(operator.Holds(cmp.Compare(a, b))), true
	case operator == core.Show:
		return m.newText(strconv.FormatInt(a, 10)), true
	}
	return value{n: operator.OnInts(a, b)}, operator.TakesInt()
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
		if m.observer != nil && in.operator.IsComparison() {
			result = m.compared(p, in, a, b, result)
		}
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
