package signature

import (
	"slices"

	"example.com/grips/internal/core"
)

// maxArms is the number of branches past which a function is shown as one arrow.
const maxArms = 40

// lambdas are those of one function of several messages, outermost first.
type lambdas struct {
	params    []*core.Name
	functions []*function
}

func (c *constrainer) lambda(e *core.Lambda) *value {
	var chain lambdas
	var body core.Expr
	whole := new(set)
	to := whole
	for ; e != nil; e, _ = body.(*core.Lambda) {
		f := &function{param: c.define(e.Param, new(set)), result: new(set)}
		c.add(to, c.number(value{function: f}))
		chain.params, chain.functions = append(chain.params, e.Param), append(chain.functions, f)
		body, to = e.Body, f.result
	}
	c.into(body, to, &chain)
	return whole.values[0]
}

// A splitter gives a function an arm for each row of the match that its body starts with.
// The arms start at the first message that is tested.
type splitter struct {
	*constrainer
	lambdas
	columns []int  // for each message, its column in the match, or -1
	isUsed  []bool // for each message, whether code before the match uses it
}

// splitOn returns nil unless the match is a choice between messages of the function that it is the body of.
func (c *constrainer) splitOn(e *core.Match, within *lambdas) *splitter {
	if within == nil || len(e.Rows) < 2 || len(e.Rows) > maxArms || e.Form == core.Content || e.Form == core.Logic ||
		len(within.params) > maxArms || slices.ContainsFunc(e.Rows, func(row core.Row) bool { return row.Rest != nil }) {
		return nil
	}
	s, outcome := &splitter{constrainer: c}, new(split)
	for i, param := range within.params {
		column := slices.IndexFunc(e.Subjects, func(subject core.Expr) bool {
			use, ok := subject.(*core.Var)
			return ok && use.Name == param
		})
		if column >= 0 {
			outcome.subjects = append(outcome.subjects, within.functions[i].param)
		}
		if outcome.subjects != nil {
			s.params, s.functions = append(s.params, param), append(s.functions, within.functions[i])
			s.columns, s.isUsed = append(s.columns, column), append(s.isUsed, c.locals[param.Index].uses > 0)
		}
	}
	if len(outcome.subjects) != len(e.Subjects) {
		return nil
	}
	s.functions[0].split = outcome
	return s
}

// row adds the arm of a row, and returns what its body gives.
func (s *splitter) row(row *core.Row, subjects []*part) *set {
	skips, uses := s.skips, make([]int32, len(s.params))
	for i, param := range s.params {
		uses[i] = s.locals[param.Index].uses
	}
	outcome := s.expr(row.Body)

	result := outcome
	for i, f := range slices.Backward(s.functions) {
		a := arm{message: f.param, result: result}
		isUsed := s.isUsed[i] || s.skips > skips || s.locals[s.params[i].Index].uses > uses[i]
		if column := s.columns[i]; column >= 0 {
			pattern := &row.Patterns[column]
			a.message, a.isFinal = s.outline(subjects[column], pattern), countTests(row.Patterns) == 0
			if h := s.heads.testedBy(pattern); h != nil {
				a.takes, a.isFinal = []*head{h}, countTests(row.Patterns) == 1
			}
			isUsed = isUsed || a.takes != nil || pattern.Names != nil
		}
		if !isUsed {
			a.message = new(set)
		}
		if i == 0 {
			f.arms, f.split.outcomes = append(f.arms, a), append(f.split.outcomes, outcome)
		} else {
			result = setOf(s.number(value{function: &function{param: f.param, result: result, arms: []arm{a}}}))
		}
	}
	return outcome
}

// outline returns a set that is tested by one pattern alone, and whose variables are those of the whole match.
func (c *constrainer) outline(p *part, pattern *core.Pattern) *set {
	h := c.heads.testedBy(pattern)
	if h == nil {
		return p.untested()
	}
	only := &testCase{head: h, fields: make([]*set, len(pattern.Fields))}
	for i := range only.fields {
		only.fields[i] = c.outline(p.fields[h][i], &pattern.Fields[i])
	}
	return &set{uses: []use{&test{cases: []*testCase{only}}}}
}
