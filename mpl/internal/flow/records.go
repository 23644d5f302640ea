package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// groupSize is the most functions that stand side by side in a record. A wider one is a tree of groups, so that the use
// of one destructor does not cost a pattern for them all.
const groupSize = 16

func (c *constructors) groupOf(n int) *core.Constructor {
	if c.groups[n] == nil {
		c.groups[n] = c.hidden("group", n)
	}
	return c.groups[n]
}

func groupsOf(count int) int { return (count + groupSize - 1) / groupSize }

// topCount returns how many fields a record has for so many functions.
func topCount(count int) int {
	for count > groupSize {
		count = groupsOf(count)
	}
	return count
}

// grouped returns those fields.
func grouped[T any](items []T, group func([]T) T) []T {
	for len(items) > groupSize {
		var groups []T
		for part := range slices.Chunk(items, groupSize) {
			groups = append(groups, group(part))
		}
		items = groups
	}
	return items
}

func (t *translator) buildRecord(form recordForm, functions []core.Expr, forced core.Expr) core.Expr {
	fields := grouped(functions, func(part []core.Expr) core.Expr { return construct(nowhere, t.groupOf(len(part)), part...) })
	return construct(nowhere, form.whole, append(slices.Clip(fields), forced)...)
}

func (t *translator) isRecord(at source.Span, form recordForm, functions []core.Pattern, forced core.Pattern) core.Pattern {
	fields := grouped(functions, func(part []core.Pattern) core.Pattern { return is(at, t.groupOf(len(part)), part...) })
	return is(at, form.whole, append(slices.Clip(fields), forced)...)
}

// recordRow names every function of a record.
func (t *translator) recordRow(form recordForm, body func(functions []*core.Name) core.Expr) core.Row {
	names := t.locals(int(form.forced.Arity))
	patterns := make([]core.Pattern, len(names))
	for i := range names {
		patterns[i].Names = names[i : i+1]
	}
	return core.Row{Patterns: []core.Pattern{t.isRecord(nowhere, form, patterns, core.Pattern{})}, Body: body(names)}
}

// functionOf returns that of one destructor.
func (t *translator) functionOf(record core.Expr, m *syntax.Member) core.Expr {
	names := t.locals(1)
	pattern, index, count := core.Pattern{Names: names}, m.Position, len(m.Of.Members)
	for ; count > groupSize; index, count = index/groupSize, groupsOf(count) {
		fields := make([]core.Pattern, min(groupSize, count-index/groupSize*groupSize))
		fields[index%groupSize] = pattern
		pattern = is(nowhere, t.groupOf(len(fields)), fields...)
	}
	fields := make([]core.Pattern, count+1)
	fields[index] = pattern
	return total(record, core.Row{Patterns: []core.Pattern{is(nowhere, t.formOf(m.Of).whole, fields...)}, Body: ref(names[0])})
}
