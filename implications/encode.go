package implications

import (
	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/flow/verdict"
)

// An extent says which clauses an encoding has.
type extent bool

const (
	whatFaultsNeed extent = false
	everything     extent = true
)

// proofsOfADemand is enough for finding a consistent proof; one would be enough for the verdict.
const proofsOfADemand = 4

// An encoding is clauses with the meaning of their atoms.
type encoding struct {
	horn.Clauses
	rounds     []*sets.Store
	meanings   []meaning        // by atom
	sites      []machine.SiteID // by clause; only an encoding of everything looks up those of flows
	candidates []candidate      // the alarms of the last round
}

// A meaning is a fact of a round, an alarm in a round, or an alarm that stands, whose round is 0.
type meaning struct {
	round int32
	fact  sets.FactID
	alarm *verdict.Alarm
}

type candidate struct {
	verdict.Raised
	stands horn.Atom
}

func encode(rounds []*sets.Store, wanted extent) *encoding {
	e := &encoding{rounds: rounds, meanings: make([]meaning, 1)}
	raisedIn := make([]map[verdict.Alarm]horn.Atom, len(rounds))
	var last []verdict.Raised
	for i := range rounds {
		last, raisedIn[i] = e.round(int32(i+1), wanted)
	}
	for i := range last {
		alarm := &last[i].Alarm
		inEach := make([]horn.Atom, len(rounds))
		for round := range rounds {
			if inEach[round] = raisedIn[round][*alarm]; inEach[round] == 0 {
				inEach[round] = e.atom(meaning{round: int32(round + 1), alarm: alarm})
			}
		}
		stands := inEach[0]
		if len(rounds) > 1 {
			stands = e.atom(meaning{alarm: alarm})
			e.clause(alarm.Site, stands, inEach...)
		}
		e.clause(alarm.Site, horn.False, stands)
		e.candidates = append(e.candidates, candidate{last[i], stands})
	}
	return e
}

func (e *encoding) atom(m meaning) horn.Atom {
	e.meanings = append(e.meanings, m)
	return e.NewAtom()
}

func (e *encoding) clause(site machine.SiteID, conclusion horn.Atom, premises ...horn.Atom) {
	e.sites = append(e.sites, site)
	e.Add(conclusion, premises...)
}

// round adds the clauses of a round, and returns its alarms with their atoms.
func (e *encoding) round(round int32, wanted extent) ([]verdict.Raised, map[verdict.Alarm]horn.Atom) {
	store, limit := e.rounds[round-1], proofsOfADemand
	if wanted == everything {
		limit = -1
	}
	raised := faults(store, limit)
	if len(raised) == 0 && wanted == whatFaultsNeed {
		return nil, nil
	}

	atoms, first := make([]horn.Atom, store.Facts.Last()+1), e.Atoms+1
	atomOf := func(fact sets.FactID) horn.Atom {
		if fact != 0 && atoms[fact] == 0 {
			atoms[fact] = e.atom(meaning{round: round, fact: fact})
		}
		return atoms[fact]
	}
	flow := func(fact sets.FactID, why sets.Reason) {
		var site machine.SiteID
		if wanted == everything {
			site = siteOf(store, fact, why)
		}
		e.clause(site, atomOf(fact), atomOf(why.Guard), atomOf(why.From))
	}
	if wanted == everything {
		for fact := sets.FactID(1); fact <= store.Facts.Last(); fact++ {
			flow(fact, store.Facts.At(fact).Reason)
		}
		for _, alternative := range store.Alternatives {
			if alternative.From != alternative.Fact {
				flow(alternative.Fact, alternative.Reason)
			}
		}
		first = e.Atoms + 1
	}
	alarms := make(map[verdict.Alarm]horn.Atom, len(raised))
	for i := range raised {
		alarm := e.atom(meaning{round: round, alarm: &raised[i].Alarm})
		alarms[raised[i].Alarm] = alarm
		for _, proof := range raised[i].Proofs {
			e.clause(raised[i].Site, alarm, atomOf(store.Demands.At(proof.Demand).Guard), atomOf(proof.Fact))
		}
	}
	for atom := first; atom <= e.Atoms; atom++ {
		if fact := e.meanings[atom].fact; fact != 0 {
			flow(fact, store.Facts.At(fact).Reason)
		}
	}
	return raised, alarms
}

// siteOf returns where an implication stands in the source: at its own site, or else at that of what it follows from.
func siteOf(store *sets.Store, id sets.FactID, why sets.Reason) machine.SiteID {
	const patience = 8
	for range patience {
		if store.Site(why.Site).At.IsValid() {
			return why.Site
		}
		if set := store.Facts.At(id).Set; set != 0 && store.PlaceOf(set).At.IsValid() {
			return store.Sets.At(set).Place
		}
		if id = why.From; id == 0 {
			id = why.Guard
		}
		if id == 0 {
			break
		}
		why = store.Facts.At(id).Reason
	}
	return 0
}
