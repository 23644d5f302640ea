package implications

import (
	"example.com/grips/implications/internal/horn"
	"example.com/grips/implications/internal/solver"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/verdict"
)

// An encoding is all the clauses of some rounds, with the meaning of their atoms.
type encoding struct {
	horn.Clauses
	meanings []meaning        // by atom
	sites    []machine.SiteID // by clause
}

// A meaning is a fact of a round, an alarm in a round, or an alarm that stands, whose round is 0.
type meaning struct {
	round, try int32
	fact       sets.FactID
	alarm      *verdict.Alarm
}

func encode(rounds []*sets.Store) *encoding {
	e := &encoding{meanings: make([]meaning, 1)}
	raisedIn := make([]map[verdict.Alarm]horn.Atom, len(rounds))
	var (
		decided  *verdict.Verdict
		searches []*solver.Search
		faults   []solver.Fault
	)
	for i, store := range rounds {
		decided, searches = decide(store, decided)
		faults = solver.Faults(store)
		round := roundEncoding{encoding: e, store: store, round: int32(i + 1), atoms: make([]horn.Atom, store.Facts.Last()+1)}
		round.flows()
		raisedIn[i] = round.faults(faults, searches)
	}
	for i := range faults {
		alarm := &faults[i].Alarm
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

// A roundEncoding adds the clauses of one round.
type roundEncoding struct {
	*encoding
	store      *sets.Store
	round, try int32
	atoms      []horn.Atom               // by fact
	ofTry      map[sets.FactID]horn.Atom // those that the try at hand has of its own
}

func (r *roundEncoding) atomOf(fact sets.FactID) horn.Atom {
	if atom, ok := r.ofTry[fact]; ok {
		return atom
	}
	if fact != 0 && r.atoms[fact] == 0 {
		r.atoms[fact] = r.atom(meaning{round: r.round, fact: fact})
	}
	return r.atoms[fact]
}

func (r *roundEncoding) flow(fact sets.FactID, why sets.Reason) {
	if why.From != fact {
		r.clause(siteOf(r.store, fact, why), r.atomOf(fact), r.atomOf(why.Guard), r.atomOf(why.From))
	}
}

// flows adds every implication, with every choice assumed.
func (r *roundEncoding) flows() {
	for fact := sets.FactID(1); fact <= r.store.Facts.Last(); fact++ {
		r.flow(fact, r.store.Facts.At(fact).Reason)
	}
	for _, alternative := range r.store.Alternatives {
		r.flow(alternative.Fact, alternative.Reason)
	}
}

// faults adds the clauses that conclude in alarms, and returns the atoms of those. An alarm that a search has decided
// follows only from that search's tries.
func (r *roundEncoding) faults(faults []solver.Fault, searches []*solver.Search) map[verdict.Alarm]horn.Atom {
	alarms, isSearched := make(map[verdict.Alarm]horn.Atom, len(faults)), map[verdict.Alarm]bool{}
	for _, search := range searches {
		isSearched[search.Alarm] = true
	}
	for i, fault := range faults {
		alarms[fault.Alarm] = r.atom(meaning{round: r.round, alarm: &faults[i].Alarm})
		if !isSearched[fault.Alarm] {
			for proof := range fault.Proofs(r.store) {
				r.fault(fault.Site, alarms[fault.Alarm], proof)
			}
		}
	}
	for _, search := range searches {
		for _, try := range search.Tries {
			r.copyFor(search, try, alarms[search.Alarm])
		}
	}
	return alarms
}

func (r *roundEncoding) fault(site machine.SiteID, alarm horn.Atom, proof verdict.Proof) {
	r.clause(site, alarm, r.atomOf(r.store.Demands.At(proof.Demand).Guard), r.atomOf(proof.Fact))
}

// copyFor adds the clauses of a try, over atoms of its own.
func (r *roundEncoding) copyFor(search *solver.Search, try solver.Try, alarm horn.Atom) {
	r.try, r.ofTry = r.try+1, map[sets.FactID]horn.Atom{}
	for fact := range search.Facts() {
		if r.ofTry[fact] == 0 {
			r.ofTry[fact] = r.atom(meaning{round: r.round, try: r.try, fact: fact})
		}
	}
	for _, implication := range search.Implications(try) {
		r.flow(implication.Fact, implication.Reason)
	}
	for _, proof := range search.Proofs() {
		r.fault(search.Site, alarm, proof)
	}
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
