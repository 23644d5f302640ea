package picture

import (
	"strconv"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// Patterns serve here as labels, and as what is known of a message.

// A head is the outermost test of a pattern, in a form that can be compared.
type head struct {
	kind        core.PatternKind
	constructor *core.Constructor
	number      int64
	text        string
}

func headOf(p *core.Pattern) head { return head{p.Kind, p.Constructor, p.Int, p.Str} }

// wider returns `Int _` or `Str _` for a literal, and any other head as it is.
func (h head) wider() head {
	switch h.kind {
	case core.IsInt:
		return head{kind: core.IsAnyInt}
	case core.IsStr:
		return head{kind: core.IsAnyStr}
	default:
		return h
	}
}

func (h head) includes(other head) bool { return h == other || h == other.wider() }

// covers reports whether wide takes every value that narrow does.
func covers(wide, narrow *core.Pattern) bool {
	return wide.Kind == core.Anything ||
		wide.Constructor == narrow.Constructor && headOf(wide).includes(headOf(narrow)) && coversAll(wide.Fields, narrow.Fields)
}

func coversAll(wide, narrow []core.Pattern) bool {
	for i := range wide {
		if !covers(&wide[i], &narrow[i]) {
			return false
		}
	}
	return true
}

// overlap reports whether some value fits both patterns.
func overlap(a, b *core.Pattern) bool {
	if a.Kind == core.Anything || b.Kind == core.Anything {
		return true
	}
	if !headOf(a).includes(headOf(b)) && !headOf(b).includes(headOf(a)) {
		return false
	}
	for i := range a.Fields {
		if !overlap(&a.Fields[i], &b.Fields[i]) {
			return false
		}
	}
	return true
}

// spell writes a pattern with `_` for its variables.
func spell(p *core.Pattern) string {
	var text strings.Builder
	spellInto(&text, p, false)
	return text.String()
}

func spellInto(text *strings.Builder, p *core.Pattern, isArgument bool) {
	if isArgument && (len(p.Fields) > 0 || p.Kind == core.IsAnyInt || p.Kind == core.IsAnyStr || p.Int < 0) {
		text.WriteByte('(')
		defer text.WriteByte(')')
	}
	switch p.Kind {
	case core.IsConstructor:
		text.WriteString(p.Constructor.Name)
	case core.IsAnyInt:
		text.WriteString("Int _")
	case core.IsAnyStr:
		text.WriteString("Str _")
	case core.IsInt:
		text.WriteString(strconv.FormatInt(p.Int, 10))
	case core.IsStr:
		text.WriteString(source.Printable(core.Quote(p.Str)))
	default:
		text.WriteByte('_')
	}
	for i := range p.Fields {
		text.WriteByte(' ')
		spellInto(text, &p.Fields[i], true)
	}
}
