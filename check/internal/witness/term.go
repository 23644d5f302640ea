package witness

import (
	"slices"
	"strings"

	"example.com/grips/internal/describe"
	"example.com/grips/internal/run"
)

// A term is an expression with holes. The nil term is a hole.
type term struct {
	// form has `$` for each part that stands as an argument, and `#` for one that needs no brackets.
	form   string
	parts  []*term
	isAtom bool
}

const (
	consForm = "Cons $ $"
	nilForm  = "[]"
)

// newTerm returns a form whose parts are all holes.
func newTerm(form string) *term {
	return &term{form: form, parts: make([]*term, strings.Count(form, "$")+strings.Count(form, "#"))}
}

// around returns a form with one term for its first part.
func around(form string, inner *term) *term {
	outer := newTerm(form)
	outer.parts[0] = inner
	return outer
}

func atom(text string) *term { return &term{form: text, isAtom: true} }

func literal(s run.Scalar) *term {
	return &term{form: describe.Scalar(s), isAtom: s.Int >= 0}
}

func construct(c run.Constructor) *term {
	if c == (run.Constructor{Name: "Nil"}) {
		return atom(nilForm)
	}
	t := newTerm(c.Name + strings.Repeat(" $", c.Arity))
	t.isAtom = c.Arity == 0
	return t
}

// filled returns the term with another in one hole, which counts down as holes are passed.
func (t *term) filled(hole *int, with *term) *term {
	if t == nil {
		if *hole--; *hole == -1 {
			return with
		}
		return nil
	}
	copied := *t
	copied.parts = slices.Clone(t.parts)
	for i := 0; i < len(t.parts) && *hole >= 0; i++ {
		copied.parts[i] = t.parts[i].filled(hole, with)
	}
	return &copied
}

// A speller writes a term, and notes where its holes are.
type speller struct {
	strings.Builder
	hole  string
	holes []int
}

func (s *speller) write(t *term, isArgument bool) {
	if t == nil {
		s.holes = append(s.holes, s.Len())
		s.WriteString(s.hole)
		return
	}
	if items, ok := t.items(s.hole != holeName); ok {
		s.WriteString("[")
		for i, item := range items {
			s.WriteString(strings.Repeat(", ", min(i, 1)))
			s.write(item, false)
		}
		s.WriteString("]")
		return
	}
	if isArgument && !t.isAtom {
		s.WriteString("(")
		defer s.WriteString(")")
	}
	form := t.form
	for _, part := range t.parts {
		at := strings.IndexAny(form, "$#")
		s.WriteString(form[:at])
		s.write(part, form[at] == '$')
		form = form[at+1:]
	}
	s.WriteString(form)
}

// items returns those of a list. One whose end nothing has looked at may be given any.
func (t *term) items(mayEnd bool) (items []*term, isList bool) {
	for ; t != nil && t.form == consForm; t = t.parts[1] {
		items = append(items, t.parts[0])
	}
	return items, len(items) > 0 && (t == nil && mayEnd || t != nil && t.form == nilForm)
}
