package teach

import (
	"cmp"
	"maps"
	"slices"

	"example.com/grips/internal/machine"
)

// A filter is worked out when it is first looked at, which lets it refer to itself. The nil filter passes all.
type filter struct {
	heads     *machine.Heads
	find      func() cases
	found     cases
	number    int
	conjuncts []*filter // if it is a meet
}

// cases are what a filter says of the head of a value.
type cases struct {
	// byHead has the ways in which a head can pass. One that is listed with none cannot.
	byHead map[machine.Head][]fields
	// isClosed says that the heads which are not listed cannot pass.
	isClosed     bool
	restsOnCount bool // for pricing only
}

// fields are filters for the fields of a constructor. The nil fields pass all.
type fields []*filter

var (
	anything    = cases{}
	nothing     = cases{isClosed: true}
	outOfBounds = cases{isClosed: true, restsOnCount: true}
)

// Past these bounds a filter passes more.
const (
	mostWays      = 6
	mostConjuncts = 3
)

// cases gives anything while the filter is being worked out, which ends a recursion that takes nothing apart.
func (f *filter) cases() cases {
	if f == nil {
		return anything
	}
	if find := f.find; find != nil {
		f.find = nil
		f.found = find()
	}
	return f.found
}

func (t *Teacher) newFilter(find func() cases) *filter {
	t.made++
	return &filter{heads: &t.program.Heads, find: find, number: t.made}
}

func only(head machine.Head, of fields) cases {
	return cases{byHead: map[machine.Head][]fields{head: {of}}, isClosed: true}
}

func allBut(heads ...machine.Head) cases {
	c := cases{byHead: map[machine.Head][]fields{}}
	for _, head := range heads {
		c.byHead[head] = nil
	}
	return c
}

// ways looks a literal up under its own head, and then under that of its kind.
func (c cases) ways(head machine.Head, heads *machine.Heads) []fields {
	ways, isListed := c.byHead[head]
	if !isListed {
		ways, isListed = c.byHead[heads.General(head)]
	}
	if !isListed && !c.isClosed {
		return []fields{nil}
	}
	return ways
}

func (c cases) isNothing() bool { return c.isClosed && len(c.byHead) == 0 }

// passesEveryHead reports whether the cases say nothing of the value itself, whatever they say of its fields.
func (c cases) passesEveryHead() bool {
	for _, ways := range c.byHead {
		if len(ways) == 0 {
			return false
		}
	}
	return !c.isClosed
}

// combine applies an operation to the ways of each head that either side lists.
func (t *Teacher) combine(a, b cases, isClosed bool, operation func(a, b []fields) []fields) cases {
	c, heads := cases{map[machine.Head][]fields{}, isClosed, a.restsOnCount || b.restsOnCount}, &t.program.Heads
	for _, head := range slices.Sorted(maps.Keys(a.byHead)) {
		c.byHead[head] = operation(a.ways(head, heads), b.ways(head, heads))
	}
	for _, head := range slices.Sorted(maps.Keys(b.byHead)) {
		c.byHead[head] = operation(a.ways(head, heads), b.ways(head, heads))
	}
	t.work += len(c.byHead)
	for head, ways := range c.byHead {
		if len(ways) > mostWays || slices.ContainsFunc(ways, fields.passAll) {
			c.byHead[head] = []fields{nil}
		}
	}
	// What the default says already is left out, so that equal sets look alike.
	byDefault := cases{byHead: map[machine.Head][]fields{}, isClosed: isClosed}
	for _, general := range [...]machine.Head{machine.AnyInt, machine.AnyStr} {
		if ways, ok := c.byHead[general]; ok && (len(ways) == 0) != isClosed {
			byDefault.byHead[general] = ways
		}
	}
	maps.DeleteFunc(c.byHead, func(head machine.Head, ways []fields) bool {
		_, isGeneral := byDefault.byHead[head]
		return !isGeneral && len(ways) == len(byDefault.ways(head, heads)) && (len(ways) == 0 || ways[0] == nil)
	})
	return c
}

func (f fields) passAll() bool {
	return !slices.ContainsFunc(f, func(f *filter) bool { return f != nil })
}

func (t *Teacher) either(a, b cases) cases {
	return t.combine(a, b, a.isClosed && b.isClosed, func(a, b []fields) []fields {
		ways := slices.Clone(a)
		for _, way := range b {
			if !slices.ContainsFunc(a, func(known fields) bool { return slices.Equal(known, way) }) {
				ways = append(ways, way)
			}
		}
		return ways
	})
}

func (t *Teacher) both(a, b cases) cases {
	return t.combine(a, b, a.isClosed || b.isClosed, func(a, b []fields) (ways []fields) {
		for _, first := range a {
			for _, second := range b {
				ways = append(ways, t.bothFields(first, second))
			}
		}
		return ways
	})
}

func (t *Teacher) bothFields(a, b fields) fields {
	if a == nil {
		return b
	}
	met := slices.Clone(a)
	for i := range b {
		met[i] = t.meet(a[i], b[i])
	}
	return met
}

// meet names a meet by its conjuncts, so that a recursion makes finitely many.
func (t *Teacher) meet(a, b *filter) *filter {
	if a == nil || b == nil || a == b {
		return cmp.Or(a, b)
	}
	var conjuncts []*filter
	for _, f := range [...]*filter{a, b} {
		if conjuncts = append(conjuncts, f.conjuncts...); f.conjuncts == nil {
			conjuncts = append(conjuncts, f)
		}
	}
	slices.SortFunc(conjuncts, func(a, b *filter) int { return a.number - b.number })
	conjuncts = slices.Compact(conjuncts)
	conjuncts = conjuncts[:min(len(conjuncts), mostConjuncts)]
	var key [mostConjuncts]*filter
	if copy(key[:], conjuncts); t.meets[key] == nil {
		t.meets[key] = t.newFilter(func() (all cases) {
			for _, f := range conjuncts {
				all = t.both(all, f.cases())
			}
			return all
		})
		t.meets[key].conjuncts = conjuncts
	}
	return t.meets[key]
}

// public returns nil for a filter that passes all.
func (f *filter) public() machine.Filter {
	if c := f.cases(); !c.isClosed && len(c.byHead) == 0 {
		return nil
	}
	return f
}

// Passing gives no fields for a way that asks nothing of them.
func (f *filter) Passing(head machine.Head) (ways [][]machine.Filter) {
	for _, way := range f.cases().ways(head, f.heads) {
		var ofFields []machine.Filter
		for _, field := range way {
			ofFields = append(ofFields, field.public())
		}
		if !slices.ContainsFunc(ofFields, func(f machine.Filter) bool { return f != nil }) {
			return [][]machine.Filter{nil}
		}
		ways = append(ways, ofFields)
	}
	return ways
}

// Literals takes AnyInt or AnyStr.
func (f *filter) Literals(of machine.Head) (literals []machine.Head, areAll bool) {
	c := f.cases()
	for _, head := range slices.Sorted(maps.Keys(c.byHead)) {
		if f.heads.General(head) == of && head != of && len(c.byHead[head]) > 0 {
			literals = append(literals, head)
		}
	}
	return literals, len(c.ways(of, f.heads)) == 0
}

// shallow is the most depth that a pattern is likely to have.
const shallow = 8

// depth returns how far a filter looks into a value, up to just past shallow.
func (f *filter) depth(known map[*filter]int) (depth int) {
	if f.public() == nil {
		return 0
	}
	if depth, ok := known[f]; ok || len(known) > shallow*shallow {
		return cmp.Or(depth, shallow+1)
	}
	known[f] = shallow + 1 // To meet it again on the way is a cycle.
	for _, head := range slices.Sorted(maps.Keys(f.found.byHead)) {
		for _, field := range slices.Concat(f.found.byHead[head]...) {
			depth = max(depth, field.depth(known))
		}
	}
	known[f] = min(depth, shallow) + 1
	return known[f]
}
