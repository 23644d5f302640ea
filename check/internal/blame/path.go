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
)

// A Teller tells of the values of one round.
type Teller struct {
	sets.Derivation
	words *describe.Words
}

// NewTeller returns a teller for a round of the program that words describes.
func NewTeller(store *sets.Store, words *describe.Words) Teller {
	return Teller{sets.Derivation{Store: store}, words}
}

// Path returns the steps by which the value of a fact has come there.
func (t Teller) Path(fact sets.FactID) []diag.Step { return t.steps(follow(t.Derivation, fact)) }

func (t Teller) name(value *sets.Value, origin *machine.Site) string {
	return t.words.Value(t.Store, value, origin)
}

// A shown is a move that the user can see.
type shown struct {
	move
	at   source.Span
	by   string // the function whose call is folded into it
	note string // in place of the usual one
	// isTelling marks a step at which a slip could hide, which is kept even inside a call that is told in one step.
	isTelling bool
}

func (t Teller) steps(way *trace) []diag.Step {
	visible := t.shorten(t.fold(t.visible(way.moves)))
	if lambda, short := t.shortCall(way); short > 0 {
		for i := range visible {
			if visible[i].move == way.moves[short] && visible[i].by == "" {
				visible[i].note = "lacks an argument: " + t.awaits(lambda)
			}
		}
	}
	if len(visible) == 0 || visible[0].kind == starts {
		return t.told(nil, visible)
	}
	return t.told([]diag.Step{t.words.Step(visible[0].at, cmp.Or(visible[0].note, t.outOfPrelude(visible[0], way.moves[0])))}, visible[1:])
}

// shortCall returns the move by which a function that lacks a message comes out of the user's call, if that is how it starts.
func (t Teller) shortCall(way *trace) (*machine.Lambda, int) {
	value := t.ValueOf(way.moves[0].fact)
	if value.Head != machine.Closure || len(way.moves) < 2 || way.moves[1].kind != returned || !t.isUsers(way.moves[1].site) || !t.words.Language.IsCore {
		return nil, 0
	}
	if lambda := t.LambdaOf(value); lambda.Function != nil && lambda.IsParameter && t.Site(t.Site(way.moves[1].site).Whole).Role != machine.Sent {
		return lambda, 1
	}
	return nil, 0
}

func (t Teller) awaits(lambda *machine.Lambda) string {
	if lambda.ParamName == "" {
		return t.words.Lambda(lambda) + " still awaits one"
	}
	return fmt.Sprintf("%s still awaits `%s`", t.words.Lambda(lambda), lambda.ParamName)
}

// told appends the steps of some moves.
func (t Teller) told(steps []diag.Step, moves []shown) []diag.Step {
	for _, m := range moves {
		note := cmp.Or(m.note, t.note(m))
		if m.depth > 0 && m.kind != remarked {
			note = "holds it, and " + note
		}
		step := t.words.Step(m.at, note)
		if recent := steps[max(0, len(steps)-8):]; !slices.Contains(recent, step) { // A recursion is told once.
			steps = append(steps, step)
		}
	}
	return steps
}

func (t Teller) lambdaOf(link sets.LinkID) *machine.Lambda {
	return t.Frames.At(t.Links.At(link).Frame).Lambda
}

func (t Teller) isUsers(site machine.SiteID) bool { return t.words.IsUsers(t.Site(site).At) }

// visible places each move in the user's source, and drops those that have no place there.
func (t Teller) visible(moves []move) []shown {
	var all []shown
	for _, m := range moves {
		site := t.Site(m.site)
		s := shown{move: m, at: site.At}
		switch {
		case (m.kind == stored || m.kind == taken) && t.isHidden(m.outer):
			continue
		case m.kind == picked && (!t.words.Language.IsCore || t.condition(t.Fact(m.fact).Guard) == "" || len(all) > 0 && all[len(all)-1].kind == taken):
			continue
		case m.kind == stored && site.At.IsValid():
			if whole := t.Site(site.Whole); whole.Form != machine.InBrackets {
				s.at = whole.At
			}
		case m.kind == starts && t.ValueOf(m.fact).Head == machine.Closure && site.Role == machine.Built:
			// A function that has some of its arguments is not written anywhere, but its definition is.
			if lambda := t.LambdaOf(t.ValueOf(m.fact)); lambda.Function != nil && t.Site(lambda.Param).At.Start == site.At.Start {
				s.at = t.Site(lambda.Function.Lambda.Site).At
			}
		case m.kind == bound || site.Role == machine.Result && t.Site(site.Whole).Role == machine.Sent:
			s.at = t.Site(site.Whole).At
		case m.kind == passed && site.Role == machine.Pass && t.isUsers(site.Whole):
			s.at = t.Site(site.Whole).At
		case m.kind == passed && !t.isUsers(m.site):
			if lambda := t.lambdaOf(m.link); lambda.ParamName != "" || lambda.Function == nil {
				s.at = t.Site(lambda.Param).At
			} else {
				s.at = t.Site(lambda.Function.Lambda.Site).At
			}
		}
		if t.words.IsUsers(s.at) {
			all = append(all, s)
		}
	}
	markTelling(all)
	return all
}

// markTelling marks the steps that pick the value over another, or put it in another field than it has come from.
func markTelling(all []shown) {
	lastTaken := map[int32]move{} // by the depth of what is taken out
	for i := range all {
		switch m := &all[i]; {
		case m.kind == taken:
			lastTaken[m.depth] = m.move
		case m.kind == picked:
			m.isTelling = m.depth <= 1
		case m.kind == stored && m.outer != machine.HeadOf(core.Cons):
			before, wasTaken := lastTaken[m.depth]
			isElsewhere := before.outer != m.outer || before.field != m.field
			m.isTelling = isElsewhere && (m.depth == 0 || wasTaken && before.outer == m.outer)
			if j := slices.IndexFunc(all[max(i-4, 0):i], func(s shown) bool { return s.move == before }); j >= 0 && m.isTelling && before.outer == m.outer {
				all[max(i-4, 0)+j].isTelling = true
			}
		}
	}
}

func (t Teller) isHidden(head machine.Head) bool {
	constructor := t.Program.Heads.Constructor(head)
	return constructor == nil || constructor.IsHidden
}
