package signature

import "slices"

// maxValues bounds a set, and with it the work for each use.
const maxValues = 160

// A solver brings each value of a set to each use of it, once.
type solver struct {
	heads   *heads
	pending []meeting
	lastID  valueID
	plain   map[*head]*value // values without fields are shared
	elided  *value
	doomed  *value // a function that gives nothing
	symbols []*symbol
	cells   []*set // of the exposed futures, until it is known whether the group binds them
}

type meeting struct {
	value *value
	use   use
}

func newSolver(heads *heads) *solver {
	s := &solver{heads: heads, plain: map[*head]*value{}}
	s.elided = s.number(value{})
	s.doomed = s.number(value{function: &function{param: new(set), result: new(set)}})
	return s
}

func (s *solver) number(v value) *value {
	s.lastID++
	v.id = s.lastID
	return &v
}

func (s *solver) data(h *head, fields ...*set) *value {
	if len(fields) > 0 {
		return s.number(value{head: h, fields: fields})
	}
	h = h.widened()
	if s.plain[h] == nil {
		s.plain[h] = s.number(value{head: h})
	}
	return s.plain[h]
}

func (s *solver) newFuture() *value { return s.number(value{cell: new(set)}) }

func setOf(values ...*value) *set { return &set{values: values} }

func (s *solver) add(to *set, v *value) {
	if to.isFull || slices.Contains(to.values, v) {
		return
	}
	if len(to.values) == maxValues {
		to.isFull, v = true, s.elided
	}
	to.values = append(to.values, v)
	for _, u := range to.uses {
		s.pending = append(s.pending, meeting{v, u})
	}
}

func (s *solver) attach(to *set, u use) {
	to.uses = append(to.uses, u)
	for _, v := range to.values {
		s.pending = append(s.pending, meeting{v, u})
	}
}

func (s *solver) flow(from, to *set) { s.attach(from, flow{to: to}) }

func (s *solver) expose(place *set) {
	if !place.isExposed {
		place.isExposed = true
		s.attach(place, exposure{})
	}
}

// supply lets the outside put a value in a set.
func (s *solver) supply(place *set, isSure bool) *symbol {
	if place.symbol == nil {
		place.symbol = s.newSymbol()
	}
	if isSure {
		s.add(place, &place.symbol.sure)
	} else {
		s.add(place, &place.symbol.unsure)
	}
	return place.symbol
}

func (s *solver) solve() {
	var batch []meeting
	for len(s.pending) > 0 {
		batch, s.pending = s.pending, batch[:0]
		for _, m := range batch {
			m.use.meet(s, m.value)
		}
		if len(s.pending) > 0 {
			continue
		}
		// A future that escapes unbound is the outside's to bind.
		for _, cell := range s.cells {
			if len(cell.values) == 0 {
				s.supply(cell, true)
			}
		}
		s.cells = nil
	}
}

func (f flow) meet(s *solver, v *value) {
	if f.isInBranch && v.symbol != nil {
		v = &v.symbol.unsure
	}
	s.add(f.to, v)
}

func (u *send) meet(s *solver, v *value) {
	switch {
	case v.function != nil:
		s.flow(u.message, v.function.param)
		if v.function.split != nil {
			v.function.split.isCalled = true
		}
		if v.function.arms == nil {
			s.flow(v.function.result, u.result)
		} else {
			s.attach(u.message, &dispatch{slices.Clone(v.function.arms), u.result, v.function.isCurried})
		}
	case v.head != nil && v.head != skip:
		if u.answers == nil {
			u.answers = new(set)
			s.attach(u.message, bind{u.answers})
			s.add(u.result, s.data(skip))
		}
		s.add(u.answers, v)
	case v.symbol != nil:
		v.symbol.note(v, u)
		s.expose(u.message)
		s.attach(u.message, request{})
		s.supply(u.result, v.isSure)
	case v == s.elided:
		s.expose(u.message)
		s.add(u.result, v)
	}
}

func (d *dispatch) meet(s *solver, v *value) {
	isTaken := false
	for i := range d.arms {
		a := &d.arms[i]
		surely := v.head != nil && (a.takes == nil || slices.Contains(a.takes, v.head))
		maybe := v.head == nil || slices.ContainsFunc(a.takes, func(h *head) bool { return h.whole == v.head })
		if (surely || maybe) && a.result != nil {
			s.flow(a.result, d.result)
			a.result = nil // taken; the arms are this dispatch's own copy
		}
		if isTaken = isTaken || surely || maybe; surely && a.isFinal {
			return
		}
	}
	if !isTaken && d.isCurried {
		s.add(d.result, s.doomed) // The fault comes only with the last message.
	}
}

func (b bind) meet(s *solver, v *value) {
	switch {
	case v.cell != nil:
		s.flow(b.content, v.cell)
	case v.symbol != nil:
		v.symbol.note(v, b)
		s.expose(b.content)
		s.flow(b.content, v.symbol.ownContent())
	}
}

func (w wait) meet(s *solver, v *value) {
	switch {
	case v.cell != nil:
		s.flow(v.cell, w.content)
	case v.symbol != nil:
		v.symbol.note(v, w)
		s.supply(w.content, v.isSure)
		s.flow(v.symbol.ownContent(), w.content)
	case v == s.elided:
		s.add(w.content, v)
	}
}

func (l leftOver) meet(s *solver, v *value) {
	if l.test.find(v.head) == nil {
		flow{l.to, true}.meet(s, v)
	}
}

func (exposure) meet(s *solver, v *value) {
	for _, field := range v.fields {
		s.expose(field)
	}
	if v.cell != nil {
		v.exposures = min(v.exposures+1, 2)
		s.expose(v.cell)
		s.cells = append(s.cells, v.cell)
	}
	if f := v.function; f != nil {
		s.supply(f.param, true)
		s.expose(f.result)
		for _, a := range f.arms {
			s.supply(a.message, false)
			s.expose(a.result)
		}
	}
}

func (request) meet(s *solver, v *value) {
	if v.cell != nil {
		s.supply(v.cell, true)
	}
}

func (l loss) meet(_ *solver, v *value) {
	if v.symbol != nil {
		v.symbol.note(v, l)
	}
}

func (t *test) meet(s *solver, v *value) {
	switch {
	case v.symbol != nil:
		t.meetSymbol(s, v)
		return
	case v.function != nil && t.asked != nil:
		if t.answer == nil {
			ofAnswer := *t
			ofAnswer.asked, t.answer = nil, s.newFuture()
			s.attach(t.answer.cell, &ofAnswer)
		}
		s.add(t.asked, v)
		s.pending = append(s.pending, meeting{v, &send{message: setOf(t.answer), result: new(set)}})
		return
	case v == s.elided:
		for _, c := range t.cases {
			for _, field := range c.fields {
				s.add(field, v)
			}
		}
	}
	c := t.find(v.head)
	if c != nil {
		for i, field := range v.fields {
			s.flow(field, c.fields[i])
		}
	}
	if t.other != nil && (c == nil || !c.isFinal) {
		s.add(t.other, v)
	}
}

func (t *test) meetSymbol(s *solver, v *value) {
	v.symbol.note(v, t)
	for _, c := range t.cases {
		for _, field := range c.fields {
			s.supply(field, v.isSure).isPart = true
		}
	}
	if t.other != nil {
		other := s.supply(t.other, false)
		other.isPart, other.isRest = other.isPart || v.symbol.isPart, true
	}
}
