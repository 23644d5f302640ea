package syntax

import "example.com/grips/internal/support/arena"

// A stack gathers the items of the lists that are being parsed, so that each list is allocated once, at its final size.
type stack[T any] struct {
	items []T
	slab  arena.Slab[T]
}

func (s *stack[T]) mark() int { return len(s.items) }

func (s *stack[T]) push(item T) { s.items = append(s.items, item) }

// collect removes and returns what was pushed since mark.
func (s *stack[T]) collect(mark int) []T {
	if len(s.items) == mark {
		return nil
	}
	list := s.slab.Make(len(s.items) - mark)
	copy(list, s.items[mark:])
	s.items = s.items[:mark]
	return list
}
