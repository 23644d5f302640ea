// Package arena stores very many small records without an allocation for each, and without ever moving one.
package arena

const (
	pageBits = 10
	pageSize = 1 << pageBits
)

// A Table numbers its records from 1, so that the zero ID can mean "none". The zero Table is empty.
type Table[ID ~int32, T any] struct {
	pages []*[pageSize]T
	last  ID
}

// Add stores a record and returns its ID, which is one more than the last.
func (t *Table[ID, T]) Add(record T) ID {
	t.last++
	if int(t.last>>pageBits) == len(t.pages) {
		t.pages = append(t.pages, new([pageSize]T))
	}
	t.pages[t.last>>pageBits][t.last&(pageSize-1)] = record
	return t.last
}

// Start gives the zero ID the zero record, as the first Add would.
func (t *Table[ID, T]) Start() {
	if len(t.pages) == 0 {
		t.pages = append(t.pages, new([pageSize]T))
	}
}

// At returns the record with an ID that Add has given.
func (t *Table[ID, T]) At(id ID) *T { return &t.pages[id>>pageBits][id&(pageSize-1)] }

// Last returns the highest ID, which is also the number of records.
func (t *Table[ID, T]) Last() ID { return t.last }

// Emptied returns an empty table that takes over this one's memory.
func (t *Table[ID, T]) Emptied() Table[ID, T] { return Table[ID, T]{pages: t.pages} }

// CutTo returns a table that takes over this one's memory, with its records up to an ID.
func (t *Table[ID, T]) CutTo(last ID) Table[ID, T] { return Table[ID, T]{pages: t.pages, last: last} }

// A Slab hands out records by pointer. They are freed together. The zero Slab is ready for use.
type Slab[T any] struct {
	free []T
	size int
}

// New stores a record.
func (s *Slab[T]) New(record T) *T {
	stored := &s.Make(1)[0]
	*stored = record
	return stored
}

// Make returns count zeroed records.
func (s *Slab[T]) Make(count int) []T {
	if count > len(s.free) {
		s.size = min(max(2*s.size, 16), pageSize)
		if count > s.size/2 {
			return make([]T, count)
		}
		s.free = make([]T, s.size)
	}
	records := s.free[:count:count]
	s.free = s.free[count:]
	return records
}
