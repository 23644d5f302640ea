package blame

import (
	"fmt"
	"slices"

	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
)

// afterJoin returns the part of a path that a run could take.
func (t Teller) afterJoin(way *trace) []diag.Step {
	moves := way.moves[len(way.moves)-way.joined:]
	visible := t.shorten(t.fold(t.visible(moves)))
	first := slices.IndexFunc(visible, func(m shown) bool { return m.kind == returned })
	if first < 0 {
		return nil
	}
	m := visible[first]
	note := fmt.Sprintf("may give it; the path stops here, since the proof joins this call of %s with another", t.callee(m.link))
	return t.told([]diag.Step{t.words.Step(m.at, note)}, visible[first+1:])
}

// Doubt makes an error unproven. Its path then shows only what a run could do, or else it names the mix-up.
func (t Teller) Doubt(e *Error, mixUp machine.SiteID) {
	e.Unproven = true
	site := t.Site(mixUp)
	switch owner := describe.Code(t.words.Owner(site.At)); {
	case len(e.cut) > 1:
		e.Path = e.cut
	case mixUp == 0 || !site.At.IsValid():
	case !t.words.IsUsers(site.At):
		e.Notes = append(e.Notes, t.words.Step(e.At, "the proof joins two calls of "+owner+", so no run may take this path"))
	case slices.Contains([]machine.Role{machine.Built, machine.Param, machine.Result, machine.Copied}, site.Role):
		e.Notes = append(e.Notes, t.words.Step(site.At, "the proof joins two calls here, so no run may take this path"))
	default:
		e.Notes = append(e.Notes, t.words.Step(site.At, "the proof joins two values of this, so no run may take this path"))
	}
}
