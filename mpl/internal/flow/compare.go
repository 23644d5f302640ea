package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// largestConstant is how many parts a constant may have for a comparison with it to become a match.
const largestConstant = 64

// compare translates `==` or `/=` with a constant on one side as a match, so that a branch that it guards knows the answer.
// The match is exact, and a constant has nothing to evaluate. One with a record or a function is no pattern.
func (t *translator) compare(at source.Span, op *syntax.OperatorUse, left, right core.Expr) (core.Expr, bool) {
	pattern, ok := t.asPattern(right)
	if !ok {
		if pattern, ok = t.asPattern(left); !ok {
			return nil, false
		}
		left = right
	}
	same, different := core.True, core.False
	if op.Name.Text == "/=" {
		same, different = different, same
	}
	answer := func(value core.ConstructorID) core.Expr {
		return origin(at, "can give `"+t.all[value].Name+"`", construct(nowhere, t.all[value]))
	}
	rows := []core.Row{{Patterns: []core.Pattern{pattern}, Body: answer(same)}, otherwise(1, answer(different))}
	return &core.Match{Subjects: []core.Expr{left}, Rows: rows}, true
}

// asPattern returns the pattern that matches just the value of a constant.
func (t *translator) asPattern(constant core.Expr) (core.Pattern, bool) {
	r := constantReader{translator: t, room: largestConstant}
	pattern := r.read(constant)
	return pattern, r.room >= 0
}

// A constantReader fails by running out of room.
type constantReader struct {
	*translator
	room int
}

func (r *constantReader) read(constant core.Expr) core.Pattern {
	switch e := constant.(type) {
	case *core.Int:
		return core.Pattern{Kind: core.IsInt, Int: e.Value}
	case *core.List:
		list := is(nowhere, r.all[core.Nil])
		for _, item := range slices.Backward(r.readAll(e.Items)) {
			list = is(nowhere, r.all[core.Cons], item, list)
		}
		return list
	case *core.Construct:
		if s, isScalar := r.scalarOf[e.Constructor]; isScalar {
			r.tested[s] = true
		}
		if !e.Constructor.IsHidden {
			return is(nowhere, e.Constructor, r.readAll(e.Fields)...)
		}
	}
	r.room = -1
	return core.Pattern{}
}

func (r *constantReader) readAll(constants []core.Expr) (patterns []core.Pattern) {
	if r.room -= len(constants); r.room < 0 {
		return nil
	}
	for _, constant := range constants {
		patterns = append(patterns, r.read(constant))
	}
	return patterns
}
