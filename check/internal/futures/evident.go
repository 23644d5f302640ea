package futures

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// Open returns the places that make a future whose fate is not evident. That of the others is: the sender only waits for
// it, and each receiver binds it once, at once, and does nothing else with it. Depth first, that comes before any wait.
func Open(store *sets.Store) map[machine.SiteID]bool {
	open := map[machine.SiteID]bool{}
	for _, future := range store.Futures {
		isEvident := !future.Exchange.IsPassedOn
		for fact := range store.Members(future.Receivers) {
			if value := store.ValueOf(fact); value.Head == machine.Closure && !store.LambdaOf(value).BindsOnce {
				isEvident = false
				break
			}
		}
		if !isEvident {
			open[future.Exchange.Future] = true
		}
	}
	return open
}
