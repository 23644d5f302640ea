package implications

import (
	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/flow/verdict"
)

// mostGuessFacts bounds the search of one proof.
const mostGuessFacts = 500

// guesses are the branches that unknown messages have taken in a round.
type guesses struct {
	store    *sets.Store
	isBehind []bool // by fact: its derivation has a guess
}

func (g *guesses) markFacts() {
	g.isBehind = make([]bool, g.store.Facts.Last()+1)
	for guard := range g.store.Guesses {
		g.isBehind[guard] = true
	}
	for id := sets.FactID(1); id <= g.store.Facts.Last(); id++ {
		fact := g.store.Facts.At(id)
		g.isBehind[id] = g.isBehind[id] || g.isBehind[fact.From] || g.isBehind[fact.Guard]
	}
}

// goTwoWays reports whether a proof takes one unknown message for two different constructors, as in
// `let v = if flag then 1 else "one"; if flag then show v else v`. No message can do that, and an unknown causes no
// fault itself, so there is no fault clause. Only code that no run reaches gets unknown messages.
func (g *guesses) goTwoWays(proof verdict.Proof) bool {
	if g.isBehind == nil {
		g.markFacts()
	}
	store := g.store
	taken, seen := map[sets.FactID]machine.Head{}, map[sets.FactID]bool{}
	pending := []sets.FactID{proof.Fact, store.Demands.At(proof.Demand).Guard}
	for ; len(pending) > 0 && len(seen) < mostGuessFacts; pending = pending[1:] {
		id := pending[0]
		if !g.isBehind[id] || seen[id] {
			continue
		}
		seen[id] = true
		fact := store.Facts.At(id)
		pending = append(pending, fact.From, fact.Guard)
		if head, isGuess := store.Guesses[id]; isGuess {
			origin := fact.From
			for steps := 0; store.Facts.At(origin).From != 0 && steps < mostGuessFacts; steps++ {
				origin = store.Facts.At(origin).From
			}
			if before, ok := taken[origin]; ok && before != head {
				return true
			}
			taken[origin] = head
		}
	}
	return false
}
