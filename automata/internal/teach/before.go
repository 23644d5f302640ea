package teach

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
)

// mostWork bounds the rules that are applied for one filter, and mostDepth how far they nest.
const (
	mostWork  = 20_000
	mostDepth = 200
)

// A want is what a node is known to have given. It has therefore finished, unless the want is anything.
// Like a filter it speaks only of data: a function may have answered a match in its place.
type want struct {
	*filter
	ints interval // of an integer
}

// A question asks what one name must be.
type question struct {
	*Teacher
	target name
	env    *env
	depth  int
}

// Lessons returns what the rows of a match teach.
func (t *Teacher) Lessons(fault machine.SiteID) []machine.Lesson {
	if t.program.Sites.At(fault).Form == machine.Untaught {
		return nil
	}
	t.surveyAt(fault)
	m := t.matches[fault]
	if m == nil {
		return nil
	}
	if !m.isRead {
		m.isRead = true
		for i := range m.lessons {
			lesson := &m.lessons[i]
			q := question{Teacher: t, target: lesson.Place}
			f := q.later(func(q question) cases { return q.ofMatch(m.Match, lesson.Row, want{ints: everyInt}) })
			lesson.Filter, lesson.IsNew = f.public(), f.cases().restsOnCount || f.depth(map[*filter]int{}) > shallow
		}
		m.lessons = slices.DeleteFunc(m.lessons, func(lesson machine.Lesson) bool { return lesson.Filter == nil })
	}
	return m.lessons
}

// later gives a filter work of its own, unless it is needed in the midst of another's.
func (q question) later(find func(question) cases) *filter {
	return q.newFilter(func() cases {
		if q.nesting++; q.nesting == 1 {
			q.work = 0
		}
		defer func() { q.nesting-- }()
		return find(question{Teacher: q.Teacher, target: q.target, env: q.env, depth: q.nesting})
	})
}

// A filterKey is a question about a body, whose want is cut down to heads so that there are finitely many.
type filterKey struct {
	body   machine.Node
	target name
	env    *env
	heads  string
	ints   interval
}

// filterOf returns what a name must be for a body to give what is wanted.
func (q question) filterOf(target name, body machine.Node, w want) *filter {
	c := w.cases()
	if c.passesEveryHead() && w.ints == everyInt {
		return nil
	}
	shallow := cases{byHead: map[machine.Head][]fields{}, isClosed: c.isClosed}
	key := filterKey{body, target, q.env, strconv.FormatBool(c.isClosed), w.ints}
	for _, head := range slices.Sorted(maps.Keys(c.byHead)) {
		shallow.byHead[head] = make([]fields, min(len(c.byHead[head]), 1))
		key.heads += fmt.Sprint(" ", head, len(shallow.byHead[head]))
	}
	if q.target = target; q.filters[key] == nil {
		w.filter = q.fixed(shallow)
		q.filters[key] = q.later(func(q question) cases { return q.before(body, w) })
	}
	return q.filters[key]
}

func (t *Teacher) fixed(c cases) *filter { return t.newFilter(func() cases { return c }) }

// before returns what the target must be for a node to give what is wanted, or nothing if the node cannot.
func (q question) before(node machine.Node, w want) cases {
	if q.work, q.depth = q.work+1, q.depth+1; q.work > mostWork || q.depth > mostDepth || w.filter == nil && w.ints == everyInt {
		return anything
	}
	if load, ok := node.(*machine.Load); ok {
		return q.ofName(load, w)
	}
	// A value that nothing has looked at may never have come.
	if w.cases().passesEveryHead() && w.ints == everyInt {
		return anything
	}
	if w.cases().isNothing() && q.givesData(node, map[*machine.Function]bool{}) {
		return nothing
	}
	switch n := node.(type) {
	case *machine.Atom:
		return q.ofAtom(n, w)
	case *machine.Build:
		return possibleIf(q.allows(w, n.Head))
	case *machine.Compute:
		return q.ofOperator(n, w)
	case *machine.Call:
		return q.ofCall(n, w)
	case *machine.Match:
		return q.ofMatch(n, nil, w)
	case *machine.Define:
		return q.before(n.Then, w)
	case *machine.Join:
		return q.before(n.Body, w)
	case *machine.Jump:
		if n.Join.IsDirect {
			return q.filterOf(q.target, n.Join.Then, w).cases()
		}
	}
	return anything
}

func possibleIf(isPossible bool) cases {
	if isPossible {
		return anything
	}
	return nothing
}

func (q question) allows(w want, head machine.Head) bool {
	return q.program.Heads.Kind(head)&machine.IsData == 0 || len(w.cases().ways(head, &q.program.Heads)) > 0
}

func (q question) ofAtom(n *machine.Atom, w want) cases {
	if literal, ok := n.Literal.(*core.Int); ok && !w.ints.has(literal.Value) {
		return outOfBounds
	}
	return possibleIf(q.allows(w, n.Head))
}

// ofName looks through a `let`, since the name is the value of its definition.
func (q question) ofName(load *machine.Load, w want) cases {
	n := q.nameOf[load]
	if n == q.target && n != 0 {
		return q.orFunction(w.cases())
	}
	if known := q.env.find(n); known != nil && known.atom != nil {
		return q.ofAtom(known.atom, w)
	}
	if definition := q.definitions[n]; definition != nil && n != 0 {
		return q.before(definition, w)
	}
	return anything
}

// orFunction keeps cases that no data passes from being taken for nothing: the name may still be a function.
func (q question) orFunction(c cases) cases {
	if c.isNothing() {
		return only(machine.Closure, nil)
	}
	return c
}

// ofCall asks of each argument what the function needs of its parameter.
func (q question) ofCall(n *machine.Call, w want) cases {
	callee, params := q.static(n.Receiver), make([]name, len(n.Messages))
	for i, message := range n.Messages {
		if callee == nil || callee.lambda == nil || callee.lambda.Body == nil {
			return anything
		}
		inner := question{Teacher: q.Teacher, env: q.with(callee.env, callee.lambda.Param, q.static(message.Value)), depth: q.depth}
		params[i] = callee.lambda.Param
		if next, ok := callee.lambda.Body.(*machine.Lambda); ok {
			callee = q.closure(next, inner.env)
			continue
		}
		if i < len(n.Messages)-1 {
			return anything
		}
		all := anything
		for j, message := range n.Messages {
			all = q.both(all, q.before(message.Value, want{inner.filterOf(params[j], callee.lambda.Body, w), everyInt}))
		}
		return all
	}
	return anything
}

// ofOperator has rules for a comparison with a literal, and for a count that goes up by a literal.
func (q question) ofOperator(n *machine.Compute, w want) cases {
	other, literal := n.Against()
	switch {
	case n.Gives == 0:
		return nothing
	case n.Gives == machine.True:
		all := nothing
		for _, answer := range [...]bool{false, true} {
			if q.allows(w, machine.Truth(answer)) && literal == nil {
				return anything
			} else if q.allows(w, machine.Truth(answer)) {
				all = q.either(all, q.before(other, q.compared(n, answer)))
			}
		}
		return all
	case n.Gives != machine.AnyInt:
		return anything
	}
	bounds := q.bounds(n, 0)
	wanted := bounds.meet(q.intsOf(w, bounds))
	if wanted.isEmpty() {
		return outOfBounds
	}
	// Bounds that are not those of every integer show that the sum has not wrapped.
	if step, ok := intOf(literal); ok && n.Applies == core.Add && bounds != everyInt && wanted != bounds {
		return q.both(cases{restsOnCount: true}, q.before(other, want{ints: interval{wanted.low - step, wanted.high - step}.coarse()}))
	}
	return anything
}

// compared returns what an answer says of the operand beside a literal.
func (q question) compared(n *machine.Compute, answer bool) want {
	_, literal := n.Against()
	if n.Decided != 0 && answer == (n.Applies == core.Equal) {
		return want{q.fixed(only(literal.Head, nil)), everyInt}
	} else if n.Decided != 0 {
		return want{q.fixed(allBut(literal.Head)), everyInt}
	}
	value, ok := intOf(literal)
	if !ok {
		return want{ints: everyInt}
	}
	holds := func(order int) bool {
		if literal == n.Left.Value {
			order = -order
		}
		return n.Applies.Holds(order) == answer
	}
	return want{ints: around(value, holds(-1), holds(0), holds(1)).coarse()}
}

// mostLeaves bounds the ways through one match that are read.
const mostLeaves = 200

// ofMatch is the union, over the ways through the decision tree, of what the tests on the way and the row's body need.
// With a row, it is only the ways to that row, and nothing is wanted of its body.
func (q question) ofMatch(m *machine.Match, to *machine.Row, w want) cases {
	if len(m.Trees) > 1 || m.IsRaw {
		return anything
	}
	all, leaves, way := nothing, 0, map[machine.PositionID]turn{}
	var walk func(test *machine.Test)
	walk = func(test *machine.Test) {
		switch {
		case test == nil || leaves > mostLeaves:
		case test.Row == nil:
			for edge := range len(test.Edges) + 1 {
				next, outer, wasTested := test.Default, way[test.Position], way[test.Position].test != nil
				if edge < len(test.Edges) {
					next = test.Edges[edge].Next
				}
				way[test.Position] = turn{test, test.EdgeAt(edge)}
				if walk(next); wasTested {
					way[test.Position] = outer
				} else {
					delete(way, test.Position)
				}
			}
		case to == nil || to == test.Row:
			all = q.either(all, q.ofLeaf(m, leaf{test.Row, way, w}))
			fallthrough
		default:
			leaves++
		}
	}
	if walk(m.Trees[0]); leaves > mostLeaves {
		return anything
	}
	return all
}

type turn struct {
	test *machine.Test
	edge *machine.Edge // nil for the default
}

// A leaf is one way to a row, with what is wanted of the row's body.
type leaf struct {
	row   *machine.Row
	turns map[machine.PositionID]turn
	want  want
}

func (q question) ofLeaf(m *machine.Match, l leaf) cases {
	all := q.before(l.row.Body, l.want)
	for i := 0; i < len(m.Subjects) && !all.isNothing(); i++ {
		all = q.both(all, q.before(m.Subjects[i].Value, want{q.atPosition(l, machine.PositionID(i)), everyInt}))
	}
	return all
}

// atPosition returns what has passed the test of a position, and is what the body needs of the names there.
func (q question) atPosition(l leaf, position machine.PositionID) (f *filter) {
	for _, binding := range l.row.Bindings {
		if binding.Kind == machine.FromPosition && binding.Position == position && binding.IsUsed {
			f = q.meet(f, q.filterOf(binding.Place, l.row.Body, l.want))
		}
	}
	turn, heads := l.turns[position], &q.program.Heads
	if turn.test == nil {
		return f
	}
	var others []machine.Head
	for _, edge := range turn.test.Edges {
		if turn.edge == nil || edge.Head != turn.edge.Head && heads.General(edge.Head) == turn.edge.Head {
			others = append(others, edge.Head)
		}
	}
	tested := allBut(others...)
	if turn.edge != nil {
		var ofFields fields
		for i := machine.PositionID(0); turn.edge.Fields != 0 && int32(i) < heads.Arity(turn.edge.Head); i++ {
			ofFields = append(ofFields, q.atPosition(l, turn.edge.Fields+i))
		}
		tested = q.both(tested, only(turn.edge.Head, ofFields))
	}
	return q.meet(f, q.fixed(tested))
}
