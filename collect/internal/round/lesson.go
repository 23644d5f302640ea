package round

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// teachings are what the plan applies of what tests teach. Most rounds have none.
type teachings struct {
	teacher machine.Teacher
	// isRead is nil unless the lessons of every match apply. It then has the matches that have been read.
	isRead  map[machine.SiteID]bool
	lessons map[*machine.Row][]machine.Lesson
	// carried are the names that a lesson narrows on the way to a join, which therefore takes them as parameters.
	carried map[*machine.Join][]machine.Slot
	// siftings counts how often a value has been built anew by lessons.
	siftings  map[sets.ValueID]sifting
	overrides map[sets.EnvID]bool

	agreements map[*machine.Scope][]*machine.Agreement
	memberOf   map[machine.SiteID]*machine.Agreement
	worlds     map[worldKey]machine.Worlds
	remainders map[int64]sets.ValueID
}

type sifting struct {
	by    machine.Filter
	times int
}

// mostSiftings keeps a recursion from building its values anew without end.
const mostSiftings = 3

// stepsToRead is about what the lessons of a match take to find.
const stepsToRead = 200

// learn reads what the plan's tests teach. A steered replay must keep to all of it, and asks as it goes.
func (c *collector) learn() {
	if len(c.Plan.Taught()) == 0 && !c.isSteered() {
		return
	}
	c.taught = &teachings{
		teacher: c.Program.NewTeacher(), lessons: map[*machine.Row][]machine.Lesson{}, carried: map[*machine.Join][]machine.Slot{},
		siftings: map[sets.ValueID]sifting{}, overrides: map[sets.EnvID]bool{}, agreements: map[*machine.Scope][]*machine.Agreement{},
		memberOf: map[machine.SiteID]*machine.Agreement{}, worlds: map[worldKey]machine.Worlds{}, remainders: map[int64]sets.ValueID{},
	}
	if c.isSteered() || c.Plan.Teaches(plan.AllLessons.Place) {
		c.taught.isRead = map[machine.SiteID]bool{}
	}
	for _, site := range c.Plan.Taught() {
		c.taught.addLessons(site)
		if a := c.taught.teacher.Agreement(site); a != nil {
			c.taught.agreements[a.Scope] = append(c.taught.agreements[a.Scope], a)
			for member := range a.Holds {
				c.taught.memberOf[member] = a
			}
		}
	}
}

func (t *teachings) addLessons(fault machine.SiteID) {
	if t.isRead != nil {
		t.isRead[fault] = true
	}
	for _, lesson := range t.teacher.Lessons(fault) {
		t.lessons[lesson.Row] = append(t.lessons[lesson.Row], lesson)
		for _, join := range lesson.Joins {
			if !slices.Contains(t.carried[join], lesson.Slot) {
				t.carried[join] = append(t.carried[join], lesson.Slot)
			}
		}
	}
}

// withLessons returns the env of a row's body, in which each name has only what could have led to the row.
// A name has one value in an activation, and that value is the one which the subject has seen.
func (c *collector) withLessons(match *machine.Match, row *machine.Row, at point, hasOwnEnv bool) sets.EnvID {
	if c.taught.isRead != nil && c.Site(match.Fault).Form != machine.Untaught && !c.taught.isRead[match.Fault] {
		c.taught.addLessons(match.Fault)
		c.Steps += stepsToRead
	}
	lessons, filled := c.taught.lessons[row], row.Base
	if hasOwnEnv {
		filled += machine.Slot(len(row.Bindings))
	}
	for _, lesson := range lessons {
		c.Copies[match.Fault]++
		s := sifter{collector: c, pieces: map[pieceKey]piece{}}
		at.env = c.override(at.env, lesson.Slot, filled, row.End, s.sifted(c.load(at.env, lesson.Slot), lesson.Filter))
	}
	return at.env
}

// override returns an env up to end, in which one slot has another set. The slots up to filled are as they were.
func (c *collector) override(outer sets.EnvID, slot, filled, end machine.Slot, set sets.SetID) sets.EnvID {
	env := c.newEnv(outer, slot, end, c.envs.At(outer).instance)
	for other := slot + 1; other < filled; other++ {
		if holder, cell := c.holder(outer, other); other < c.envs.At(holder).end { // A row that uses none of its names has no env.
			c.store(env, other, sets.SetID(c.cells[cell]))
		}
	}
	c.store(env, slot, set)
	c.taught.overrides[env] = true
	return env
}

// A sifter applies one lesson.
type sifter struct {
	*collector
	pieces map[pieceKey]piece
}

type pieceKey struct {
	value  sets.ValueID
	filter machine.Filter
}

// A piece is a value built anew, once for each way in which it can pass.
type piece struct {
	whole  sets.SetID // holds the value itself, on which the flows of its fields rest
	values sets.SetID
}

// sifted returns a set for the members of another that pass a filter.
func (s sifter) sifted(from sets.SetID, filter machine.Filter) sets.SetID {
	out := s.newSet()
	s.noteForwarding(from, out)
	s.each(from, func(fact sets.FactID) { s.sift(fact, filter, out) })
	return out
}

func (s sifter) sift(fact sets.FactID, filter machine.Filter, out sets.SetID) {
	id, value := s.Facts.At(fact).Value, s.ValueOf(fact)
	if general := s.heads.General(value.Head); s.isComputed(value) {
		if literals, areAll := filter.Literals(general); areAll && !slices.Contains(literals, value.Head) {
			for _, literal := range literals {
				s.add(out, s.literalLike(value, literal), sets.Reason{From: fact})
			}
			return
		}
		s.add(out, id, sets.Reason{From: fact})
		return
	}
	if s.kindOf(fact)&machine.IsData == 0 {
		s.add(out, id, sets.Reason{From: fact})
		return
	}
	switch ways, before := filter.Passing(value.Head), s.taught.siftings[id]; {
	case len(ways) == 0:
	case ways[0] == nil || before.by == filter || before.times == mostSiftings:
		s.add(out, id, sets.Reason{From: fact})
	default:
		s.each(s.rebuilt(fact, filter, ways), func(rebuilt sets.FactID) {
			s.add(out, s.Facts.At(rebuilt).Value, sets.Reason{Guard: s.both(rebuilt, fact)})
		})
	}
}

func (s sifter) rebuilt(fact sets.FactID, filter machine.Filter, ways [][]machine.Filter) sets.SetID {
	id, value := s.Facts.At(fact).Value, s.ValueOf(fact)
	p, isKnown := s.pieces[pieceKey{id, filter}]
	if !isKnown {
		p = piece{s.newSet(), s.newSet()}
	}
	whole := s.add(p.whole, id, sets.Reason{From: fact})
	if isKnown {
		return p.values
	}
	for index, way := range ways {
		fields := s.newSets(len(way))
		for i, ofField := range way {
			field := fields + sets.SetID(i)
			if ofField != nil {
				taken := s.newSet()
				s.each(taken, func(fact sets.FactID) { s.sift(fact, ofField, fields+sets.SetID(i)) })
				field = taken
			}
			s.flow(value.Fields+sets.SetID(i), field, s.Program.Unseen, whole)
		}
		shape := s.Shape(s.Append(value.Shape, sets.Class(index+1)))
		rebuilt := s.Values.Add(sets.Value{Head: value.Head, Site: value.Site, Context: value.Context, Shape: shape, Fields: fields, Original: whole})
		s.taught.siftings[rebuilt] = sifting{filter, s.taught.siftings[id].times + 1}
		s.oncePassed(way, fields, 0, func(guard sets.FactID) { s.add(p.values, rebuilt, sets.Reason{Guard: guard}) })
	}
	s.pieces[pieceKey{id, filter}] = p
	return p.values
}

// oncePassed goes on when something has passed in each field that has a filter. The test has looked at those fields,
// so in a run that takes the row they have values, and these pass.
func (s sifter) oncePassed(way []machine.Filter, fields sets.SetID, outer sets.FactID, then func(sets.FactID)) {
	i := slices.IndexFunc(way, func(f machine.Filter) bool { return f != nil })
	if i < 0 {
		then(outer)
		return
	}
	var guard sets.FactID
	s.each(fields+sets.SetID(i), func(fact sets.FactID) {
		if guard != 0 {
			s.also(guard, sets.Reason{From: fact, Guard: outer})
			return
		}
		guard = s.both(fact, outer)
		s.oncePassed(way[i+1:], fields+sets.SetID(i+1), guard, then)
	})
}

// isComputed reports whether a value may be any integer, or any string, as far as the proof is concerned.
func (c *collector) isComputed(value *sets.Value) bool {
	return value.Head == machine.AnyInt || value.Head == machine.AnyStr || value.Scalar != 0 && c.Site(value.Site).Role == machine.Computed
}

// literalLike returns the literal that a computed value is found to be.
func (c *collector) literalLike(computed *sets.Value, head machine.Head) sets.ValueID {
	if computed.Scalar == 0 {
		return atom(head)
	}
	literal, _ := c.heads.Literal(head)
	return c.Values.Add(sets.Value{Head: head, Site: computed.Site, Scalar: c.Scalars.Add(literal)})
}
