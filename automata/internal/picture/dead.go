package picture

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// A death is the reason why no message can take a row.
type death uint8

const (
	alive        death = iota
	impossible         // its own pattern fits nothing
	contradicted       // an enclosing branch has found otherwise
	covered            // an earlier row of this match takes it all
	refused            // an earlier row of an enclosing match has taken it all
)

// maxRefusals bounds how many enclosing matches are run again for a row.
const maxRefusals = 16

func (w *warner) rows(match *machine.Match) {
	start, subjects := w.now(), make([]subject, 0, 4)
	isBlank, isNested := true, slices.ContainsFunc(match.Rows, func(row machine.Row) bool { return row.HasMatch })
	for i := range match.Subjects {
		s := w.subject(match, i, isNested)
		subjects, isBlank = append(subjects, s), isBlank && s.isBlank()
	}
	for i := range match.Rows {
		row, then, deadRows := &match.Rows[i], w.now(), w.deadRows
		var name func(*variable, machine.PositionID)
		if why, other := w.judge(match, row, subjects, isBlank); why != alive {
			w.warnDead(match.Core, i, why, other)
			w.deadRows++
		} else if row.HasMatch { // Only a match asks what is known.
			w.enter(match, row, subjects)
			w.noteRefusal(match, row, subjects)
			name = w.name
		}
		w.row(match, row, name)
		w.backTo(then)
		w.deadRows = deadRows
	}
	w.backTo(start)
}

// subject returns what a column tests. Anything but a name counts as unknown, even a constructor that is written
// there, since a match that lacks it is the checker's business. isNested says that a row has a match of its own.
func (w *warner) subject(match *machine.Match, column int, isNested bool) subject {
	node := match.Subjects[column].Value
	if wait, ok := node.(*machine.Wait); ok && match.IsRaw {
		node = wait.Future
	}
	switch v := w.named(node); {
	case v == nil:
		return subject{value: w.newValue()}
	case match.IsRaw:
		if v.content == nil {
			w.edit(v).content = w.newValue()
		}
		return subject{value: v.content}
	case !isNested && v.head == 0 && v.answers == nil: // There is no other answer to compare this one with.
		return subject{value: w.newValue()}
	default:
		return w.ask(v)
	}
}

// named returns the value of a name, and nil for any other node.
func (w *warner) named(node machine.Node) *value {
	if callee, ok := node.(*machine.Callee); ok {
		if w.functions == nil {
			w.functions = map[*machine.Function]*value{}
		}
		if w.functions[callee.Function] == nil {
			w.functions[callee.Function] = w.newValue()
		}
		return w.functions[callee.Function]
	}
	name := w.variableOf(node)
	if name == nil {
		return nil
	}
	if name = name.original(); name.value == nil {
		name.value = w.newValue()
	}
	return name.value
}

// judge says why a row is dead, if it is, and which pattern is the cause.
// isBlank says that nothing is known of the subjects beforehand.
func (w *warner) judge(match *machine.Match, row *machine.Row, subjects []subject, isBlank bool) (death, source.Span) {
	if row.IsImpossible {
		return impossible, source.Span{}
	}
	// Subjects of which nothing is known can reach any leaf of a whole tree.
	if isBlank && row.Leaves > 0 {
		return alive, source.Span{}
	}
	before := w.now()
	defer w.backTo(before)
	if w.enter(match, row, subjects) == never {
		w.backTo(before)
		return contradicted, foundAt(row, subjects)
	}
	if at := w.refusedAt(subjects); at.IsValid() {
		return refused, at
	}
	if taker := w.takenBefore(match, row, subjects); taker != nil {
		return covered, match.Core.Rows[taker.Index].At
	}
	return alive, source.Span{}
}

// noteRefusal notes that the rows before one have not taken a lone subject.
func (w *warner) noteRefusal(match *machine.Match, row *machine.Row, subjects []subject) {
	if row.Index == 0 || len(subjects) != 1 {
		return
	}
	s := subjects[0]
	w.edit(s.value).refused = w.refusals.New(refusal{match, row, s.refused})
	if s.others != nil {
		w.edit(s.others.every).refused = s.refused
	}
}

// refusedAt returns a row of an enclosing match that would have taken a subject, and has not.
func (w *warner) refusedAt(subjects []subject) source.Span {
	for _, s := range subjects {
		for r, left := s.refused, maxRefusals; r != nil && left > 0; r, left = r.outer, left-1 {
			if taker := w.takenBefore(r.match, r.row, []subject{s}); taker != nil {
				return r.match.Core.Rows[taker.Index].At
			}
		}
	}
	return source.Span{}
}

// foundAt returns the pattern that found the head of a subject which a row checks, if one has.
func foundAt(row *machine.Row, subjects []subject) source.Span {
	for _, check := range row.Checks {
		if int(check.Position) < len(subjects) && subjects[check.Position].head != 0 {
			return subjects[check.Position].foundBy.span()
		}
	}
	return source.Span{}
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
