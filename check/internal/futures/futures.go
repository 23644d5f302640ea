// Package futures reports the deadlocks and double binds that are plain. They lie outside the clauses, and the checker
// does not promise to find them.
//
// Input: the sets of the last round, of a program without safety errors. Output: diagnostics.
//
// Invariant: each rests on a consistent proof that its place is reached, so that a program that works however its
// comparisons turn out gets none.
//
// Cost: linear in the waits and binds of the round, and in the proofs of what it reports.
package futures

import (
	"slices"

	"example.com/grips/check/internal/blame"
	"example.com/grips/check/internal/refine"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// mostProofs bounds the proofs that are read.
const mostProofs = 200

type finder struct {
	*sets.Store
	words    *describe.Words
	teller   blame.Teller
	reader   *refine.Reader
	proofs   int
	reported map[source.Span]bool
	found    []diag.Diagnostic
}

// Check returns the errors.
func Check(store *sets.Store, words *describe.Words) []diag.Diagnostic {
	f := &finder{Store: store, words: words, teller: blame.NewTeller(store, words), reader: refine.NewReader(store), reported: map[source.Span]bool{}}
	f.definitionCycles()
	f.doubleBinds()
	if len(f.found) == 0 {
		f.hopelessWaits()
	}
	return f.found
}

// isNews reports whether a place has no error yet, and the facts can hold together.
func (f *finder) isNews(at source.Span, facts ...sets.FactID) bool {
	if !f.words.IsUsers(at) || f.reported[at] || f.proofs == mostProofs {
		return false
	}
	f.proofs++
	f.reported[at] = len(f.reader.Candidates(facts...)) == 0
	return f.reported[at]
}

func (f *finder) definitionCycles() {
	for _, cycle := range f.Cycles {
		at := cycle.Uses[len(cycle.Uses)-1]
		if !f.isNews(at, cycle.Guard) {
			continue
		}
		d := diag.Errorf(diag.Deadlock, at, "`%s` needs its own value, so it never gets one", cycle.Name)
		d.Label = "waits for itself"
		if len(cycle.Uses) == 1 {
			d.Hint = "an equation is recursive; to use an earlier `" + cycle.Name + "`, write `let`"
		}
		for _, use := range cycle.Uses {
			d.Path = append(d.Path, f.words.Step(use, "is needed at once"))
		}
		f.found = append(f.found, d)
	}
}

// firstFuture returns a future of a set, or none.
func (f *finder) firstFuture(set sets.SetID) sets.FactID {
	if f.Sets.At(set).Kinds&machine.IsFuture != 0 {
		for fact := range f.Members(set) {
			if f.ValueOf(fact).Head == machine.Future {
				return fact
			}
		}
	}
	return 0
}

func (f *finder) hopelessWaits() {
	if len(f.Waits) == 0 {
		return
	}
	mayBeBound := make([]bool, f.Sets.Last()+1)
	for _, content := range f.Bound {
		mayBeBound[content] = true
	}
	for _, future := range f.Futures {
		// A receiver that never finishes may have been stopped on purpose, and one that never comes has its own reason.
		if f.MayFail && f.Sets.At(future.Remainder).IsEmpty() || f.Sets.At(future.Receivers).IsEmpty() {
			mayBeBound[future.Content] = true
		}
	}
	for _, wait := range f.Waits {
		future := f.firstFuture(wait.Futures)
		if future == 0 || slices.ContainsFunc(slices.Collect(f.Members(wait.Futures)), func(fact sets.FactID) bool { return mayBeBound[f.ValueOf(fact).Content] }) {
			continue
		}
		if at := f.teller.Position(wait.Site, wait.Guard); f.isNews(at, future, wait.Guard) {
			f.found = append(f.found, f.hopeless(wait, at, future))
		}
	}
}

func (f *finder) hopeless(wait sets.Wait, at source.Span, future sets.FactID) diag.Diagnostic {
	d := diag.Errorf(diag.Deadlock, at, "this waits for a future that nothing binds")
	d.Label, d.Path = "waits for ever", f.teller.Path(future)
	if role := f.Site(wait.Site).Role; role != machine.Waited {
		d.Message = "this match waits for an answer that never comes"
		d.Hint = "a match sends a future to a function, as its next message: an argument may be missing. To tell a function from data, match on `Box x`"
		if function := f.Facts.At(wait.Guard).From; role == machine.Asked && function != 0 {
			d.Path = f.teller.Path(function)
		}
		d.Path = append(d.Path, f.words.Step(at, "sends it a future, which it never binds"))
		return d
	}
	d.Path = append(d.Path, f.words.Step(at, "waits for it, but it reaches no `bind` and no constructor"))
	return d
}
