package futures

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// mostNesting bounds how far apart, in branches, two binders may be.
const mostNesting = 32

// A spot is a name in a frame, under a guard.
type spot struct {
	name  sets.SetID
	guard sets.FactID
}

// doubleBinds finds two binders of one name of which one is under all the guards of the other.
func (f *finder) doubleBinds() {
	first := map[spot]*sets.Binder{}
	for i := range f.Binders {
		binder := &f.Binders[i]
		if name := f.nameOf(binder); name != 0 && first[spot{name, binder.Guard}] == nil {
			first[spot{name, binder.Guard}] = binder
		}
	}
	for i := range f.Binders {
		binder := &f.Binders[i]
		name, guard := f.nameOf(binder), binder.Guard
		for depth := 0; name != 0 && depth < mostNesting; depth++ {
			if other := first[spot{name, guard}]; other != nil && other.Site != binder.Site {
				f.reportTwice(other, binder)
				break
			}
			if guard == 0 || f.Facts.At(guard).Link != 0 {
				break
			}
			guard = f.Facts.At(guard).Guard
		}
	}
}

// nameOf returns what stands for a binder's name: a send gives its receiver and its sender two sets of one future.
func (f *finder) nameOf(binder *sets.Binder) sets.SetID {
	switch future := f.firstFuture(binder.Futures); {
	case future == 0:
		return 0
	case f.Facts.At(future).From == 0:
		return f.ValueOf(future).Content
	default:
		return binder.Futures
	}
}

func (f *finder) reportTwice(earlier, later *sets.Binder) {
	if f.Site(later.Site).At.Start < f.Site(earlier.Site).At.Start {
		earlier, later = later, earlier
	}
	at, future := f.Site(later.Site).At, f.firstFuture(later.Futures)
	if !f.isNews(at, future, earlier.Guard, earlier.Because, later.Guard, later.Because) {
		return
	}
	d := diag.Errorf(diag.DoubleBind, at, "this future is bound twice")
	d.Label = "binds it a second time"
	note, first := "binds it", f.Site(earlier.Site)
	if whole := f.Site(first.Whole); whole.At.Contains(first.At) {
		first = whole
	}
	d.Path = f.teller.Path(future)
	if first.Role != machine.Bound {
		note, d.Hint = "sends it to a process that binds it", "each process that answers needs a future of its own"
		if len(d.Path) > 0 && d.Path[0].At.Contains(first.At) {
			d.Hint = "a constructor binds the future that it is sent, and so does `return`; `r <- id` makes one that nothing has bound"
		}
	}
	d.Path = append(d.Path, f.words.Step(first.At, note), f.words.Step(at, "binds it again"))
	f.found = append(f.found, d)
}
