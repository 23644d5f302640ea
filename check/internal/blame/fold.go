package blame

import "slices"

// glanceSteps is the most steps that can be taken in at a glance.
const glanceSteps = 12

// fold tells a call in one step where that loses nothing: one that only stores or takes out, or one of the prelude.
func (t Teller) fold(all []shown) []shown {
	var folded []shown
	for _, m := range all {
		n := len(folded)
		switch {
		case m.kind == returned && n >= 1 && t.isSameCall(folded[n-1], m) && !t.isUsers(t.lambdaOf(m.link).Site):
			m.by, m.depth = t.callee(m.link), min(m.depth, folded[n-1].depth)
			folded[n-1] = m
		case m.kind == returned && n >= 2 && t.isSameCall(folded[n-2], m) && (folded[n-1].kind == stored || folded[n-1].kind == taken) && folded[n-1].by == "":
			folded[n-2] = folded[n-1]
			folded[n-2].by, folded = t.callee(m.link), folded[:n-1]
		case m.kind == named && n >= 1 && m.depth > 0 && folded[n-1].kind == named:
		default:
			folded = append(folded, m)
		}
	}
	return folded
}

func (t Teller) isSameCall(pass, result shown) bool {
	if pass.kind != passed {
		return false
	}
	for link := result.link; link != 0; link = t.Links.At(link).Before {
		if link == pass.link {
			return true
		}
	}
	return t.Site(t.Links.At(pass.link).Result).At.Start == t.Site(t.Links.At(result.link).Result).At.Start
}

// shorten tells whole calls in one step, the most deeply nested first, until the path is short enough or has none left.
// Their telling steps stay.
// Then it leaves out how the constructors around the value are named and returned.
func (t Teller) shorten(all []shown) []shown {
	shortened := all
	for nesting := 3; nesting >= 0 && len(shortened) > glanceSteps; nesting-- {
		shortened = t.foldCalls(all, nesting)
	}
	for _, kind := range [...]moveKind{picked, named, returned} {
		if len(shortened) > glanceSteps {
			rest := slices.DeleteFunc(slices.Clone(shortened[1:]), func(m shown) bool { return m.kind == kind && m.depth > 0 && m.by == "" })
			shortened = append(shortened[:1:1], rest...)
		}
	}
	return shortened
}

// foldCalls folds the calls that the value enters and leaves, within at least so many others that it also leaves.
func (t Teller) foldCalls(all []shown, nesting int) []shown {
	const mostUnreturned = 32
	var entered []int
	exits := map[int]int{}
	for i, m := range all {
		if m.kind == passed && i > 0 {
			entered = append(entered, i)
		}
		for top := len(entered) - 1; m.kind == returned && top >= max(0, len(entered)-mostUnreturned); top-- {
			if t.isSameCall(all[entered[top]], m) {
				exits[entered[top]], entered = i, entered[:top]
				break
			}
		}
	}
	var (
		folded []shown
		open   []int
	)
	for i := 0; i < len(all); i++ {
		for len(open) > 0 && open[len(open)-1] < i {
			open = open[:len(open)-1]
		}
		m := all[i]
		if exit, ok := exits[i]; ok && len(open) < nesting {
			open = append(open, exit)
		} else if ok {
			for _, inside := range all[i+1 : exit] {
				if inside.isTelling {
					folded = append(folded, inside)
				}
			}
			depth := m.depth
			m, i = all[exit], exit
			m.by, m.depth = t.callee(m.link), min(m.depth, depth)
		}
		folded = append(folded, m)
	}
	return folded
}
