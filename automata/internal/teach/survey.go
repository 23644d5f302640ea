package teach

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
)

// A name is the place where it is bound. It is the same in every slot that narrows it.
type name = machine.SiteID

// A Teacher surveys a global when it is first asked about.
type Teacher struct {
	program    *machine.Program
	isSurveyed map[int]bool

	nameOf      map[*machine.Load]name
	definitions map[name]machine.Node           // of what a `let` binds
	answers     map[name]machine.Node           // the subject, for a name that a pattern gives to its whole answer
	conditions  map[machine.Node]machine.SiteID // the place of the subject that each is
	matches     map[machine.SiteID]*surveyed
	agreements  map[machine.SiteID]*machine.Agreement
	isCount     map[*machine.Function]bool

	filters map[filterKey]*filter
	meets   map[[mostConjuncts]*filter]*filter
	envs    map[env]*env
	statics map[static]*static
	made    int // filters
	nesting int // of the filters that are being worked out
	work    int
}

// New returns a teacher that has looked at nothing yet.
func New(program *machine.Program) *Teacher {
	return &Teacher{
		program: program, isSurveyed: map[int]bool{}, nameOf: map[*machine.Load]name{}, definitions: map[name]machine.Node{}, answers: map[name]machine.Node{},
		conditions: map[machine.Node]machine.SiteID{}, matches: map[machine.SiteID]*surveyed{}, agreements: map[machine.SiteID]*machine.Agreement{}, isCount: map[*machine.Function]bool{},
		filters: map[filterKey]*filter{}, meets: map[[mostConjuncts]*filter]*filter{}, envs: map[env]*env{}, statics: map[static]*static{},
	}
}

// A surveyed is a match with the lessons that it may have, which have no filters until it isRead.
type surveyed struct {
	*machine.Match
	lessons []machine.Lesson
	isRead  bool
}

// surveyAt surveys the global around a site.
func (t *Teacher) surveyAt(site machine.SiteID) {
	at := t.program.Sites.At(site).At
	if !at.IsValid() || !t.program.Core.Language.IsCore {
		return
	}
	index, ok := t.program.Core.GlobalAt(at)
	if !ok || t.isSurveyed[index] {
		return
	}
	t.isSurveyed[index] = true
	s := surveyor{Teacher: t, names: map[machine.Slot]name{}, slots: map[name]machine.Slot{}, madeOf: map[name][]name{}, jumped: map[*machine.Join][]name{}}
	if automaton := t.program.Automata[index]; automaton.Function != nil {
		s.function(automaton.Function)
	} else {
		s.node(automaton.Value.Value)
	}
	if !s.repeatsNames {
		t.agree(s.tests)
	}
}

// noSlot is that of a name which nothing reads from here on, and which therefore has no set.
const noSlot machine.Slot = -1

type surveyor struct {
	*Teacher
	names  map[machine.Slot]name
	slots  map[name]machine.Slot // where each name is now
	scopes []*machine.Scope      // the lambdas around the node in hand
	joins  []*machine.Join
	jumped map[*machine.Join][]name
	undo   []binding
	madeOf map[name][]name
	loaded []name // by the nodes so far
	tests  []test
	// repeatsNames is set if what follows a match can run twice in one call, so that its names have two values.
	repeatsNames bool
}

// A binding is what a slot and a name were before they were bound to each other.
type binding struct {
	slot, wasAt machine.Slot
	name, was   name
}

func (s *surveyor) bind(slot machine.Slot, n name, isUsed bool) {
	wasAt, wasBound := s.slots[n]
	if !wasBound {
		wasAt = noSlot
	}
	s.undo = append(s.undo, binding{slot, wasAt, n, s.names[slot]})
	if s.names[slot], s.slots[n] = n, slot; !isUsed {
		s.slots[n] = noSlot
	}
}

// leave takes back the bindings after the first few.
func (s *surveyor) leave(count int) {
	for _, b := range slices.Backward(s.undo[count:]) {
		s.names[b.slot], s.slots[b.name] = b.was, b.wasAt
	}
	s.undo = s.undo[:count]
}

// nameAt numbers the globals below zero, since they have no place here.
func (s *surveyor) nameAt(slot machine.Slot) name {
	if int(slot) < len(s.program.Automata) {
		return -name(slot) - 1
	}
	return s.names[slot]
}

// function forgets where the names around it are, so that no lesson narrows one of those: a function's copy lies between.
func (s *surveyor) function(f *machine.Function) {
	outer := s.slots
	s.slots = map[name]machine.Slot{}
	s.node(f.Lambda)
	s.slots = outer
}

// scope visits a body, and then its local functions, which no node defines.
func (s *surveyor) scope(scope *machine.Scope) {
	s.line(scope.Body)
	for f := scope.Locals; f != nil; f = f.Before {
		s.function(f)
	}
}

// node visits an expression. What a join in it has narrowed is back in its old slot afterwards, but the slots stay
// named, since a local function that is defined there is visited later.
func (s *surveyor) node(node machine.Node) {
	outer := len(s.undo)
	s.line(node)
	for _, b := range slices.Backward(s.undo[outer:]) {
		s.slots[b.name] = b.wasAt
	}
}

func (s *surveyor) line(node machine.Node) {
	for node != nil {
		node = s.visit(node)
	}
}

// visit returns the part of a long line of nodes that is left.
func (s *surveyor) visit(node machine.Node) machine.Node {
	switch n := node.(type) {
	case *machine.Load:
		s.nameOf[n] = s.nameAt(n.Slot)
		s.loaded = append(s.loaded, s.nameOf[n])
	case *machine.Lambda:
		outer := len(s.undo)
		s.bind(n.Base, n.Param, true)
		s.within(&n.Scope)
		s.leave(outer)
	case *machine.Scope:
		s.within(n)
	case *machine.Call:
		s.node(n.Receiver)
		for _, message := range n.Messages {
			s.node(message.Value)
		}
		s.tests = append(s.tests, test{n, slices.Clone(s.scopes)})
	case *machine.Build:
		for _, field := range n.Fields[:len(n.Fields)-1] {
			s.node(field.Value)
		}
		return n.Fields[len(n.Fields)-1].Value
	case *machine.Compute:
		if s.node(n.Right.Value); n.Applies.IsComparison() {
			s.tests = append(s.tests, test{n, slices.Clone(s.scopes)})
		}
		return n.Left.Value
	case *machine.Wait:
		return n.Future
	case *machine.Choice:
		for _, option := range n.Options {
			s.node(option)
		}
	case *machine.Match:
		s.match(n)
	default:
		return s.statement(node)
	}
	return nil
}

func (s *surveyor) within(scope *machine.Scope) {
	s.scopes = append(s.scopes, scope)
	s.scope(scope)
	s.scopes = s.scopes[:len(s.scopes)-1]
}

func (s *surveyor) statement(node machine.Node) machine.Node {
	switch n := node.(type) {
	case *machine.Define:
		for i, definition := range n.Values {
			s.bind(n.First+machine.Slot(i), definition.Place, true)
			s.definitions[definition.Place] = definition.Value
		}
		for _, definition := range n.Values {
			first := len(s.loaded)
			s.node(definition.Value)
			s.madeOf[definition.Place] = s.mentioned(&machine.Match{}, s.loaded[first:])
		}
		return n.Then
	case *machine.Send:
		s.node(n.Receiver)
		s.bind(n.First, n.Future, true)
		s.bind(n.First+1, n.Rest.Place, n.Rest.IsUsed)
		return n.Then
	case *machine.Bind:
		s.node(n.Future)
		s.node(n.Value)
		return n.Then
	case *machine.Join:
		s.joins, s.repeatsNames = append(s.joins, n), s.repeatsNames || !n.IsDirect
		s.node(n.Body)
		s.joins = s.joins[:len(s.joins)-1]
		for i, param := range n.Params {
			merged := param.Place
			if names := s.jumped[n]; names != nil {
				merged = names[i]
			}
			s.bind(n.First+machine.Slot(i), merged, param.IsUsed)
		}
		return n.Then
	case *machine.Jump:
		names := make([]name, len(n.Args))
		for i, slot := range n.Args {
			names[i] = s.nameAt(slot)
		}
		s.jumped[n.Join] = names
	}
	return nil
}

// mostNames bounds the names that one match teaches about.
const mostNames = 8

func (s *surveyor) match(m *machine.Match) {
	first, found := len(s.loaded), &surveyed{Match: m}
	for _, subject := range m.Subjects {
		s.node(subject.Value)
	}
	last := len(s.loaded)
	for _, subject := range m.Subjects {
		if subject.Asked != nil {
			s.node(subject.Asked)
		}
	}
	s.loaded, s.matches[m.Fault] = s.loaded[:last], found
	if m.Core.Form == core.Condition || m.Core.Form == core.Logic {
		s.conditions[m.Subjects[0].Value] = m.Positions[0].Place
	}
	mentioned := s.mentioned(m, s.loaded[first:])
	for i := range m.Rows {
		row, outer := &m.Rows[i], len(s.undo)
		for j, binding := range row.Bindings {
			bound := binding.Place
			if load, ok := m.Renews(binding).(*machine.Load); ok {
				bound = s.nameOf[load]
			}
			if binding.Kind == machine.FromPosition && int(binding.Position) < len(m.Subjects) {
				s.answers[bound] = m.Subjects[binding.Position].Value
			}
			s.bind(row.Base+machine.Slot(j), bound, binding.IsUsed)
		}
		for _, n := range mentioned {
			if slot, ok := s.slots[n]; ok && slot != noSlot {
				joins := slices.DeleteFunc(slices.Clone(s.joins), func(j *machine.Join) bool { return slot >= j.Slot })
				found.lessons = append(found.lessons, machine.Lesson{Row: row, Subject: m.Positions[0].Place, Slot: slot, Place: n, Joins: joins})
			}
		}
		s.scope(&row.Scope)
		s.leave(outer)
	}
}

// mentioned returns the names that a match's subjects are made of, by way of `let` too. A subject that is a name is
// narrowed anyway.
func (s *surveyor) mentioned(m *machine.Match, loaded []name) (names []name) {
	for _, n := range loaded[:min(len(loaded), 4*mostNames)] {
		names = append(names, n)
		names = append(names, s.madeOf[n]...)
	}
	for _, subject := range m.Subjects {
		if load, ok := subject.Value.(*machine.Load); ok {
			names = slices.DeleteFunc(names, func(n name) bool { return n == s.nameOf[load] })
		}
	}
	return distinct(names)
}

func distinct(names []name) (kept []name) {
	for _, n := range names {
		if len(kept) < mostNames && n > 0 && !slices.Contains(kept, n) {
			kept = append(kept, n)
		}
	}
	return kept
}
