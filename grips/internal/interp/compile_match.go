package interp

import (
	"example.com/grips/internal/core"
)

// fewRows is the most rows for which trying one after the other is as fast as a table.
const fewRows = 8

func (c *compiler) match(m *core.Match) {
	answers, rest := c.ask(m)
	table, leading := c.startSwitch(m, answers)

	// Only one row runs, so they all take their slots from the same place.
	base, most := c.scope.slots, c.scope.slots
	var misses []address
	for i := range m.Rows {
		row := &m.Rows[i]
		if i < leading {
			c.addCase(table, &row.Patterns[0])
		}
		c.scope.slots, misses = base, misses[:0]
		for j := range row.Patterns {
			misses = c.test(&row.Patterns[j], answers[j], m, misses)
		}
		if row.Rest != nil {
			c.name(row.Rest, rest)
		}
		c.finish(row.Body)
		for _, miss := range misses {
			c.land(miss)
		}
		if i == leading-1 {
			c.land(table)
		}
		most = max(most, c.scope.slots)
	}
	c.scope.slots = most
	c.emit(instruction{op: opNoMatch, args: answers, at: m.FaultAt, node: m})
}

// ask emits what gets the answers of a match's subjects, and returns them with the rest of the first.
func (c *compiler) ask(m *core.Match) (answers []operand, rest operand) {
	subjects := c.startAll(m.Subjects)
	if m.Resumes != nil {
		return subjects, rest
	}
	if m.Form == core.Content {
		to := c.newSlots(1)
		c.emit(instruction{op: opContent, to: to, a: subjects[0], at: m.FaultAt})
		return c.list(to.operand()), rest
	}
	// Several subjects are all asked before any is waited for, since one may need another to have been asked.
	op := opAsk
	if len(subjects) == 1 {
		op = opAskOne
	}
	const slotsEach = 3 // the future, the rest and the answer
	first := c.newSlots(slotsEach * len(subjects))
	for i, subject := range subjects {
		future := first + slot(slotsEach*i)
		c.noteTest(m, &m.Rows[0].Patterns[i])
		c.emit(instruction{op: op, to: future, a: subject, jump: c.here() + 2, at: m.FaultAt})
		c.noteTest(m, &m.Rows[0].Patterns[i])
		c.emit(instruction{op: opApply, a: subject, args: c.list(future.operand()), at: m.FaultAt, node: m})
	}
	for i := range subjects {
		future := first + slot(slotsEach*i)
		c.emit(instruction{op: opAnswer, to: future + 2, a: future.operand(), at: m.FaultAt})
		subjects[i] = (future + 2).operand()
	}
	return subjects, (first + 1).operand()
}

// startSwitch emits a table for the leading rows that first test a constructor or an integer, if they are many.
// It only skips rows that cannot fit: the row that it picks still makes all its tests.
func (c *compiler) startSwitch(m *core.Match, answers []operand) (table address, leading int) {
	for len(answers) > 0 && leading < len(m.Rows) {
		if kind := m.Rows[leading].Patterns[0].Kind; kind != core.IsConstructor && kind != core.IsInt {
			break
		}
		leading++
	}
	if leading <= fewRows {
		return 0, 0
	}
	c.switches = append(c.switches, make(map[caseKey]address, leading))
	c.noteTest(m, &m.Rows[0].Patterns[0])
	return c.emit(instruction{op: opSwitch, a: answers[0], id: int32(len(c.switches) - 1), at: m.FaultAt}), leading
}

func (c *compiler) addCase(table address, pattern *core.Pattern) {
	key := caseKey{isInt: true, n: pattern.Int}
	if pattern.Kind == core.IsConstructor {
		key = caseKey{n: int64(pattern.Constructor.ID)}
	}
	cases := c.switches[c.instructions[table].id]
	if _, isTaken := cases[key]; !isTaken {
		cases[key] = c.here()
	}
}

// test emits the tests of a pattern, and appends those that jump when they fail.
func (c *compiler) test(pattern *core.Pattern, subject operand, m *core.Match, misses []address) []address {
	for _, name := range pattern.Names {
		c.name(name, subject)
	}
	test := instruction{a: subject, at: m.FaultAt}
	switch pattern.Kind {
	case core.Anything:
		return misses
	case core.IsConstructor:
		test.op, test.id, test.to = opIsConstructor, int32(pattern.Constructor.ID), c.newSlots(len(pattern.Fields))
	case core.IsAnyInt:
		test.op = opIsInt
	case core.IsAnyStr:
		test.op = opIsStr
	case core.IsInt:
		test.op, test.b = opIsLiteral, c.constant(value{n: pattern.Int})
	case core.IsStr:
		test.op, test.b = opIsLiteral, c.textConstant(pattern.Str)
	case core.Nothing:
		test.op = opIsNothing
	}
	c.noteTest(m, pattern)
	misses = append(misses, c.emit(test))
	for i := range pattern.Fields {
		misses = c.test(&pattern.Fields[i], (test.to + slot(i)).operand(), m, misses)
	}
	return misses
}

// noteTest is called before the instruction is emitted.
func (c *compiler) noteTest(m *core.Match, pattern *core.Pattern) {
	if c.program.IsExtended {
		c.tests = append(c.tests, testAt{c.here(), pattern, m})
	}
}
