package describe

import (
	"cmp"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// Event returns where something happens to a future, and words that read on from the source there.
func (w *Words) Event(store *sets.Store, e sets.Event) (source.Span, string) {
	site := store.Site(e.Site)
	whole := store.Site(site.Whole)
	switch e.Kind {
	case sets.Made:
		if site.Role == machine.Local || site.Role == machine.Global {
			return site.At, "is defined here"
		}
		if site.Role != machine.Sent {
			site = whole
		}
		if site.Form != machine.WithArrow {
			return site.At, "is matched, which makes a future"
		}
		return site.At, "makes the future"
	case sets.Passed:
		note := "is passed to " + w.Lambda(e.Lambda)
		if site.Role == machine.Pass {
			site = whole
		} else {
			note = "sends it to " + w.Lambda(e.Lambda)
		}
		if e.Lambda.ParamName != "" && w.IsUsers(store.Site(e.Lambda.Param).At) {
			note += " as " + Code(e.Lambda.ParamName)
		}
		return site.At, note
	case sets.Returned:
		return site.At, "gets it back from " + w.Lambda(e.Lambda)
	case sets.Stored:
		return site.At, "holds it"
	case sets.Carried:
		return cmp.Or(whole.At, site.At), "hands it over, in the content of another future"
	case sets.Branched:
		return e.At, "is the branch that is taken"
	case sets.Dropped:
		return e.At, "is a branch that drops it"
	case sets.Ignored:
		return store.Site(e.Lambda.Param).At, "takes it, and does nothing with it"
	case sets.Blocked:
		return site.At, "waits for a value that never comes"
	case sets.Endless:
		return site.At, "holds it, and never finishes"
	case sets.Lost:
		return site.At, "takes it where the checker cannot follow"
	case sets.Bound:
		if site.Role == machine.Bound {
			return whole.At, "binds it"
		}
		return site.At, "binds it, as data does with a future that it is sent"
	case sets.Waited:
		return site.At, "waits for it"
	}
	return site.At, "waits for a value"
}
