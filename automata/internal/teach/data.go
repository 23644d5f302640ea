package teach

import (
	"slices"

	"example.com/grips/internal/machine"
)

// givesData reports whether a node can give nothing but data, by its form. A recursive call is taken to, since a run's
// result comes from some row that makes none.
func (t *Teacher) givesData(node machine.Node, assumed map[*machine.Function]bool) bool {
	if t.work++; t.work > mostWork {
		return false
	}
	switch n := node.(type) {
	case *machine.Atom:
		return t.program.Heads.Kind(n.Head)&machine.IsData != 0
	case *machine.Build, *machine.Compute:
		return true
	case *machine.Load: // Data answers a match with itself.
		subject := t.answers[t.nameOf[n]]
		return subject != nil && t.givesData(subject, assumed)
	case *machine.Define:
		return t.givesData(n.Then, assumed)
	case *machine.Join:
		return t.givesData(n.Body, assumed)
	case *machine.Jump:
		return t.givesData(n.Join.Then, assumed)
	case *machine.Match:
		return !slices.ContainsFunc(n.Rows, func(row machine.Row) bool { return !t.givesData(row.Body, assumed) })
	case *machine.Call:
		f, body := entered(n)
		if _, awaitsMore := body.(*machine.Lambda); f == nil || awaitsMore || assumed[f] {
			return f != nil && !awaitsMore
		}
		assumed[f] = true
		t.surveyAt(f.Lambda.Site)
		return t.givesData(body, assumed)
	}
	return false
}
