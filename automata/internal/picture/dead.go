package picture

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// A refusal says that the rows of a match before one did not take a part.
type refusal struct {
	rows  []core.Row
	outer *refusal
}

// maxRefusals bounds how many rows of enclosing matches a row is compared with.
const maxRefusals = 64

func (w *warner) partOf(name *core.Name) *part {
	if !name.IsGlobal {
		if w.locals[name.Index].part == nil {
			w.locals[name.Index].part = w.newPart()
		}
		return w.locals[name.Index].part
	}
	if w.globals[name] == nil {
		w.globals[name] = w.newPart()
	}
	return w.globals[name]
}

// tested returns the part that a match on subject tests. A constructor that is written there counts as unknown,
// since a branch that lacks it is the checker's business.
func (w *warner) tested(subject core.Expr, form core.MatchForm) *part {
	use, ok := subject.(*core.Var)
	if !ok {
		return w.newPart()
	}
	p := w.partOf(use.Name)
	if p.test != nil && form != core.Content {
		return p
	}
	seen := &p.answer
	if form == core.Content {
		seen = &p.content
	}
	if *seen == nil {
		*seen = w.newPart()
	}
	return *seen
}

func (w *warner) match(e *core.Match) {
	if (e.Form == core.Condition || e.Form == core.Logic) && !isOnOneName(e) {
		core.Children(e, w.visit)
		return
	}
	subjects := make([]*part, 0, 4)
	for _, subject := range e.Subjects {
		w.expr(subject)
		subjects = append(subjects, w.tested(subject, e.Form))
	}
	earlier := rowIndex{rows: e.Rows}
	for i := range e.Rows {
		then, muted := w.now(), w.muted
		if why, other := w.enter(e, i, subjects, &earlier); why != alive {
			w.warnDead(e, i, why, other)
			w.muted++
		}
		w.expr(e.Rows[i].Body)
		w.backTo(then)
		w.muted = muted
	}
}

func isOnOneName(e *core.Match) bool {
	if len(e.Subjects) != 1 {
		return false
	}
	_, isName := e.Subjects[0].(*core.Var)
	return isName
}

// A death is the reason why no message can take a row.
type death uint8

const (
	alive        death = iota
	impossible         // its own pattern fits nothing
	contradicted       // an enclosing branch has found otherwise
	covered            // an earlier row of this match takes it all
	refused            // an earlier row of an enclosing match has taken it all
)

// enter adds what a row tests to the subjects. If the row is dead, it says why, and which other pattern is the cause.
func (w *warner) enter(e *core.Match, row int, subjects []*part, earlier *rowIndex) (death, source.Span) {
	patterns := e.Rows[row].Patterns
	known := patterns
	for column, p := range subjects {
		before := p.test
		if !w.refine(p, &patterns[column], w.name) {
			if fitsNothing(&patterns[column]) {
				return impossible, source.Span{}
			}
			if before == nil {
				return contradicted, source.Span{}
			}
			return contradicted, before.At
		}
		if before != nil {
			left := patternRoom
			known = slices.Clone(known)
			known[column] = p.pattern(&left)
		}
		if other := p.refusedBy(); other != nil {
			return refused, other.At
		}
	}
	if other := earlier.covering(row, known); other != nil {
		return covered, other.At
	}
	if row > 0 && isOnOneName(e) {
		w.edit(subjects[0]).refused = &refusal{e.Rows[:row], subjects[0].refused}
	}
	return alive, source.Span{}
}

func fitsNothing(p *core.Pattern) bool {
	return p.Kind == core.Nothing || slices.ContainsFunc(p.Fields, func(field core.Pattern) bool { return fitsNothing(&field) })
}

// refusedBy returns a row that would have taken the part, and has not.
func (p *part) refusedBy() *core.Row {
	left := maxRefusals
	for r := p.refused; r != nil; r = r.outer {
		for i := range r.rows {
			if left--; left < 0 {
				return nil
			}
			if p.isWithin(&r.rows[i].Patterns[0]) {
				return &r.rows[i]
			}
		}
	}
	return nil
}

func (w *warner) warnDead(e *core.Match, row int, why death, other source.Span) {
	noun, at := "branch", e.Rows[row].At
	switch {
	case e.Form == core.Logic:
		return
	case e.Form == core.Condition:
		if empty, ok := e.Rows[row].Body.(*core.Empty); ok && empty.IsImplicit {
			return
		}
		at = e.Rows[row].Body.Span()
	case e.Form == core.Unpacking || e.Form == core.Equations && len(e.Rows) == 1:
		noun = "pattern"
	case e.Form == core.Equations:
		noun = "equation"
	}
	var reason, note string
	switch why {
	case contradicted:
		reason, note = "an enclosing match has already found otherwise", "is what the value is known to be here"
	case covered:
		reason, note = "an earlier "+noun+" takes all that it would", "takes it first"
	case refused:
		reason, note = "an earlier branch of an enclosing match takes all that it would", "takes it first"
	default:
		reason = "no value fits it"
	}
	d := diag.Warningf(diag.DeadBranch, at, "no message can take this %s: %s", noun, reason)
	d.Label = "never taken"
	if other.IsValid() {
		d.Notes = []diag.Step{{At: other, Note: note, Owner: w.global.Name.Text}}
	}
	if why == covered && e.Form != core.Condition {
		d.Hint = "the first " + noun + " that fits is taken, so put the more specific one first"
	}
	w.warn(d)
}
