package signature

import (
	"slices"

	"example.com/grips/internal/core"
)

// Past these numbers of branches or messages, a function is shown as one arrow.
const (
	maxArms     = 40
	maxMessages = 40
)

// A splitter gives a function an arm for each way through the matches that its body starts with,
// as long as they test its messages or parts of them. The arms start at the first message that is tested.
type splitter struct {
	*constrainer
	params    []*core.Name // of a chain of lambdas, from the first that is tested once that is known
	functions []*function
	way       way
	matches   int // that have been taken into the arms
}

// A way is the rows that enclose the code in hand.
type way struct {
	tested  []testedName
	tests   int
	isUsed  []bool // for each parameter: by the code on this way, before the marks
	useMark []int32
	skips   int
}

// A testedName is a parameter or a pattern's variable, with the pattern that it is matched against.
type testedName struct {
	name    *core.Name
	part    *part
	pattern *core.Pattern
}

func (c *constrainer) lambda(e *core.Lambda) *value {
	s := &splitter{constrainer: c}
	var body core.Expr
	whole := new(set)
	to := whole
	for ; e != nil; e, _ = body.(*core.Lambda) {
		f := &function{param: c.define(e.Param, new(set)), result: new(set)}
		if c.servers != nil {
			f.state.name, f.state.global = c.servers.StateAt(e.At)
		}
		c.add(to, c.number(value{function: f}))
		s.params, s.functions = append(s.params, e.Param), append(s.functions, f)
		body, to = e.Body, f.result
		_, f.isCurried = body.(*core.Lambda)
	}
	c.into(body, to, s)
	if first := s.functions[0]; len(first.arms) < 2 || len(first.arms) > maxArms {
		first.arms, first.split = nil, nil
	}
	return whole.values[0]
}

// takesIn reports whether the rows of a match become arms. If so, they must each be given to row.
func (s *splitter) takesIn(e *core.Match) bool {
	if s == nil || len(e.Subjects) == 0 || len(e.Rows) > maxArms || len(s.params) > maxMessages || s.way.tests > maxArms ||
		e.Form == core.Content || e.Form == core.Logic ||
		slices.ContainsFunc(e.Rows, func(row core.Row) bool { return row.Rest != nil }) ||
		slices.ContainsFunc(e.Subjects, func(subject core.Expr) bool { return !s.isUntested(subject) }) {
		return false
	}
	if s.matches++; s.matches == 1 {
		first := slices.IndexFunc(s.params, func(param *core.Name) bool {
			return slices.ContainsFunc(e.Subjects, func(subject core.Expr) bool { return subject.(*core.Var).Name == param })
		})
		s.params, s.functions = s.params[first:], s.functions[first:]
		s.functions[0].split = new(split)
		s.way = way{isUsed: make([]bool, len(s.params)), useMark: make([]int32, len(s.params)), skips: s.skips}
	}
	s.way.isUsed = s.usedSoFar()
	return true
}

// isUntested reports whether an expression names a message, or a part of one, that no enclosing row tests.
func (s *splitter) isUntested(e core.Expr) bool {
	use, ok := e.(*core.Var)
	if !ok || s.way.find(use.Name) != nil {
		return false
	}
	return slices.Contains(s.params, use.Name) ||
		slices.ContainsFunc(s.way.tested, func(t testedName) bool { return isVariableOf(t.pattern, use.Name) })
}

func isVariableOf(p *core.Pattern, name *core.Name) bool {
	return p.Kind == core.Anything && slices.Contains(p.Names, name) ||
		slices.ContainsFunc(p.Fields, func(field core.Pattern) bool { return isVariableOf(&field, name) })
}

func (w *way) find(name *core.Name) *testedName {
	for i := range w.tested {
		if w.tested[i].name == name {
			return &w.tested[i]
		}
	}
	return nil
}

func (s *splitter) usedSoFar() []bool {
	isUsed := slices.Clone(s.way.isUsed)
	for i, param := range s.params {
		// What follows a match is yet to be seen, and may use any.
		isUsed[i] = isUsed[i] || s.locals[param.Index].uses > s.way.useMark[i] || s.skips > s.way.skips
	}
	return isUsed
}

// row adds the arms of a row, and returns what its body gives.
func (s *splitter) row(e *core.Match, row *core.Row, subjects []*part) *set {
	outer, matches := s.way, s.matches
	s.way.tests, s.way.skips, s.way.useMark = outer.tests+countTests(row.Patterns), s.skips, nil
	for _, param := range s.params {
		s.way.useMark = append(s.way.useMark, s.locals[param.Index].uses)
	}
	for column, subject := range e.Subjects {
		s.way.tested = append(s.way.tested, testedName{subject.(*core.Var).Name, subjects[column], &row.Patterns[column]})
	}
	outcome := new(set)
	if s.into(row.Body, outcome, s); s.matches == matches && len(s.functions[0].arms) <= maxArms {
		s.addArm(outcome)
	}
	s.way = outer
	return outcome
}

// addArm adds an arrow for each message to the first function, for the way in hand.
func (s *splitter) addArm(outcome *set) {
	isUsed, first := s.usedSoFar(), s.functions[0]
	result := outcome
	for i, f := range slices.Backward(s.functions) {
		a := arm{message: f.param, result: result}
		if t := s.way.find(s.params[i]); t != nil {
			a.message, a.isFinal = s.outline(t.part, t.pattern, isUsed[i]), s.way.tests == 0
			if h := s.heads.testedBy(t.pattern); h != nil {
				a.takes, a.isFinal = []*head{h}, s.way.tests == 1
			}
			first.split.subjects = appendSome(first.split.subjects, []*set{f.param}, maxMessages)
		} else if !isUsed[i] {
			a.message = new(set)
		}
		if f == first {
			f.arms, f.split.outcomes = append(f.arms, a), append(f.split.outcomes, outcome)
		} else {
			result = setOf(s.number(value{function: &function{param: f.param, result: result, arms: []arm{a}, state: f.state, isCurried: f.isCurried}}))
		}
	}
}

// outline returns a set that is tested by the way in hand alone, and whose variables are those of the real matches.
// A part that the way does not use, by itself or within a whole, may be anything.
func (s *splitter) outline(p *part, pattern *core.Pattern, isUsed bool) *set {
	var nested *testedName
	for _, name := range pattern.Names {
		uses := s.locals[name.Index].uses
		if t := s.way.find(name); t != nil {
			nested, uses = t, uses-1 // being its subject is no use
		}
		isUsed = isUsed || uses > 0
	}
	h := s.heads.testedBy(pattern)
	switch {
	case nested != nil:
		return s.outline(nested.part, nested.pattern, isUsed)
	case h == nil && isUsed:
		return p.untested()
	case h == nil:
		return new(set)
	}
	only := &testCase{head: h, fields: make([]*set, len(pattern.Fields))}
	for i := range only.fields {
		only.fields[i] = s.outline(p.fields[h][i], &pattern.Fields[i], isUsed)
	}
	return &set{uses: []use{&test{cases: []*testCase{only}}}}
}
