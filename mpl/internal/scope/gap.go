package scope

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/syntax"
)

// Blanks say which names stand for what an editor's user has yet to type. They are no faults, and are left unresolved.
type Blanks struct {
	Cursor source.Pos // where the one starts that is asked about
	Are    func(name string) bool
}

// A Gap is what the blank at the cursor could mean.
type Gap struct {
	IsMet, IsPattern bool
	Owner            *syntax.Definition // nil outside a definition
	// Visible are the names of the definitions that it could use, and Members the members among those.
	Visible  []source.Span
	Members  []*syntax.Member
	Channels []*syntax.Channel
}

// ResolveWithBlanks is Resolve for a text that is being typed.
func ResolveWithBlanks(loaded *modules.Program, dialect syntax.Dialect, blanks Blanks) (*Program, Gap, []diag.Diagnostic) {
	r := newResolver(loaded, dialect)
	r.blanks = blanks
	program, diagnostics := r.resolve()
	return program, r.gap, diagnostics
}

// isBlank also notes, at the cursor, what the table of the name has.
func isBlank[T comparable](r *resolver, in *table[T], name syntax.Ident) bool {
	if r.blanks.Are == nil || !r.blanks.Are(name.Text) {
		return false
	}
	if name.At.Start != r.blanks.Cursor {
		return true
	}
	r.gap = Gap{IsMet: true, Owner: r.owner}
	for _, meaning := range in.current {
		r.noteMeaning(meaning)
	}
	if any(in) == &r.values {
		for _, member := range r.members.current {
			r.noteMeaning(member)
		}
	}
	for _, meaning := range r.channels.current {
		if meaning.channel != nil && meaning.region == r.region && !r.blanks.Are(meaning.channel.Name.Text) {
			r.gap.Channels = append(r.gap.Channels, meaning.channel)
		}
	}
	if any(in) == &r.channels {
		for _, channel := range r.gap.Channels {
			r.gap.Visible = append(r.gap.Visible, channel.At)
		}
	}
	r.gap.Visible = slices.DeleteFunc(r.gap.Visible, func(at source.Span) bool { return !at.IsValid() })
	return true
}

func (r *resolver) noteMeaning(meaning any) {
	var at source.Span
	switch m := meaning.(type) {
	case value:
		if m.variable != nil {
			at = m.variable.At
		} else if m.definition != nil {
			at = m.definition.Name.At
		}
	case typeName:
		if m.declaration != nil {
			at = m.declaration.Name.At
		}
	case *syntax.Member:
		if m != nil {
			at, r.gap.Members = m.Name.At, append(r.gap.Members, m)
		}
	case *syntax.Definition:
		if m != nil {
			at = m.Name.At
		}
	}
	r.gap.Visible = append(r.gap.Visible, at)
}
