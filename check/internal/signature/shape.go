package signature

import "slices"

// A symbol stands for whatever the outside supplies at one place.
type symbol struct {
	sure, unsure value
	isPart       bool      // it is a field of another symbol, or deeper
	met          []meeting // until they are turned into its shape
	content      *set      // as a future, what the group itself binds it to
	parent       *symbol   // what it is unified with; only a root's shape counts
	shape
}

// A shape is all that is asked of a symbol. A symbol with none is a type variable.
type shape struct {
	cases        []shapeCase
	other        *symbol // the values that are none of the cases, if those pass
	spared       []*head // the cases that other never holds
	sureTests    []*test // each of these must pass
	isClosed     bool    // what is none of the cases is surely refused
	isExact      bool    // no run works on what is none of the cases; otherwise they are only what is meant to come
	isRest       bool    // it is the other of some symbol
	isWhole      bool    // and has been unified with that symbol
	isComparable bool
	isCut        bool // a bound left some of it out
	arrows       []shapeArrow
	bound        []*set  // as a future, what it is bound to
	awaited      *symbol // as a future, what is taken out of it
}

type shapeCase struct {
	head     *head
	fields   []*symbol
	isProbed bool // a test that lets all else pass names it, so another test of it may be guarded by that one
}

// A shapeArrow is what follows the messages of one head; or of any, if that is nil.
type shapeArrow struct {
	head     *head
	messages []*set
	result   *symbol
}

const (
	maxCases      = 100
	maxSureTests  = 8
	maxTidyPasses = 8
)

func (s *solver) newSymbol() *symbol {
	s.lastID++
	y := new(symbol)
	y.unsure = value{id: s.lastID, symbol: y}
	y.sure = value{id: s.lastID, symbol: y, isSure: true}
	s.symbols = append(s.symbols, y)
	return y
}

func (y *symbol) note(as *value, u use) { y.met = append(y.met, meeting{as, u}) }

func (y *symbol) ownContent() *set {
	if y.content == nil {
		y.content = new(set)
	}
	return y.content
}

func (y *symbol) root() *symbol {
	for y.parent != nil {
		if y.parent.parent != nil {
			y.parent = y.parent.parent
		}
		y = y.parent
	}
	return y
}

func (h *shape) isFuture() bool { return h.bound != nil || h.awaited != nil }

func (h *shape) isOnlyData() bool { return h.arrows == nil && !h.isFuture() }

func (h *shape) isVariable() bool {
	return h.cases == nil && h.other == nil && !h.isComparable && !h.isCut && h.isOnlyData()
}

// isHandedOn reports whether an instance gives back the very values that it takes for this symbol. Its shape names only
// the messages that are sent here, or both operands of `==`, and so would be a poor account of them.
func (h *shape) isHandedOn() bool { return h.cases == nil && !h.isVariable() }

func (h *shape) find(wanted *head) *shapeCase {
	for i := range h.cases {
		if h.cases[i].head == wanted {
			return &h.cases[i]
		}
	}
	return nil
}

// shapeSymbols gives each symbol the shape that its uses ask for.
func (s *solver) shapeSymbols() {
	var u unifier
	for _, y := range s.symbols {
		for _, m := range y.met {
			u.merge(&y.root().shape, shapeOf(m))
			u.finish()
		}
		y.met = nil
	}
	for range maxTidyPasses {
		changed := false
		for _, y := range s.symbols {
			if y.parent == nil && u.tidy(y) {
				u.finish()
				changed = true
			}
		}
		if !changed {
			return
		}
	}
}

func shapeOf(m meeting) (h shape) {
	switch u := m.use.(type) {
	case *test:
		return u.shape(m.value.isSure)
	case *send:
		h.arrows = []shapeArrow{{commonHead(u.message), []*set{u.message}, u.result.symbol}}
	case bind:
		h.bound = []*set{u.content}
	case wait:
		h.awaited = u.content.symbol
	case loss:
		h.isCut = true
	}
	return h
}

func (t *test) shape(isSure bool) shape {
	if t == wantsIntOrStr {
		return shape{isComparable: true}
	}
	h := shape{isClosed: t.coverage == lenient || t.coverage == closed && isSure, isCut: len(t.cases) > maxCases}
	h.isExact = isSure && t.coverage == closed && !t.isLoose
	for _, c := range t.cases[:min(len(t.cases), maxCases)] {
		fields := make([]*symbol, len(c.fields))
		for i, field := range c.fields {
			fields[i] = field.symbol
		}
		h.cases = append(h.cases, shapeCase{c.head, fields, t.coverage == open})
		if c.isFinal && t.other != nil {
			h.spared = append(h.spared, c.head)
		}
	}
	if t.other != nil {
		h.other = t.other.symbol
	}
	if isSure && t.coverage == closed {
		h.sureTests = []*test{t}
	}
	return h
}

// commonHead returns the head that all the messages have, or nil.
func commonHead(messages *set) (common *head) {
	for i, v := range messages.values {
		h := v.head
		if v.cell != nil {
			h = asFuture
		}
		if i > 0 && h != common {
			return nil
		}
		common = h
	}
	return common
}

// A unifier makes symbols one, and with them their like parts.
type unifier struct{ pending [][2]*symbol }

// unify notes that two symbols are one, and returns either. One may be nil.
func (u *unifier) unify(a, b *symbol) *symbol {
	if a == nil {
		return b
	}
	if b != nil {
		u.pending = append(u.pending, [2]*symbol{a, b})
	}
	return a
}

func (u *unifier) finish() {
	for len(u.pending) > 0 {
		pair := u.pending[len(u.pending)-1]
		u.pending = u.pending[:len(u.pending)-1]
		if a, b := pair[0].root(), pair[1].root(); a != b {
			b.parent = a
			u.merge(&a.shape, b.shape)
			b.shape = shape{}
		}
	}
}

func (u *unifier) merge(into *shape, from shape) {
	for _, c := range from.cases {
		switch known := into.find(c.head); {
		case known != nil:
			known.isProbed = known.isProbed || c.isProbed
			for i, field := range c.fields {
				u.unify(known.fields[i], field)
			}
		case len(into.cases) < maxCases:
			into.cases = append(into.cases, c)
		default:
			into.isCut = true
		}
	}
	for _, arrow := range from.arrows {
		at := slices.IndexFunc(into.arrows, func(known shapeArrow) bool { return known.head == arrow.head })
		switch {
		case at >= 0:
			u.mergeArrow(&into.arrows[at], arrow)
		case len(into.arrows) < maxCases:
			into.arrows = append(into.arrows, arrow)
		default:
			into.isCut = true
		}
	}
	if into.other == nil {
		into.spared = from.spared
	} else if from.other != nil {
		into.spared = slices.DeleteFunc(into.spared, func(h *head) bool { return !slices.Contains(from.spared, h) })
	}
	into.other = u.unify(into.other, from.other)
	into.awaited = u.unify(into.awaited, from.awaited)
	into.sureTests = appendSome(into.sureTests, from.sureTests, maxSureTests)
	into.bound = appendSome(into.bound, from.bound, maxCases)
	into.isClosed = into.isClosed || from.isClosed
	into.isExact = into.isExact || from.isExact
	into.isRest, into.isWhole = into.isRest || from.isRest, into.isWhole || from.isWhole
	into.isComparable = into.isComparable || from.isComparable
	into.isCut = into.isCut || from.isCut
}

func (u *unifier) mergeArrow(into *shapeArrow, from shapeArrow) {
	into.messages = appendSome(into.messages, from.messages, maxCases)
	u.unify(into.result, from.result)
}

// appendSome adds the new ones among more, up to a limit.
func appendSome[T comparable](all, more []T, limit int) []T {
	for _, item := range more {
		if len(all) < limit && !slices.Contains(all, item) {
			all = append(all, item)
		}
	}
	return all
}

// tidy takes one step towards the shape that a reader expects, and reports whether there was one to take.
func (u *unifier) tidy(y *symbol) bool {
	if y.other != nil {
		endless := isEndlessList(y)
		// The rest stays a variable of its own only where it can really be anything.
		isClosed := y.isClosed || slices.ContainsFunc(y.cases, func(c shapeCase) bool { return !c.isProbed })
		if isClosed || y.cases == nil || endless || !y.other.root().isVariable() {
			if endless && y.find(nilHead) == nil {
				y.cases = append(y.cases, shapeCase{head: nilHead})
			}
			y.keepCommonTests(y.other.root())
			u.unify(y, y.other)
			y.other, y.isWhole = nil, true
			return true
		}
	}
	// A constructor that is sent a future answers with itself.
	for _, arrow := range y.arrows {
		for _, answer := range arrow.answers() {
			if (y.cases != nil || y.isComparable) && answer.root() != y {
				answer.root().isWhole = true
				y.keepCommonTests(answer.root())
				u.unify(y, answer)
				return true
			}
		}
	}
	// A message that may have any head overlaps all the others.
	if len(y.arrows) > 1 && slices.ContainsFunc(y.arrows, func(a shapeArrow) bool { return a.head == nil }) {
		for _, arrow := range y.arrows[1:] {
			u.mergeArrow(&y.arrows[0], arrow)
		}
		y.arrows = y.arrows[:1]
		y.arrows[0].head = nil
		return true
	}
	return false
}

// keepCommonTests prepares to unify two symbols that may be different values: what is sure of one is not of both.
func (y *symbol) keepCommonTests(other *symbol) {
	if other.isWhole && other != y {
		y.sureTests = slices.DeleteFunc(y.sureTests, func(t *test) bool { return !slices.Contains(other.sureTests, t) })
		y.isExact = y.isExact && other.isExact
		other.sureTests, other.isExact = nil, false
	}
}

// answers returns the contents of the futures among the messages.
func (a shapeArrow) answers() (all []*symbol) {
	for _, sent := range a.messages {
		for _, v := range sent.values {
			if v.cell != nil && v.cell.symbol != nil {
				all = append(all, v.cell.symbol)
			}
		}
	}
	return all
}

// accepted returns the cases that pass every test that is always made. If none does, it returns them all.
func (h *shape) accepted() []shapeCase {
	cases := h.cases
	if h.isComparable && !slices.ContainsFunc(cases, func(c shapeCase) bool { return c.head == anyInt || c.head == anyStr }) {
		cases = append(slices.Clip(cases), comparableCases(cases)...)
	}
	passing := slices.DeleteFunc(slices.Clone(cases), func(c shapeCase) bool {
		return slices.ContainsFunc(h.sureTests, func(t *test) bool { return t.find(c.head) == nil && t.find(c.head.whole) == nil })
	})
	if len(passing) == 0 {
		return cases
	}
	return passing
}

// comparableCases returns the operands of `==`: the kind of the literals that are tested too, or else both kinds.
func comparableCases(tested []shapeCase) []shapeCase {
	for _, c := range tested {
		if c.head.whole != nil {
			return []shapeCase{{head: c.head.whole}}
		}
	}
	return []shapeCase{{head: anyInt}, {head: anyStr}}
}
