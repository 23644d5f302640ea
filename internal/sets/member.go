package sets

import (
	"math"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
)

// searchLimit is the most members of a set that is searched one by one.
const searchLimit = 8

// An index is an open-addressed table of the facts of a large set, those that widening has merged included.
type index struct {
	entries []entry
	count   int32
}

type entry struct {
	value ValueID
	fact  FactID
}

// Reset empties the store for a round, and keeps its memory.
func (s *Store) Reset(program *machine.Program, p *plan.Plan) {
	clear(s.indexes)
	atoms := s.Values.Emptied()
	if s.Program == program { // No round changes them, and a region's would take less time than making them.
		atoms = s.Values.CutTo(ValueID(program.Heads.Last()))
	}
	*s = Store{
		Program: program, Plan: p, indexes: s.indexes[:0],
		Sets: s.Sets.Emptied(), Facts: s.Facts.Emptied(), Values: atoms, Closures: s.Closures.Emptied(),
		Frames: s.Frames.Emptied(), Links: s.Links.Emptied(), Contexts: s.Contexts.Emptied(), Demands: s.Demands.Emptied(),
		LeftOvers: map[DemandID]LeftOver{}, Choices: map[FactID]Choice{},
		Copies: map[machine.SiteID]int32{}, Sharers: map[*machine.Group]int32{}, Dispatchers: map[machine.SiteID]bool{},
	}
	for head := machine.Head(atoms.Last()); head < program.Heads.Last(); head++ {
		s.Values.Add(Value{Head: head + 1})
	}
}

func filterBit(value ValueID) uint16 { return 1 << (value & 15) }

// Find returns the fact that a value is in a set, or none. A set gets its index only if it is searched.
func (s *Store) Find(set *Set, value ValueID) FactID {
	if set.count > searchLimit || set.index != 0 {
		return s.indexOf(set).slot(value).fact
	}
	if set.filter&filterBit(value) == 0 {
		return 0
	}
	for id := set.last; ; {
		fact := s.Facts.At(id)
		if fact.Value == value {
			return id
		}
		if id = fact.next; id == set.last {
			return 0
		}
	}
}

func (s *Store) indexOf(set *Set) *index {
	if set.index == 0 {
		s.indexes = append(s.indexes, index{entries: make([]entry, 4*searchLimit)})
		set.index = int32(len(s.indexes))
		for member := range s.Members(s.Facts.At(set.last).Set) {
			s.indexes[set.index-1].put(s.Facts.At(member).Value, member)
		}
	}
	return &s.indexes[set.index-1]
}

// Insert records a fact that Find does not know, and returns it with the size of the set, counted up to 255.
// It is no member until Show is called, or else Hide.
func (s *Store) Insert(id SetID, set *Set, value ValueID, why Reason) (fact FactID, size uint8) {
	fact = s.Facts.Add(Fact{Set: id, Value: value, Reason: why})
	set.filter |= filterBit(value)
	if set.count < math.MaxUint8 {
		set.count++
	}
	if set.index != 0 {
		s.indexes[set.index-1].put(value, fact)
	}
	return fact, set.count
}

// Show makes a fact a member of its set.
func (s *Store) Show(set *Set, id FactID, kind machine.Kinds) {
	fact := s.Facts.At(id)
	if fact.next = id; set.last != 0 {
		last := s.Facts.At(set.last)
		fact.next, last.next = last.next, id
	}
	set.last = id
	set.Kinds |= kind
}

// Hide lets Find know a fact that is no member of its set, which must have some.
func (s *Store) Hide(set *Set, id FactID) {
	if set.index == 0 {
		s.indexOf(set).put(s.Facts.At(id).Value, id)
	}
}

// IsShown reports whether the fact is a member of its set.
func (f *Fact) IsShown() bool { return f.next != 0 }

func (x *index) slot(value ValueID) *entry {
	const golden = 0x9E3779B97F4A7C15
	for at := uint64(value) * golden >> 32; ; at++ {
		if e := &x.entries[at&uint64(len(x.entries)-1)]; e.value == value || e.value == 0 {
			return e
		}
	}
}

func (x *index) put(value ValueID, fact FactID) {
	if x.count++; int(x.count)*4 > len(x.entries)*3 {
		old := x.entries
		x.entries = make([]entry, 4*len(old))
		for _, e := range old {
			if e.value != 0 {
				*x.slot(e.value) = e
			}
		}
	}
	*x.slot(value) = entry{value, fact}
}
