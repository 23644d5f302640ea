package signature

import (
	"slices"

	"example.com/grips/internal/core"
)

// A part is a place in the subject of a match, with what all the rows together ask of it.
type part struct {
	values   *set
	test     test
	fields   map[*head][]*part
	wildcard coverage // closed if no row has a variable or `_` here
}

// A rowShape is what the parts need to know of the row that a pattern is in.
type rowShape struct {
	tests   int // in the whole row
	above   int // on the way to this pattern
	refuses bool
}

func (c *constrainer) match(e *core.Match, to *set, within *splitter) {
	e = withoutImpossibleRows(e)
	isSplit := within.takesIn(e)
	subjects, rest := c.subjects(e)
	for i := range e.Rows {
		patterns := e.Rows[i].Patterns
		row := rowShape{tests: countTests(patterns), refuses: c.refuses(&e.Rows[i])}
		for column := range patterns {
			c.include(subjects[column], &patterns[column], row)
		}
	}
	for _, subject := range subjects {
		c.complete(subject, closed)
	}

	if len(e.Rows) > 1 {
		c.depth++
		defer func() { c.depth-- }()
	}
	for i := range e.Rows {
		row := &e.Rows[i]
		if row.Rest != nil {
			c.define(row.Rest, rest)
		}
		restore := c.enter(e, row, subjects)
		if isSplit && !c.refuses(row) {
			c.flow(within.row(e, row, subjects), to)
		} else {
			c.into(row.Body, to, nil)
		}
		restore()
	}
}

// withoutImpossibleRows leaves out the rows that no run takes, which would otherwise seem to take anything.
func withoutImpossibleRows(e *core.Match) *core.Match {
	isImpossible := func(row core.Row) bool { return slices.ContainsFunc(row.Patterns, fitsNothing) }
	if !slices.ContainsFunc(e.Rows, isImpossible) {
		return e
	}
	possible := *e
	possible.Rows = slices.DeleteFunc(slices.Clone(e.Rows), isImpossible)
	return &possible
}

func fitsNothing(p core.Pattern) bool {
	return p.Kind == core.Nothing || slices.ContainsFunc(p.Fields, fitsNothing)
}

// subjects returns what the rows are tried on, and what the subject goes on as, if a row names that.
func (c *constrainer) subjects(e *core.Match) (parts []*part, rest *set) {
	for _, subject := range e.Subjects {
		p := &part{values: c.expr(subject)}
		switch {
		case e.Form == core.Content:
			p.values = c.wait(p.values)
		case slices.ContainsFunc(e.Rows, func(row core.Row) bool { return row.Rest != nil }):
			answer := c.newFuture()
			rest, p.values = c.send(p.values, setOf(answer)), answer.cell
		default:
			p.test.asked = new(set)
		}
		parts = append(parts, p)
	}
	return parts, rest
}

// refuses reports whether a row is `_ -> fail …`, which says that nothing else is meant to come.
func (c *constrainer) refuses(row *core.Row) bool {
	fails := false
	switch body := row.Body.(type) {
	case *core.Primitive:
		fails = body.Operator == core.Fail
	case *core.Apply:
		callee, ok := body.Receiver.(*core.Var)
		fails = ok && callee.Name.IsGlobal && c.schemes[callee.Name.Index].isFailure()
	}
	return fails && countTests(row.Patterns) == 0
}

func countTests(patterns []core.Pattern) (count int) {
	for i := range patterns {
		if patterns[i].Kind != core.Anything {
			count += 1 + countTests(patterns[i].Fields)
		}
	}
	return count
}

// include adds what one pattern asks to a part.
func (c *constrainer) include(p *part, pattern *core.Pattern, row rowShape) {
	h := c.heads.testedBy(pattern)
	if h == nil {
		if p.wildcard = max(p.wildcard, lenient); row.tests == row.above && !row.refuses {
			p.wildcard = open
		}
		return
	}
	tested := p.test.find(h)
	if tested == nil {
		tested = &testCase{head: h}
		p.test.add(tested)
		if h.arity > 0 && p.fields == nil {
			p.fields = map[*head][]*part{}
		}
		for range h.arity {
			field := &part{values: new(set)}
			p.fields[h], tested.fields = append(p.fields[h], field), append(tested.fields, field.values)
		}
	}
	row.above++
	tested.isFinal = tested.isFinal || row.tests == row.above && p.wildcard == closed
	for i := range pattern.Fields {
		c.include(p.fields[h][i], &pattern.Fields[i], row)
	}
}

// complete attaches the tests of a part and of those within it. A variable for a whole covers its parts too.
func (c *constrainer) complete(p *part, around coverage) {
	if p.test.cases == nil && p.test.asked == nil {
		return
	}
	p.test.coverage = max(around, p.wildcard)
	if p.wildcard != closed || around == open {
		p.test.other = new(set)
	}
	c.attach(p.values, &p.test)
	for _, tested := range p.test.cases {
		for _, field := range p.fields[tested.head] {
			c.complete(field, p.test.coverage)
		}
	}
}

// untested returns what a variable at this part stands for.
func (p *part) untested() *set {
	if p.test.other != nil {
		return p.test.other
	}
	return p.values
}

// enter defines the names of a row, and narrows each matched name to what the row takes, until restore is called.
func (c *constrainer) enter(e *core.Match, row *core.Row, subjects []*part) (restore func()) {
	type narrowing struct {
		local  *binding
		before binding
	}
	var narrowed []narrowing
	for column, p := range subjects {
		taken := c.take(p, &row.Patterns[column])
		if use, ok := e.Subjects[column].(*core.Var); ok && !use.Name.IsGlobal && p.test.asked != nil && p.test.cases != nil {
			local := &c.locals[use.Name.Index]
			narrowed = append(narrowed, narrowing{local, *local})
			c.flow(taken, c.define(use.Name, new(set)))
			c.flow(p.test.asked, local.set) // A function that has answered is still that function.
		}
	}
	return func() {
		for _, n := range slices.Backward(narrowed) {
			n.local.set, n.local.depth = n.before.set, n.before.depth
		}
	}
}

// take defines the names of a pattern, and returns the values that it takes.
func (c *constrainer) take(p *part, pattern *core.Pattern) *set {
	taken := p.untested()
	if h := c.heads.testedBy(pattern); h != nil {
		fields := make([]*set, len(pattern.Fields))
		for i := range fields {
			fields[i] = c.take(p.fields[h][i], &pattern.Fields[i])
		}
		taken = setOf(c.data(h, fields...))
	}
	for _, name := range pattern.Names {
		c.define(name, taken)
	}
	return taken
}
