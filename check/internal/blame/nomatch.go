package blame

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/prose"
)

// mostTaken is how many alternatives a label lists.
const mostTaken = 5

func rowNoun(match *core.Match) string {
	if match.Form == core.Equations {
		return cmp.Or(match.RowNoun, "equation")
	}
	return cmp.Or(match.RowNoun, "branch")
}

// lacksRow reads on from the place of a match's fault.
func lacksRow(match *core.Match) string {
	switch {
	case match.Form == core.Condition || match.Form == core.Logic:
		return "is tested, and is neither `True` nor `False`"
	case match.Form == core.Unpacking:
		return "does not fit the pattern"
	case match.Form == core.Equations && match.RowNoun == "" && match.IsOfLambda():
		return "does not take it"
	case match.Form == core.Equations:
		return "has no " + rowNoun(match) + " for it"
	default:
		return "is matched, and no " + rowNoun(match) + " takes it"
	}
}

func (f fault) noMatch(d *diag.Diagnostic) {
	left := f.LeftOvers[f.id]
	match, last := left.Match.Core, left.Turns[0].Test
	value, subjects := f.value(), f.refused(left)
	switch {
	case len(subjects) > 1:
		value = prose.List(subjects, "with")
	case len(subjects) == 1 && int(last.Position) >= len(match.Subjects):
		value = subjects[0]
	case f.head == machine.AnyInt && f.namesLiterals(last):
		value = "a computed integer"
	case f.head == machine.AnyStr && f.namesLiterals(last):
		value = "a computed string"
	}

	d.Label, d.Hint = f.takes(left), cmp.Or(f.anyNearSpelling(left, d), f.noMatchHint(last))
	if match.Resumes != nil {
		f.noteGuards(match, d)
	}
	f.noteOtherSubjects(left, d)
	if f.inside == "" && f.words.Language.IsCore {
		d.Mends = append(d.Mends, f.addRow(left)...)
	}
	it := "it"
	if len(subjects) > 1 {
		it = "them together"
	}
	switch name := f.Site(f.demand.Site).At; {
	case match.Form == core.Condition || match.Form == core.Logic:
		place := "this condition"
		if f.inside != "" {
			place = f.place("a condition")
		}
		d.Message, d.Label = fmt.Sprintf("%s can reach %s, which must be `True` or `False`", value, place), "takes only `True` or `False`"
	case f.inside != "":
		d.Message = fmt.Sprintf("%s can reach %s, which does not take %s", value, f.refuser(), it)
	case match.Form == core.Unpacking:
		d.Message = fmt.Sprintf("%s can reach this `let`, and its pattern does not take it", value)
	case match.Form == core.Equations && match.Noun == "" && !match.IsOfLambda():
		d.Message = fmt.Sprintf("%s can reach %s, and no %s takes %s", value, f.words.Quote(name), rowNoun(match), it)
	case match.Form == core.Equations && match.Noun == "":
		d.Message = fmt.Sprintf("%s can reach this function, and its pattern does not take %s", value, it)
	default:
		d.Message = fmt.Sprintf("%s can reach this %s, and no %s takes %s", value, cmp.Or(match.Noun, "match"), rowNoun(match), it)
	}
}

// noteGuards words what a match with guards takes. Its last rows alone do not tell.
func (f fault) noteGuards(match *core.Match, d *diag.Diagnostic) {
	d.Label = "no " + rowNoun(match) + " takes it"
	var failed []string
	const mostRead = 200
	var spans []source.Span
	for pending, i := []sets.FactID{f.LeftOvers[f.id].Turns[0].Guard}, 0; i < min(len(pending), mostRead); i++ {
		if pending[i] == 0 {
			continue
		}
		if guard := f.Fact(pending[i]); guard.Set == 0 && guard.Link == 0 {
			if at := f.Site(guard.Site).At; slices.Contains(match.Resumes.Guards, at) {
				spans = append(spans, at)
			}
			pending = append(pending, guard.From, guard.Guard)
		}
	}
	slices.SortFunc(spans, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	for _, at := range slices.Compact(spans) {
		failed = append(failed[:min(len(failed), mostTaken)], f.words.Quote(at))
	}
	if len(failed) > 0 {
		d.Label += " when " + prose.List(failed, "and") + map[bool]string{true: " fails", false: " fail"}[len(failed) == 1]
		d.Hint = "a guard that fails goes on to the next " + rowNoun(match) + ": add a last one with no guard"
	}
}

// refuser names the function of the prelude that has the match.
func (f fault) refuser() string {
	if owner := f.words.Owner(f.Site(f.demand.Site).At); owner != "" && describe.Code(owner) != f.inside {
		return fmt.Sprintf("`%s` by way of %s", owner, f.inside)
	}
	return f.inside
}

// refused quotes what is known of each subject that was tested.
func (f fault) refused(left sets.LeftOver) (subjects []string) {
	for _, spelled := range f.refusedPatterns(left) {
		if spelled != "_" {
			subjects = append(subjects, describe.Code(spelled))
		}
	}
	return subjects
}

// refusedPatterns has one for each subject, or none if too much was tested to show.
func (f fault) refusedPatterns(left sets.LeftOver) (patterns []string) {
	if len(left.Turns) == sets.MostTurns {
		return nil
	}
	var spell func(position machine.PositionID) string
	spell = func(position machine.PositionID) string {
		i := slices.IndexFunc(left.Turns, func(turn sets.Turn) bool { return turn.Test.Position == position })
		if i < 0 {
			return "_"
		}
		turn, head := left.Turns[i], f.head
		if i > 0 {
			head = f.ValueOf(f.Fact(turn.Guard).From).Head
		}
		if turn.Edge == nil || turn.Edge.Fields == 0 {
			if turn.Edge != nil && i > 0 {
				head = turn.Edge.Head
			}
			return f.words.Pattern(head, nil)
		}
		fields := make([]string, f.Program.Heads.Arity(turn.Edge.Head))
		for field := range fields {
			fields[field] = spell(turn.Edge.Fields + machine.PositionID(field))
		}
		return f.words.Pattern(turn.Edge.Head, fields)
	}
	for subject := range left.Match.Subjects {
		patterns = append(patterns, spell(machine.PositionID(subject)))
	}
	return patterns
}

// takes says what the last test would have let pass.
func (f fault) takes(left sets.LeftOver) string {
	test := left.Turns[0].Test
	var taken []string
	for _, edge := range test.Edges {
		if edge.Next == nil {
			continue
		}
		if len(taken) == mostTaken && len(test.Edges) > mostTaken+1 {
			taken = append(taken, fmt.Sprintf("%d others", len(test.Edges)-mostTaken))
			break
		}
		taken = append(taken, describe.Code(f.words.Pattern(edge.Head, nil)))
	}
	if len(taken) == 0 || len(left.Match.Trees) > 1 {
		return "no " + rowNoun(left.Match.Core) + " takes it"
	}
	label := "takes only " + prose.List(taken, "or")
	if len(left.Turns) > 1 {
		label += " there, not " + describe.Code(f.words.Pattern(f.head, nil))
	}
	return label
}

// noteOtherSubjects says where the values come from that fail together with the one on the path.
func (f fault) noteOtherSubjects(left sets.LeftOver, d *diag.Diagnostic) {
	own := left.Turns[0].Test.Position
	for _, turn := range left.Turns {
		if turn.Edge != nil && turn.Edge.Fields > 0 && turn.Edge.Fields <= own && own < turn.Edge.Fields+machine.PositionID(f.Program.Heads.Arity(turn.Edge.Head)) {
			own = turn.Test.Position
		}
	}
	for _, turn := range slices.Backward(left.Turns) {
		witness := f.Fact(turn.Guard).From
		if position := turn.Test.Position; int(position) >= len(left.Match.Subjects) || position == own || f.ValueOf(witness).Head == machine.Unknown {
			continue
		}
		if path := f.Path(witness); len(path) > 0 && len(d.Notes) < mostNotes {
			d.Notes = append(d.Notes, f.words.Step(path[0].At, f.words.Head(f.ValueOf(witness).Head)+", which fails together with it, comes from here"))
		}
	}
}

// namesLiterals reports whether the value is computed, and the test takes only some of what it may be.
func (f fault) namesLiterals(test *machine.Test) bool {
	return slices.ContainsFunc(test.Edges, func(edge machine.Edge) bool {
		return edge.Head != f.head && f.Program.Heads.General(edge.Head) == f.head
	})
}

func takesLists(test *machine.Test) bool {
	return slices.ContainsFunc(test.Edges, func(edge machine.Edge) bool { return edge.Head == machine.HeadOf(core.Cons) })
}

// takesOnlyALetter reports whether the test's one constructor looks like a variable of Erlang, as `N` does.
func (f fault) takesOnlyALetter(test *machine.Test) bool {
	var taken []*core.Constructor
	for _, edge := range test.Edges {
		if constructor := f.Program.Heads.Constructor(edge.Head); constructor != nil {
			taken = append(taken, constructor)
		}
	}
	return len(taken) == 1 && taken[0].Arity == 0 && len(taken[0].Name) == 1
}

func (f fault) takesConstructor(test *machine.Test, name string) bool {
	return slices.ContainsFunc(test.Edges, func(edge machine.Edge) bool {
		constructor := f.Program.Heads.Constructor(edge.Head)
		return constructor != nil && constructor.Name == name
	})
}

func (f fault) isNamed(name string) bool {
	constructor := f.Program.Heads.Constructor(f.head)
	return constructor != nil && constructor.Name == name
}

func (f fault) noMatchHint(test *machine.Test) string {
	switch {
	case f.namesLiterals(test) && f.Site(f.way.moves[0].site).Form == machine.Bounded:
		return "a remainder is negative if what is divided is: list those too, or add a branch for `_`"
	case f.namesLiterals(test):
		return "the checker does not know what is computed: add a branch for `_`, which may `fail`"
	case f.Program.Heads.Kind(f.head) == machine.IsStr && takesLists(test):
		return "a string is not a list: `chars s` lists its characters"
	case f.Program.Heads.Kind(f.head)&(machine.IsInt|machine.IsStr) != 0 && f.takesOnlyALetter(test):
		return "a word that starts with an upper-case letter is a constructor; a variable starts with a lower-case one"
	case f.takesConstructor(test, "Some") && (f.isNamed("Just") || f.isNamed("Nothing")):
		return "for `Just x` and `Nothing`, the prelude has `Some x` and `None`"
	case f.takesConstructor(test, "Pair") && f.Program.Heads.Kind(f.head)&(machine.IsInt|machine.IsStr) != 0 && len(test.Edges) == 1 && f.inside == "":
		return "a tuple is one value: a function of `(a, b)` is called as `f (1, 2)`, and one of `a b` as `f 1 2`"
	case f.head == machine.Closure && f.lambda().IsReturn:
		return "nothing is sent inside a pattern: name the process, and match on that name"
	default:
		return f.valueHint()
	}
}
