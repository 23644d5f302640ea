package desugar

import "example.com/grips/internal/core"

// A slab hands out parts of larger allocations. They start small, so that a small program pays little.
type slab[T any] struct {
	free []T
	size int
}

const largestSlab = 1024

func (s *slab[T]) many(count int) []T {
	if count > len(s.free) {
		s.size = min(max(2*s.size, 8), largestSlab)
		if count > s.size/4 {
			return make([]T, count)
		}
		s.free = make([]T, s.size)
	}
	part := s.free[:count:count]
	s.free = s.free[count:]
	return part
}

func (s *slab[T]) new(value T) *T {
	place := &s.many(1)[0]
	*place = value
	return place
}

// slabs has one slab for each part of core that is common.
type slabs struct {
	names       slab[core.Name]
	nameLists   slab[*core.Name]
	vars        slab[core.Var]
	lambdas     slab[core.Lambda]
	applies     slab[core.Apply]
	messages    slab[core.Message]
	constructs  slab[core.Construct]
	lists       slab[core.List]
	exprs       slab[core.Expr]
	ints        slab[core.Int]
	strs        slab[core.Str]
	operations  slab[core.Operation]
	operands    slab[core.Operand]
	blocks      slab[core.Block]
	statements  slab[core.Statement]
	defines     slab[core.Define]
	definitions slab[core.Definition]
	branchings  slab[core.Branching]
	falls       slab[core.FallThrough]
	matches     slab[core.Match]
	rows        slab[core.Row]
	patterns    slab[core.Pattern]
}
