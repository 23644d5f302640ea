package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A lowering translates the patterns of one row.
type lowering struct {
	*translator
	prologue  block // defines the variables that name no single part of the value
	hasRecord bool
	depth     int
}

func is(at source.Span, constructor *core.Constructor, fields ...core.Pattern) core.Pattern {
	return core.Pattern{Kind: core.IsConstructor, At: at, Constructor: constructor, Fields: fields}
}

func (l *lowering) patterns(written []syntax.Pattern) []core.Pattern {
	patterns := make([]core.Pattern, len(written))
	for i, p := range written {
		patterns[i] = l.pattern(p)
	}
	return patterns
}

func (l *lowering) pattern(written syntax.Pattern) core.Pattern {
	switch p := written.(type) {
	case *syntax.Variable:
		l.variables[p.ID] = l.named(p.Name, p.At)
		return core.Pattern{At: p.At, Names: []*core.Name{l.variables[p.ID]}}
	case *syntax.Literal:
		return l.literalPattern(p)
	case *syntax.TuplePattern:
		return is(p.At, l.tupleOf(len(p.Items)), l.patterns(p.Items)...)
	case *syntax.ListPattern:
		l.depth += len(p.Items)
		limit(p.At, l.depth)
		items, list := l.patterns(p.Items), is(p.At, l.all[core.Nil])
		if p.Rest != nil {
			list = l.pattern(p.Rest)
		}
		for _, item := range slices.Backward(items) {
			list = is(p.At, l.all[core.Cons], item, list)
		}
		l.depth -= len(p.Items)
		return list
	case *syntax.ConstructorPattern:
		return is(p.At, l.memberOf(p.Constructor.Member), l.arguments(p)...)
	case *syntax.RecordPattern:
		return l.recordPattern(p)
	}
	return core.Pattern{}
}

func (l *lowering) literalPattern(p *syntax.Literal) core.Pattern {
	switch p.Kind {
	case syntax.IntLiteral:
		return core.Pattern{Kind: core.IsInt, At: p.At, Int: p.Value}
	case syntax.BoolLiteral:
		return is(p.At, l.all[core.False+core.ConstructorID(p.Value)])
	case syntax.CharLiteral, syntax.DoubleLiteral:
		return l.scalarPattern(p.At, scalar{p.Kind, p.Value})
	}
	chars, list := []rune(p.Text), is(p.At, l.all[core.Nil])
	limit(p.At, len(chars))
	for _, r := range slices.Backward(chars) {
		list = is(p.At, l.all[core.Cons], l.scalarPattern(p.At, char(r)), list)
	}
	return list
}

func (l *lowering) scalarPattern(at source.Span, s scalar) core.Pattern {
	l.tested[s] = true
	return is(at, l.constantOf(s))
}

// arguments returns a pattern for each declared argument. In the first-class dialect the written ones are one tuple.
func (l *lowering) arguments(p *syntax.ConstructorPattern) []core.Pattern {
	declared := len(p.Constructor.Member.Args)
	if len(p.Args) == declared {
		return l.patterns(p.Args)
	} else if declared == 1 {
		return []core.Pattern{is(p.At, l.tupleOf(len(p.Args)), l.patterns(p.Args)...)}
	}
	whole := l.pattern(p.Args[0])
	if whole.Kind == core.IsConstructor {
		return whole.Fields
	}
	names, fields := l.locals(declared), make([]core.Pattern, declared)
	for i := range fields {
		fields[i].Names = names[i : i+1]
	}
	for _, name := range whole.Names {
		l.prologue.define(name, l.pack(vars(names)))
	}
	return fields
}

func (l *lowering) recordPattern(p *syntax.RecordPattern) core.Pattern {
	l.hasRecord = true
	d := p.Fields[0].Destructor.Member.Of
	functions, values := make([]core.Pattern, len(d.Members)), make([]core.Pattern, len(d.Members))
	for _, field := range p.Fields {
		m, slots := field.Destructor.Member, values
		if len(m.Args) > 0 {
			slots = functions
		}
		slots[m.Position] = both(slots[m.Position], l.pattern(field.Pattern))
	}
	form := l.formOf(d)
	return l.isRecord(p.At, form, functions, is(p.At, form.forced, values...))
}

// both matches what two patterns both match, for a destructor that is mentioned twice.
func both(a, b core.Pattern) core.Pattern {
	switch {
	case a.Kind == core.Anything:
		a, b = b, a
	case b.Kind == core.Anything:
	case a.Kind == b.Kind && a.Constructor == b.Constructor && a.Int == b.Int:
		for i := range a.Fields {
			a.Fields[i] = both(a.Fields[i], b.Fields[i])
		}
	default: // no value has two heads
		return core.Pattern{Kind: core.Nothing, At: a.At, Names: namesIn([]core.Pattern{a, b})}
	}
	a.Names = append(slices.Clip(a.Names), b.Names...)
	return a
}

func namesIn(patterns []core.Pattern) (names []*core.Name) {
	for _, p := range patterns {
		names = append(append(names, p.Names...), namesIn(p.Fields)...)
	}
	return names
}

func (t *translator) hasRecord(p core.Pattern) bool {
	_, isRecord := t.recordOf[p.Constructor]
	return isRecord || slices.ContainsFunc(p.Fields, t.hasRecord)
}

func column(patterns []core.Pattern, field int) []core.Pattern {
	fields := make([]core.Pattern, len(patterns))
	for i, p := range patterns {
		fields[i] = p.Fields[field]
	}
	return fields
}

// force returns the subject with the values of those fields of its records that the patterns look at, since a
// pattern of core cannot call a function. One value of a field serves all rows, because observing has no effects.
func (t *translator) force(subject core.Expr, patterns []core.Pattern) core.Expr {
	var order []*core.Constructor
	alike := map[*core.Constructor][]core.Pattern{}
	for _, p := range patterns {
		if t.hasRecord(p) {
			if alike[p.Constructor] == nil {
				order = append(order, p.Constructor)
			}
			alike[p.Constructor] = append(alike[p.Constructor], p)
		}
	}
	if order == nil {
		return subject
	}
	match, other := &core.Match{Subjects: []core.Expr{subject}}, t.local()
	for _, constructor := range order {
		if form, isRecord := t.recordOf[constructor]; isRecord {
			match.Rows = append(match.Rows, t.recordRow(form, func(names []*core.Name) core.Expr {
				return t.buildRecord(form, vars(names), t.forceFields(form, names, column(alike[constructor], int(constructor.Arity)-1)))
			}))
			continue
		}
		match.Rows = append(match.Rows, t.row(constructor, func(names []*core.Name) core.Expr {
			fields := vars(names)
			for i := range fields {
				fields[i] = t.force(fields[i], column(alike[constructor], i))
			}
			return construct(nowhere, constructor, fields...)
		}))
	}
	match.Rows = append(match.Rows, core.Row{Patterns: []core.Pattern{{Names: []*core.Name{other}}}, Body: ref(other)})
	return match
}

func (t *translator) forceFields(form recordForm, functions []*core.Name, patterns []core.Pattern) core.Expr {
	values := make([]core.Expr, form.forced.Arity)
	for i := range values {
		fields := column(patterns, i)
		first := slices.IndexFunc(fields, func(p core.Pattern) bool { return p.Kind != core.Anything || p.Names != nil })
		if values[i] = t.unit(); first >= 0 {
			values[i] = t.force(t.observe(nowhere, patterns[first].At, ref(functions[i]), t.unit()), fields)
		}
	}
	return construct(nowhere, form.forced, values...)
}
