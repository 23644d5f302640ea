package interp

import (
	"cmp"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/run"
)

// wants returns what waits for a hole, or for a process that would only become one.
func (m *machine) wants() (wants []run.Want) {
	for _, h := range m.holes {
		for cells := []*object{h.cell}; len(cells) > 0; cells = cells[1:] {
			for id := cells[0].id; id != 0; id = m.processes.At(id).link {
				if p := m.processes.At(id); m.instructions[p.next].op == opReturn {
					cells = append(cells, p.result)
				} else {
					want := m.wantOf(p)
					want.Hole = h.at
					wants = append(wants, want)
				}
			}
		}
	}
	return wants
}

func (m *machine) wantOf(p *process) run.Want {
	in := &m.instructions[p.next]
	if i, ok := slices.BinarySearchFunc(m.tests, p.next, func(t testAt, at address) int { return cmp.Compare(t.at, at) }); ok {
		return m.tests[i].want()
	}
	switch in.op {
	case opOperate:
		want := run.Want{Use: run.Operand, TakesInt: in.operator.TakesInt(), TakesStr: in.operator.TakesStr()}
		for _, v := range [...]value{m.get(p, in.a), m.get(p, in.b)} {
			if in.operator.IsComparison() && accepts(in.operator, v) {
				want.Literals = []run.Scalar{scalar(v)}
			}
		}
		return want
	case opContent:
		return run.Want{Use: run.Read}
	case opBind:
		return run.Want{Use: run.BoundTo}
	}
	switch message := m.get(p, in.args[p.sent]); {
	case message.object == p.waitsFor && p.waitsFor != m.get(p, in.a).object:
		return run.Want{Use: run.BoundTo}
	case message.isFuture():
		return run.Want{Use: run.Asked}
	case message.is(closure) || message.is(partial):
		return run.Want{Use: run.CalledBack}
	case message.is(data):
		return run.Want{Use: run.Called, Constructors: []run.Constructor{{Name: m.program.Constructors[message.id].Name, Arity: len(message.fields)}}}
	case message.isInt() || message.is(text):
		return run.Want{Use: run.Called, Literals: []run.Scalar{scalar(message)}}
	}
	return run.Want{Use: run.Called}
}

// deepestHandle is how far into a result handles are looked for.
const deepestHandle = 3

func (m *machine) handles(v value, way []run.Step) (ways []run.Handle) {
	switch v = v.settled(); {
	case v.is(closure) || v.is(partial) || v.is(unbound):
		return []run.Handle{{Way: way, IsFuture: v.is(unbound)}}
	case v.is(data) && len(way) < deepestHandle:
		for i, field := range v.fields {
			step := run.Step{Constructor: run.Constructor{Name: m.program.Constructors[v.id].Name, Arity: len(v.fields)}, Field: i}
			ways = append(ways, m.handles(field, append(slices.Clip(way), step))...)
		}
	}
	return ways
}

// want lists what all the rows have at the position of a test.
func (t testAt) want() run.Want {
	want := run.Want{Use: run.Tested}
	for subject := range t.match.Subjects {
		column := make([]*core.Pattern, len(t.match.Rows))
		for i := range column {
			column[i] = &t.match.Rows[i].Patterns[subject]
		}
		for _, pattern := range columnOf(t.pattern, column) {
			switch pattern.Kind {
			case core.IsConstructor:
				want.Constructors = append(want.Constructors, run.Constructor{Name: pattern.Constructor.Name, Arity: int(pattern.Constructor.Arity)})
			case core.IsInt, core.IsStr:
				want.Literals = append(want.Literals, run.Scalar{IsStr: pattern.Kind == core.IsStr, Int: pattern.Int, Str: pattern.Str})
			case core.Anything:
				want.TakesOthers = true
			}
			want.TakesInt, want.TakesStr = want.TakesInt || pattern.Kind == core.IsAnyInt, want.TakesStr || pattern.Kind == core.IsAnyStr
		}
	}
	want.NamesRest = slices.ContainsFunc(t.match.Rows, func(row core.Row) bool { return row.Rest != nil })
	return want
}

// columnOf returns the patterns at the position of one that is in a column, or inside it. A row that does not look
// so far takes anything there.
func columnOf(wanted *core.Pattern, column []*core.Pattern) []*core.Pattern {
	if slices.Contains(column, wanted) {
		return column
	}
	holder := slices.IndexFunc(column, func(p *core.Pattern) bool { return holds(p, wanted) })
	if holder < 0 {
		return nil
	}
	outer := column[holder]
	field := 0
	for !holds(&outer.Fields[field], wanted) {
		field++
	}
	var inner []*core.Pattern
	for _, p := range column {
		if p.Kind == core.Anything {
			inner = append(inner, p)
		} else if p.Constructor == outer.Constructor {
			inner = append(inner, &p.Fields[field])
		}
	}
	return columnOf(wanted, inner)
}

func holds(outer, wanted *core.Pattern) bool {
	for i := range outer.Fields {
		if holds(&outer.Fields[i], wanted) {
			return true
		}
	}
	return outer == wanted
}
