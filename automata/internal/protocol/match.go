package protocol

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/grips/internal/core"
)

// match follows each row that its subjects may fit.
func (x *evaluation) match(m *core.Match, in *env, k then) {
	subjects := make([]*value, len(m.Subjects))
	var from func(int)
	from = func(i int) {
		if i == len(subjects) {
			x.rows(m, subjects, in, k)
			return
		}
		x.subject(m, m.Subjects[i], in, func(v *value) {
			subjects[i] = v
			from(i + 1)
		})
	}
	from(0)
}

// subject follows a call only if that can tell something of the message, as `isQuit m` does.
func (x *evaluation) subject(m *core.Match, e core.Expr, in *env, k then) {
	v := x.delay(e, in)
	if m.Form == core.Content && m.Resumes == nil {
		k(&value{})
		return
	}
	if v.kind != delayed {
		k(v)
		return
	}
	_, isBuilt := v.expr.(*core.Construct)
	if isBuilt {
		x.force(v, k)
		return
	}
	if x.mentionsMessage(v.expr, v.env) && x.tellsOfMessage(v) {
		x.force(v, k)
		return
	}
	k(&value{})
}

// tellsOfMessage reports whether the ways of a value differ in what they know of the message, and are few.
func (x *evaluation) tellsOfMessage(v *value) bool {
	before, differs := x.message.label(), false
	return x.aside(func(aside *evaluation) {
		aside.force(v, func(*value) { differs = differs || x.message.label() != before })
	}) && differs
}

func (x *evaluation) rows(m *core.Match, subjects []*value, in *env, k then) {
	var refusals []*value
	for i := 0; i < len(m.Rows) && x.steps >= 0; i++ {
		row, f := &m.Rows[i], fitting{evaluation: x, in: in, isSure: true}
		if x.steps--; f.all(row.Patterns, subjects) {
			if f.isGuess {
				x.guessing(m.FaultAt, func() { x.eval(row.Body, f.in, k) })
			} else {
				x.eval(row.Body, f.in, k)
			}
		} else {
			f.isSure, f.isGuess = false, true
		}
		// A row that asks one thing of the message takes all that has it.
		if len(f.refined) == 1 && !f.isGuess {
			refused := f.refined[0].part
			refused.refused, refusals = append(refused.refused, refused.head), append(refusals, refused)
		}
		for _, r := range slices.Backward(f.refined) {
			r.part.kind, r.part.head, r.part.fields = r.kind, r.head, nil
		}
		if f.isSure {
			break
		}
	}
	for _, part := range refusals {
		part.refused = part.refused[:len(part.refused)-1]
	}
}

// A fitting is the test of one row.
type fitting struct {
	*evaluation
	in      *env
	refined []refinement
	isSure  bool // it passes whatever is unknown
	isGuess bool // it tests something unknown other than the message
}

// A refinement is a part of the message, with what was known of it before.
type refinement struct {
	part *value
	kind kind
	head string
}

func (f *fitting) all(patterns []core.Pattern, values []*value) bool {
	for i := range patterns {
		if !f.fits(&patterns[i], values[i]) {
			return false
		}
	}
	return true
}

func headOf(p *core.Pattern) string {
	switch p.Kind {
	case core.IsConstructor:
		return p.Constructor.Name
	case core.IsAnyInt:
		return anyInt
	case core.IsAnyStr:
		return anyStr
	case core.IsInt:
		return strconv.FormatInt(p.Int, 10)
	case core.IsStr:
		return core.Quote(p.Str)
	}
	return ""
}

func (f *fitting) fits(p *core.Pattern, v *value) bool {
	for _, name := range p.Names {
		f.in, v.source = f.in.with(name, v), cmp.Or(v.source, name.Text)
	}
	head := headOf(p)
	if head == "" {
		return p.Kind == core.Anything
	}
	if built, ok := v.expr.(*core.Construct); ok && v.kind == delayed {
		v = &value{kind: data, head: built.Constructor.Name, fields: f.delayAll(built.Fields, v.env)}
	}
	switch isOpen := v.kind != data || v.head == generalOf(head) && v.head != head; {
	case !isOpen:
		return (v.head == head || generalOf(v.head) == head) && len(p.Fields) == len(v.fields) && f.all(p.Fields, v.fields)
	case slices.Contains(v.refused, head) || slices.Contains(v.refused, generalOf(head)):
		return false
	}
	fields := make([]*value, len(p.Fields))
	for i := range fields {
		fields[i] = &value{isOfMessage: v.isOfMessage}
	}
	if f.isSure = false; v.isOfMessage {
		f.refined = append(f.refined, refinement{v, v.kind, v.head})
		v.kind, v.head, v.fields = data, head, fields
	} else {
		f.isGuess = true
	}
	return f.all(p.Fields, fields)
}
