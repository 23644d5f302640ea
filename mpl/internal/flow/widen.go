package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/mpl/internal/types"
)

// A type such as `Nest(A)`, with a `Nest((A, A))` inside, has no end of instances, and the outside would need a helper
// for each. Once the path into a type has met mostGrowth ever larger instances of one declaration, the arguments are
// widened: they become one type whose values are those of every former that they had inside. That only
// adds values and uses: each real one is among the options, and the others can at worst raise a false alarm.
const (
	mostGrowth  = 3
	longestPath = 256 // how far back the path is searched
)

// A typePath is the declared types through which the outside has come to the present one, the last first.
type typePath struct {
	id     types.ID
	growth int
	before *typePath
}

// A widenedHelper does its role for each of the first so many widened instances.
type widenedHelper struct {
	role      role
	global    *core.Global
	parameter *core.Name
	choice    *core.Choice
	covered   int
}

type widening struct {
	path      *typePath
	anyType   types.ID
	instances []types.ID // each former that has been widened, applied to anyType
	seen      map[types.ID]bool
	admitted  map[types.Former]bool
	admitsAll bool
	widened   []*widenedHelper
}

// descend returns the type to write a helper for, which is id unless that has to be widened, and the path to it.
func (t *translator) descend(id types.ID) (types.ID, *typePath) {
	if t.declarations[t.store.Former(id)] == nil || len(t.store.Args(id)) == 0 {
		return id, t.path
	}
	next := &typePath{id: id, before: t.path}
	for w, steps := t.path, 0; w != nil; w, steps = w.before, steps+1 {
		if steps == longestPath || t.store.Former(w.id) == t.store.Former(id) {
			// Types are made after their parts, so a larger ID is what growing looks like.
			if next.growth = w.growth; id > w.id {
				next.growth++
			}
			break
		}
	}
	if next.growth > mostGrowth {
		next.id = t.widen(id)
	}
	return next.id, next
}

func (t *translator) widen(id types.ID) types.ID {
	for queue := slices.Clone(t.store.Args(id)); len(queue) > 0; queue = queue[1:] {
		if part := queue[0]; !t.seen[part] {
			t.seen[part], queue = true, append(queue, t.store.Args(part)...)
			t.admit(t.store.Former(part))
		}
	}
	return t.atAnyType(t.store.Former(id))
}

func (t *translator) atAnyType(former types.Former) types.ID {
	return t.store.Make(former, slices.Repeat([]types.ID{t.anyType}, t.store.Shape(former).Arity)...)
}

// admit adds the values or channels of a former to those of the widened type.
func (t *translator) admit(former types.Former) {
	if t.admitted[former] {
		return
	}
	t.admitted[former] = true
	switch t.store.Shape(former).Kind {
	case types.Elided, types.Rest, types.ReadyAtInput, types.ReadyAtOutput: // no value has these
	case types.Stored: // the former of its process admits it
	case types.Process:
		t.instances = append(t.instances, t.store.Make(types.Stored.Former(), t.atAnyType(former)))
	case types.Variable:
		t.instances = append(t.instances, t.store.Variable(0))
	default:
		t.instances = append(t.instances, t.atAnyType(former))
	}
}

// unknownType returns a type that has the values of every type in the program.
func (t *translator) unknownType() types.ID {
	if !t.admitsAll {
		t.admitsAll = true
		for former := range t.store.Formers() {
			t.admit(former)
		}
	}
	return t.anyType
}

// writeWidened starts a helper that extendWidened fills in, since more formers may yet be widened. It is a function
// in every role, so each value or channel chooses its former anew.
func (t *translator) writeWidened(r role) core.Expr {
	helper := &widenedHelper{role: r, global: t.global, parameter: t.local(), choice: &core.Choice{}}
	t.widened = append(t.widened, helper)
	return &core.Lambda{Param: helper.parameter, Body: helper.choice}
}

// extendWidened reports whether it has added anything.
func (t *translator) extendWidened() (more bool) {
	for _, h := range t.widened {
		for t.global, t.path = h.global, nil; h.covered < len(t.instances); h.covered++ {
			id := t.instances[h.covered]
			switch more = true; {
			case t.store.Shape(t.store.Former(id)).IsConcurrent() != (h.role >= holdsInput):
			case h.role == gives:
				h.choice.Options = append(h.choice.Options, t.anyValue(id))
			default:
				h.choice.Options = append(h.choice.Options, t.handOver(h.role, id, ref(h.parameter)))
			}
		}
	}
	return more
}
