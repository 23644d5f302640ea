package signature

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.com/grips/internal/typeprint"
)

// maxReadings bounds how often a type is read again because reading it simplified it.
const maxReadings = 8

// A reader makes a scheme, breadth first. Each of its unions stands for some values, whose like constructors merge.
type reader struct {
	*solver
	scheme    scheme
	sources   [][]*value // for each union
	unions    map[string]ref
	key       []byte
	budget    int
	splits    []shownSplit
	variables unifier
	isStale   bool // something has been simplified since this reading began
}

// read returns the scheme of a set, of about size members and parts at most.
func (s *solver) read(root *set, size int) scheme {
	for reading := 1; ; reading++ {
		r := reader{solver: s, unions: map[string]ref{}, budget: size}
		r.unionOf(root.values)
		for next := 0; next < len(r.sources); next++ {
			r.scheme = append(r.scheme, r.expand(r.sources[next]))
		}
		// Arms that are dropped may make no variables one, so they go first.
		if r.mergeLikeArms() {
			if reading < maxReadings {
				continue
			}
		} else if r.variables.finish(); r.isStale && reading < maxReadings {
			continue
		}
		return r.scheme.withoutTakenHeads().withoutIdleVariables(r.budget <= 0).minimal()
	}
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
	values = canonical(values)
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

// A draft is a union whose parts are still values.
type draft struct {
	data      []draftData
	functions []*function
	receivers []*symbol // those that are sent messages
	variables []*symbol
	content   []*value // of the futures
	access    access
	isCut     bool
}

type draftData struct {
	head   *head
	fields [][]*value
}

func (d *draft) fieldsOf(h *head) [][]*value {
	for _, known := range d.data {
		if known.head == h {
			return known.fields
		}
	}
	d.data = append(d.data, draftData{h, make([][]*value, h.arity)})
	return d.data[len(d.data)-1].fields
}

func (d *draft) has(h *head) bool {
	return slices.ContainsFunc(d.data, func(known draftData) bool { return known.head == h })
}

func (d *draft) add(v *value) {
	switch {
	case v.head != nil:
		fields := d.fieldsOf(v.head)
		for i, field := range v.fields {
			fields[i] = append(fields[i], field.values...)
		}
	case v.function != nil:
		d.functions = append(d.functions, v.function)
	case v.cell != nil:
		d.access, d.content = binds|waits, append(d.content, v.cell.values...)
	case v.symbol != nil:
		d.addSymbol(v.symbol.root())
	default:
		d.isCut = true
	}
}

func (d *draft) addSymbol(y *symbol) {
	if y.isVariable() {
		d.variables = appendSome(d.variables, []*symbol{y}, maxValues)
		return
	}
	for _, c := range y.accepted() {
		fields := d.fieldsOf(c.head)
		for i, field := range c.fields {
			fields[i] = append(fields[i], &field.unsure)
		}
	}
	if y.other != nil && y.other.root().isVariable() {
		d.addSymbol(y.other.root())
	}
	if y.arrows != nil {
		d.receivers = append(d.receivers, y)
	}
	for _, content := range y.bound {
		d.access, d.content = d.access|binds, append(d.content, content.values...)
	}
	if y.awaited != nil {
		d.access, d.content = d.access|waits, append(d.content, &y.awaited.unsure)
	}
	d.isCut = d.isCut || y.isCut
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
	add := func(isWord bool, build func() member) {
		if r.budget <= 0 && (!isWord || len(union) > 1) {
			d.isCut = true
			return
		}
		m := build()
		r.budget -= 1 + len(m.parts)
		union = append(union, m)
	}
	for _, data := range d.data {
		if data.head.whole == nil || !d.has(data.head.whole) {
			add(data.head.arity == 0, func() member { return r.dataMember(data) })
		}
	}
	for _, f := range d.functions {
		add(false, func() member { return r.functionMember(f) })
	}
	for _, y := range d.receivers {
		add(false, func() member { return r.receiverMember(y) })
	}
	if d.access != 0 {
		add(false, func() member {
			return member{kind: typeprint.Future, access: d.access, parts: []ref{r.unionOf(d.content)}}
		})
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
	m := member{kind: typeprint.Function}
	if f.arms == nil || f.split != nil && f.split.isMerged() {
		m.parts = []ref{r.supplied(f.param), r.unionOf(f.result.values)}
		return m
	}
	for _, a := range f.arms {
		m.parts, m.isFinal = append(m.parts, r.supplied(a.message), r.unionOf(a.result.values)), append(m.isFinal, a.isFinal)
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
