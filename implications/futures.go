package implications

import (
	"fmt"
	"io"
	"strings"

	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// obligationClauses has an atom for each claim, and after those one for each breach.
func obligationClauses(o *sets.Obligations) *horn.Clauses {
	clauses := &horn.Clauses{}
	for id := sets.ClaimID(1); id <= o.Claims.Last(); id++ {
		clauses.Add(clauses.NewAtom(), horn.Atom(o.Claims.At(id).Before), horn.Atom(o.Claims.At(id).After))
	}
	for _, breach := range o.Breaches {
		clauses.Add(clauses.NewAtom(), horn.Atom(breach.Claim))
	}
	return clauses
}

// breaches returns those that follow. No clause here concludes False, so the solver derives all that it can.
func breaches(o *sets.Obligations) (following []sets.Breach) {
	if len(o.Breaches) == 0 {
		return nil
	}
	solver := horn.NewSolver(obligationClauses(o))
	solver.Refutes(nil)
	for i, breach := range o.Breaches {
		if solver.Follows(horn.Atom(int(o.Claims.Last()) + i + 1)) {
			following = append(following, breach)
		}
	}
	return following
}

var breachWords = [...]string{
	sets.Once: "the future can be bound twice", sets.Answered: "the future can be waited for and never bound", sets.NoCircle: "it can wait for itself",
}

// writeObligations writes the clauses about futures. Their atoms are `f` for what can happen to one, and `b` for a breach.
func (s *System) writeObligations(w io.Writer, function string) error {
	if s.futures == nil {
		return nil
	}
	o, words := s.futures.Obligations, s.words()
	clauses, text := obligationClauses(o), "-- futures\n"
	for id := range clauses.Len() {
		premises, conclusion := clauses.At(id)
		letter, meaning, at := "f", "one after the other", source.Span{}
		if breach := int(conclusion) - int(o.Claims.Last()) - 1; breach >= 0 {
			letter, meaning, at = "b", breachWords[o.Breaches[breach].Duty], s.futures.Site(o.Breaches[breach].Future).At
		} else if event := o.Claims.At(sets.ClaimID(conclusion)).Event; event.Kind != 0 {
			at, meaning = words.Event(s.futures, event)
			meaning = words.Quote(at) + " " + meaning
		}
		if function != "" && words.Owner(at) != function {
			continue
		}
		names := []string{"true"}
		for i, premise := range premises {
			names = append(names[:i], fmt.Sprint("f", premise))
		}
		line := fmt.Sprintf("%-26s  %s", fmt.Sprintf("%s ⇒ %s%d", strings.Join(names, " ∧ "), letter, conclusion), meaning)
		if at.IsValid() {
			line += fmt.Sprintf("  (%s, in %s)", diag.Locate(words.Sources, at), words.Owner(at))
		}
		if _, err := fmt.Fprintln(w, text+source.Printable(line)); err != nil {
			return err
		}
		text = ""
	}
	return nil
}
