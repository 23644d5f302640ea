package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/mpl/internal/types"
)

// A type such as `Nest(A)`, with a `Nest((A, A))` inside, has no end of instances, and the outside would need a helper
// for each. Once the way into a type has met mostGrowth ever larger instances of one declaration, the arguments are
// blurred: they become one type whose values are those of every former that they had inside.
const (
	mostGrowth = 3
	longestWay = 256 // how far back the way is searched
)

// A way is the declared types through which the outside has come to the present one, the last first.
type way struct {
	id     types.ID
	growth int
	before *way
}

// A blurredHelper does its role for each of the first so many blurred instances.
type blurredHelper struct {
	role      role
	global    *core.Global
	parameter *core.Name
	choice    *core.Choice
	covered   int
}

type blurring struct {
	way       *way
	anyType   types.ID
	instances []types.ID // each former that has been blurred, applied to anyType
	seen      map[types.ID]bool
	blurred   []*blurredHelper
}

// descend returns the type to write a helper for, which is id unless that has to be blurred, and the way to it.
func (t *translator) descend(id types.ID) (types.ID, *way) {
	if t.declarations[t.store.Former(id)] == nil || len(t.store.Args(id)) == 0 {
		return id, t.way
	}
	next := &way{id: id, before: t.way}
	for w, steps := t.way, 0; w != nil; w, steps = w.before, steps+1 {
		if steps == longestWay || t.store.Former(w.id) == t.store.Former(id) {
			// Types are made after their parts, so a larger ID is what growing looks like.
			if next.growth = w.growth; id > w.id {
				next.growth++
			}
			break
		}
	}
	if next.growth > mostGrowth {
		next.id = t.blur(id)
	}
	return next.id, next
}

func (t *translator) blur(id types.ID) types.ID {
	blank := func(id types.ID) types.ID {
		return t.store.Make(t.store.Former(id), slices.Repeat([]types.ID{t.anyType}, len(t.store.Args(id)))...)
	}
	for queue := slices.Clone(t.store.Args(id)); len(queue) > 0; queue = queue[1:] {
		part := queue[0]
		if t.seen[part] || part == t.anyType {
			continue
		}
		t.seen[part], queue = true, append(queue, t.store.Args(part)...)
		switch t.store.Kind(part) {
		case types.Process:
			continue
		case types.Stored:
			part = t.store.Make(t.store.Former(part), blank(t.store.Args(part)[0]))
		case types.Variable:
		default:
			part = blank(part)
		}
		if !slices.Contains(t.instances, part) {
			t.instances = append(t.instances, part)
		}
	}
	return blank(id)
}

// writeBlurred starts a helper that extendBlurred fills in, since more formers may yet be blurred.
func (t *translator) writeBlurred(r role) core.Expr {
	helper := &blurredHelper{role: r, global: t.global, choice: &core.Choice{}}
	if t.blurred = append(t.blurred, helper); r == gives {
		return helper.choice
	}
	helper.parameter = t.local()
	return &core.Lambda{Param: helper.parameter, Body: helper.choice}
}

// extendBlurred reports whether it has added anything.
func (t *translator) extendBlurred() (more bool) {
	for _, h := range t.blurred {
		for t.global, t.way = h.global, nil; h.covered < len(t.instances); h.covered++ {
			id := t.instances[h.covered]
			switch more = true; {
			case t.store.Shape(t.store.Former(id)).IsConcurrent() != (h.role >= holdsInput):
			case h.role == gives:
				h.choice.Options = append(h.choice.Options, t.anyValue(id))
			default:
				h.choice.Options = append(h.choice.Options, t.tell(h.role, id, ref(h.parameter)))
			}
		}
	}
	return more
}
