package implications

import (
	"fmt"
	"iter"

	"example.com/grips/diagnostic"
	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// An Atom is a proposition. Its number is that of its variable in DIMACS.
type Atom int32

// False is the conclusion of a clause that forbids its premises.
const False = Atom(horn.False)

// A Clause says that its conclusion holds if all its premises do. A guard comes first among them.
type Clause struct {
	Premises   []Atom
	Conclusion Atom
	// Function is the global in which the clause arises. It is empty for one that only joins others.
	Function string
}

// An AtomKind says what an atom is about.
type AtomKind string

// The kinds of atom.
const (
	Value AtomKind = "value" // a value is at a place
	Guard AtomKind = "guard" // a branch is taken, or a frame is entered
	Alarm AtomKind = "alarm" // a fault can happen
)

// A Meaning is an atom in words.
type Meaning struct {
	Kind     AtomKind
	Text     string // such as "`Cons _ _` is in `xs`"
	Function string // the global that Location is in
	Location diagnostic.Location
	// Round counts from 1. It is 0 for the atom that says that all rounds raise an alarm.
	Round int
	// Try counts, from 1 in each round, the copies of clauses in which the solver has done without some choices.
	// It is 0 for an atom of no such copy.
	Try int
}

// Clauses returns the clauses that arise in the named global, or all of them if the name is empty.
func (s *System) Clauses(function string) iter.Seq[Clause] {
	return s.clausesAmong(function, func(yield func(horn.ClauseID) bool) {
		for id := horn.ClauseID(0); id < s.all().Len() && yield(id); {
			id++
		}
	})
}

func (s *System) clausesAmong(function string, ids iter.Seq[horn.ClauseID]) iter.Seq[Clause] {
	return func(yield func(Clause) bool) {
		all, words := s.all(), s.words()
		for id := range ids {
			owner := words.Owner(s.rounds[0].Site(all.sites[id]).At)
			if function != "" && owner != function {
				continue
			}
			premises, conclusion := all.At(id)
			clause := Clause{Premises: make([]Atom, len(premises)), Conclusion: Atom(conclusion), Function: owner}
			for i, premise := range premises {
				clause.Premises[i] = Atom(premise)
			}
			if !yield(clause) {
				return
			}
		}
	}
}

// Meaning describes an atom of Clauses other than False.
func (s *System) Meaning(atom Atom) Meaning {
	m, words := s.all().meanings[atom], s.words()
	var described Meaning
	switch {
	case m.alarm == nil:
		described = meaningOfFact(words, sets.Derivation{Store: s.rounds[m.round-1]}, m.fact)
	case m.round == 0:
		described = located(words, s.rounds[0].Site(m.alarm.Site), Alarm, fmt.Sprintf("every round raises %s", m.alarm.Code))
	default:
		described = located(words, s.rounds[0].Site(m.alarm.Site), Alarm, canHappen(m.alarm.Code))
	}
	described.Round, described.Try = int(m.round), int(m.try)
	return described
}

func canHappen(code diag.Code) string { return fmt.Sprintf("%s can happen", code) }

func located(words *describe.Words, site *machine.Site, kind AtomKind, text string) Meaning {
	return Meaning{Kind: kind, Text: text, Function: words.Owner(site.At), Location: diag.Locate(words.Sources, site.At)}
}

func meaningOfFact(words *describe.Words, round sets.Derivation, id sets.FactID) Meaning {
	fact := round.Fact(id)
	site := siteOf(round.Store, id, fact.Reason)
	if fact.Set != 0 && round.PlaceOf(fact.Set).At.IsValid() {
		site = round.Sets.At(fact.Set).Place
	}
	kind, text := describeFact(words, round, id)
	return located(words, round.Site(site), kind, text)
}

func describeFact(words *describe.Words, store sets.Derivation, id sets.FactID) (AtomKind, string) {
	fact := store.Fact(id)
	site := store.Site(fact.Site)
	if fact.Set == 0 {
		isValue := fact.From != 0 && store.Facts.At(fact.From).Set != 0
		switch choice, isChoice := store.Choices[id]; {
		case isChoice && choice.Edge != nil:
			return Guard, "the unknown is " + words.Head(choice.Edge.Head)
		case isChoice:
			return Guard, "the unknown is none of those that are tested for"
		case fact.Link != 0:
			return Guard, "the body of " + words.Lambda(store.Frames.At(store.Links.At(fact.Link).Frame).Lambda) + " runs"
		case isValue && (site.Role == machine.Subject || site.Role == machine.Part) && fact.Value == 0:
			return Guard, words.Head(store.ValueOf(fact.From).Head) + " is none of those that are tested for"
		case isValue && (site.Role == machine.Subject || site.Role == machine.Part):
			return Guard, "the branch for " + words.Head(machine.Head(fact.Value)) + " is taken"
		case isValue && site.Role == 0:
			return Guard, words.Head(store.ValueOf(fact.From).Head) + " is used here"
		case isValue:
			return Guard, "the copy for " + words.Head(store.ValueOf(fact.From).Head) + " runs"
		case site.Role == machine.Joined:
			return Guard, "a branch falls through to here"
		default:
			return Guard, "this is reached"
		}
	}
	value := words.Head(store.ValueOf(id).Head)
	switch place := store.PlaceOf(fact.Set); {
	case place.At.IsValid() && (place.Role == machine.Subject || place.Role == machine.Part):
		return Value, value + " passes the test of " + words.Quote(place.At)
	case place.At.IsValid():
		return Value, value + " is in " + words.Quote(place.At)
	case site.At.IsValid() && site.Role == machine.Part:
		return Value, value + " is a field of " + words.Quote(site.At)
	case site.At.IsValid():
		return Value, value + " comes from " + words.Quote(site.At)
	default:
		return Value, value + " goes on"
	}
}
