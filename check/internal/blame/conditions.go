package blame

import (
	"fmt"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
	"example.com/grips/internal/verdict"
)

// A Choice is something that a proof assumes, and that no run need do.
type Choice struct {
	// Turn makes a run do it. It is zero if the choice is no comparison.
	run.Turn
	diag.Step
}

const (
	mostRead       = 20_000 // facts of one proof that are searched for choices
	mostConditions = 3
)

// Choices returns what a proof assumes. Those that lead to the origin of its value come first.
func (t Teller) Choices(proof verdict.Proof) (choices []Choice) {
	t.Reasons = proof.Reasons
	origin := proof.Fact
	for t.Fact(origin).From != 0 {
		origin = t.Fact(origin).From
	}
	seen := map[sets.FactID]bool{0: true}
	for _, root := range [...]sets.FactID{origin, proof.Fact, t.Demands.At(proof.Demand).Guard} {
		for pending := []sets.FactID{root}; len(pending) > 0 && len(seen) < mostRead; pending = pending[1:] {
			id := pending[0]
			if seen[id] {
				continue
			}
			seen[id], pending = true, append(pending, t.Fact(id).From, t.Fact(id).Guard)
			if choice, ok := t.choice(id, proof); ok && !slices.Contains(choices, choice) {
				choices = append(choices, choice)
			}
		}
	}
	return choices
}

func (t Teller) choice(id sets.FactID, proof verdict.Proof) (Choice, bool) {
	fact := t.Fact(id)
	site := t.Site(fact.Site)
	if fact.Set == 0 {
		return t.choiceOfBranch(fact)
	}
	head := t.ValueOf(id).Head
	if id == proof.Fact && t.Demands.At(proof.Demand).Need == sets.AsLeftOver && (head == machine.AnyInt || head == machine.AnyStr) {
		left := t.LeftOvers[proof.Demand].Turns[0].Test
		if at := t.Position(t.Demands.At(proof.Demand).Site, fact.Guard); (fault{Teller: t, head: head}).namesLiterals(left) {
			return Choice{Step: t.words.Step(at, "if what is computed is none of the literals that are listed")}, true
		}
	}
	if fact.From != 0 || site.Role != machine.Computed || site.Form == machine.Decided || head != machine.True && head != machine.False {
		return Choice{}, false
	}
	turn, call, callee := run.Turn{Gives: head == machine.True}, source.Span{}, ""
	if !t.isUsers(fact.Site) {
		if call, callee = t.usersCall(fact.Guard, nil); !call.IsValid() {
			return Choice{}, false
		}
	}
	turn.Comparison = run.Comparison{Operator: t.Site(site.Whole).At.Start, Call: call.Start}
	return Choice{turn, t.comparison(site.At, call, callee, turn.Gives, t.howOften(site.At, t.isInRecursion(fact.Guard) && t.goesOn(site.At, turn.Gives)))}, true
}

// choiceOfBranch is for a branch that a computed value, or one from outside, is taken to fit.
func (t Teller) choiceOfBranch(guard *sets.Fact) (Choice, bool) {
	site := t.Site(guard.Site)
	if guard.From == 0 || guard.Value == 0 || guard.Link != 0 || !t.words.IsUsers(site.At) || t.Fact(guard.From).Set == 0 {
		return Choice{}, false
	}
	tested, wanted := t.ValueOf(guard.From).Head, machine.Head(guard.Value)
	if _, isLiteral := t.Program.Heads.Literal(wanted); tested != machine.Unknown && (!isLiteral || tested == wanted) {
		return Choice{}, false
	}
	what := t.words.Quote(site.At)
	if site.Role != machine.Subject || !t.Site(site.Whole).At.Contains(site.At) {
		what = "what " + describe.Code(t.words.Owner(site.At)) + " tests here"
	}
	return Choice{Step: t.words.Step(site.At, fmt.Sprintf("if %s is %s", what, t.words.Head(wanted)))}, true
}

// isInRecursion reports whether the function that a guard is in calls itself.
func (t Teller) isInRecursion(guard sets.FactID) bool {
	global := t.words.Global(t.Site(t.Fact(guard).Site).At)
	return global != nil && namesIn(global.Value)[global.Name]
}

// goesOn reports whether an answer of the comparison at a place leads only to the next call of its function.
func (t Teller) goesOn(at source.Span, answer bool) (isTailCall bool) {
	global := t.words.Global(at)
	core.Walk(global.Value, func(e core.Expr) {
		if m, ok := e.(*core.Match); ok && m.Form == core.Condition && m.Subjects[0].Span() == at {
			body := m.Rows[map[bool]int{true: 0, false: 1}[answer]].Body
			if call, ok := body.(*core.Apply); ok {
				callee, isNamed := call.Receiver.(*core.Var)
				isTailCall = isNamed && callee.Name == global.Name
			}
		}
	})
	return isTailCall
}

// howOften says that a comparison gives its answer each time, in the words that fit its function.
func (t Teller) howOften(at source.Span, isEachTime bool) string {
	if !isEachTime {
		return ""
	}
	words := " every time"
	if global := t.words.Global(at); global != nil {
		core.Walk(global.Value, func(e core.Expr) {
			if m, ok := e.(*core.Match); ok && m.At.Contains(at) && slices.ContainsFunc(m.Rows, takesApartAList) {
				words = " for every item"
			}
		})
	}
	return words
}

func takesApartAList(row core.Row) bool {
	return slices.ContainsFunc(row.Patterns, func(p core.Pattern) bool { return p.Kind == core.IsConstructor && p.Constructor.ID == core.Cons })
}

// comparison words one answer. One of the prelude stands at the user's call.
func (t Teller) comparison(at, call source.Span, callee string, answer bool, when string) diag.Step {
	note := fmt.Sprintf("if %s is %s%s", t.words.Quote(at), t.words.Constructors[machine.Truth(answer)-machine.False].Name, when)
	if !t.words.Language.IsCore {
		note = fmt.Sprintf("if %s is %s", t.words.Quote(at), t.words.Head(machine.Truth(answer)))
	}
	if !call.IsValid() {
		return t.words.Step(at, note)
	}
	if owner := describe.Code(t.words.Owner(at)); owner != callee && callee != "" && t.words.Sources.Text(call) != "" {
		return t.words.Step(call, fmt.Sprintf("%s, in the %s that %s calls", note, owner, t.words.Quote(call)))
	}
	return t.words.Step(call, fmt.Sprintf("%s, in %s", note, t.words.Quote(call)))
}

// Turned returns the conditions of an error that a replay meets: the turns that it has taken.
func (t Teller) Turned(tallies []run.Tally) (conditions []diag.Step) {
	for _, turned := range t.Store.Turned {
		at, visits := t.Site(turned.Site).At, 0
		if i := slices.IndexFunc(tallies, func(tally run.Tally) bool { return tally.Comparison == turned.Comparison }); i >= 0 {
			visits = tallies[i].True.Count + tallies[i].False.Count
		}
		if turned.IsPattern {
			conditions = append(conditions, t.pattern(at, turned.Turn, visits))
			continue
		}
		when := t.howOften(at, visits > 1)
		if a, b := turned.Operands[0], turned.Operands[1]; turned.IsOnce && len(a.Str)+len(b.Str) > longestOperands {
			when = " one time that it is not in the run"
		} else if turned.IsOnce {
			when = fmt.Sprintf(" where the run compares `%s` with `%s`", describe.Scalar(a), describe.Scalar(b))
		}
		call := t.Site(turned.Call)
		conditions = append(conditions, t.comparison(at, call.At, t.words.Quote(t.Site(call.Whole).At), turned.Gives, when))
	}
	return conditions
}

// pattern words a turn of the test of a computed integer.
func (t Teller) pattern(at source.Span, turn run.Turn, visits int) diag.Step {
	subject, verb := "the integer that "+describe.Code(t.words.Owner(at))+" tests", "is"
	switch {
	case turn.Gives && !turn.IsOnce && visits > 1:
		verb = "is always"
	case !turn.Gives && visits > 1:
		verb = "is never"
	case !turn.Gives:
		verb = "is not"
	}
	note := fmt.Sprintf("if %s %s `%d`", subject, verb, turn.Literal)
	if turn.IsOnce {
		note += fmt.Sprintf(" where the run has `%d`", turn.Operands[0].Int)
	}
	return t.words.Step(at, note)
}

const longestOperands = 48

// FewChoices picks the few choices on which an error really depends. A comparison that has both answers in the proof only
// ends a loop, and an answer that the run has had too is no news.
func (e Error) FewChoices(tallies []run.Tally) (conditions []diag.Step) {
	isNews := func(c Choice) bool {
		i, ok := slices.BinarySearchFunc(tallies, c.Comparison, func(tally run.Tally, c run.Comparison) int { return tally.Compare(c) })
		return !ok || tallies[i].Of(c.Gives).Count == 0
	}
	isOneSided := func(c Choice) bool {
		return !slices.ContainsFunc(e.Choices, func(other Choice) bool { return other.Comparison == c.Comparison && other.Gives != c.Gives })
	}
	for _, c := range e.Choices {
		if isNews(c) && isOneSided(c) && len(conditions) < mostConditions {
			conditions = append(conditions, c.Step)
		}
	}
	if len(conditions) > 0 {
		return conditions
	}
	if i := slices.IndexFunc(e.Choices, isOneSided); i >= 0 {
		return []diag.Step{e.Choices[i].Step}
	}
	if len(e.Choices) > 0 {
		return []diag.Step{e.Choices[0].Step}
	}
	return []diag.Step{{At: e.At, Note: "if this place is reached", Owner: e.Path[len(e.Path)-1].Owner}}
}

// Assumed returns the answers of comparisons that an error's proof assumes.
func (e Error) Assumed() (turns []run.Turn) {
	for _, c := range e.Choices {
		if c.Operator != 0 {
			turns = append(turns, c.Turn)
		}
	}
	return turns
}
