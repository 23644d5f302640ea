package signature

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.com/grips/check/internal/typeprint"
)

// maxReadings bounds how often a type is read again because reading it simplified it.
const maxReadings = 10

// A reader makes a scheme, breadth first. Each of its unions stands for some values, whose like constructors merge.
type reader struct {
	*solver
	scheme    scheme
	sources   [][]*value // for each union
	unions    map[string]ref
	key       []byte
	budget    int
	splits    []shownSplit
	families  []family
	variables unifier
	isStale   bool // something has been simplified since this reading began
}

// read returns the scheme of a set, of about size members and parts at most.
func (s *solver) read(root *set, size int) scheme {
	r := reader{solver: s, unions: map[string]ref{}}
	for reading := 1; ; reading++ {
		clear(r.unions)
		r.scheme, r.sources, r.splits, r.variables.pending = r.scheme[:0], r.sources[:0], nil, nil
		r.budget, r.isStale = size, false
		r.unionOf(root.values)
		for next := 0; next < len(r.sources); next++ {
			r.scheme = append(r.scheme, r.expand(r.sources[next]))
		}
		if reading == maxReadings || !r.simplify() {
			return r.scheme.withoutTakenHeads().withoutIdleVariables(r.budget <= 0).minimal()
		}
	}
}

// simplify acts on what a reading has shown, and reports whether another is needed.
func (r *reader) simplify() bool {
	// Arms that are dropped must make no variables one, so they go first.
	if r.mergeLikeArms() {
		return true
	}
	if r.variables.finish(); r.isStale {
		return true
	}
	found := r.findFamily()
	if found != nil {
		r.families = append(r.families, found)
	}
	return found != nil
}

// canonical returns the values in order, with one for each unified symbol.
func canonical(values []*value) []*value {
	values = slices.Clone(values)
	for i, v := range values {
		if v.symbol != nil {
			values[i] = &v.symbol.root().unsure
		}
	}
	slices.SortFunc(values, func(a, b *value) int { return cmp.Compare(a.id, b.id) })
	return slices.Compact(values)
}

func (r *reader) unionOf(values []*value) ref {
	values = canonical(r.withFamilies(values))
	if len(values) > maxValues {
		values = append(values[:maxValues], r.elided)
	}
	r.key = r.key[:0]
	for _, v := range values {
		r.key = binary.AppendUvarint(r.key, uint64(v.id))
	}
	union, ok := r.unions[string(r.key)]
	if !ok {
		union = ref(len(r.sources))
		r.unions[string(r.key)] = union
		r.sources = append(r.sources, values)
	}
	return union
}

// supplied returns the union of what the outside may put in a set.
func (r *reader) supplied(place *set) ref {
	if place.symbol == nil {
		return r.unionOf([]*value{r.elided})
	}
	return r.unionOf([]*value{&place.symbol.unsure})
}

func (r *reader) expand(values []*value) (union []member) {
	var d draft
	list := r.listAround(values)
	if list != nil {
		values = canonical(append(slices.Clip(values), list...))
	}
	for _, v := range values {
		d.add(v)
	}
	if list != nil {
		d.fieldsOf(consHead)[1] = list
	}

	// add takes a member unless it would grow a scheme that is already too large.
	add := func(isWord, isEcho bool, build func() member) {
		if r.budget <= 0 && (!isWord || len(union) > 1) {
			d.isCut = true
			return
		}
		m := build()
		m.isEcho = isEcho
		r.budget -= 1 + len(m.parts)
		union = append(union, m)
	}
	isEcho := func(h *head) bool { return d.handedOn != nil && !slices.Contains(d.given, h) }
	for _, data := range d.data {
		if data.head.whole == nil || !d.has(data.head.whole) {
			add(data.head.arity == 0, isEcho(data.head), func() member {
				m := r.dataMember(data)
				m.isLoose, m.isSpared = d.isLoose, slices.Contains(d.spared, data.head)
				return m
			})
		}
	}
	for _, f := range d.functions {
		add(false, false, func() member { return r.functionMember(f) })
	}
	for _, y := range d.receivers {
		add(false, y.isHandedOn(), func() member { return r.receiverMember(y) })
	}
	if d.access != 0 {
		add(false, isEcho(asFuture), func() member {
			return member{kind: typeprint.Future, access: d.access, parts: []ref{r.unionOf(d.content)}}
		})
	}
	for _, y := range d.handedOn {
		union = append(union, member{kind: typeprint.Variable, variable: y.unsure.id, isHidden: true})
	}
	for _, y := range d.unchecked {
		union = append(union, member{kind: typeprint.Variable, variable: y.unsure.id, isHidden: true, isRest: true})
	}
	// Variables that stand side by side are one, as in ML: `Bool -> a -> a -> a`.
	for i, y := range d.variables {
		if i == 0 {
			union = append(union, member{kind: typeprint.Variable, variable: y.unsure.id})
		} else {
			r.variables.unify(d.variables[0], y)
			r.isStale = true
		}
	}
	if d.isCut {
		union = append(union, member{kind: typeprint.Elided})
	}
	return union
}

func (r *reader) dataMember(data draftData) member {
	m := member{kind: typeprint.Constructor, head: data.head, parts: make([]ref, len(data.fields))}
	for i, field := range data.fields {
		m.parts[i] = r.unionOf(field)
	}
	return m
}

func (r *reader) functionMember(f *function) member {
	m := member{kind: typeprint.Function, isCurried: f.isCurried, state: f.state}
	if f.arms == nil || f.split != nil && f.split.isMerged() {
		m.parts = []ref{r.supplied(f.param), r.unionOf(f.result.values)}
		return m
	}
	for _, a := range f.arms {
		m.parts, m.arms = append(m.parts, r.supplied(a.message), r.unionOf(a.result.values)), append(m.arms, a.choice)
	}
	m.parts = append(m.parts, r.supplied(f.param))
	if f.split != nil {
		shown := shownSplit{split: f.split}
		for _, outcome := range f.split.outcomes {
			shown.outcomes = append(shown.outcomes, r.unionOf(outcome.values))
		}
		r.splits = append(r.splits, shown)
	}
	return m
}

func (r *reader) receiverMember(y *symbol) member {
	m := member{kind: typeprint.Function}
	for _, arrow := range y.arrows {
		var messages []*value
		for _, sent := range arrow.messages {
			messages = append(messages, sent.values...)
		}
		m.parts = append(m.parts, r.unionOf(messages), r.unionOf([]*value{&arrow.result.unsure}))
	}
	return m
}
