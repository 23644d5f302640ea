package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/support/arena"
)

// slabs has one slab for each part of core that is common.
type slabs struct {
	names       arena.Slab[core.Name]
	nameLists   arena.Slab[*core.Name]
	vars        arena.Slab[core.Var]
	lambdas     arena.Slab[core.Lambda]
	applies     arena.Slab[core.Apply]
	messages    arena.Slab[core.Message]
	constructs  arena.Slab[core.Construct]
	lists       arena.Slab[core.List]
	exprs       arena.Slab[core.Expr]
	ints        arena.Slab[core.Int]
	strs        arena.Slab[core.Str]
	operations  arena.Slab[core.Operation]
	operands    arena.Slab[core.Operand]
	blocks      arena.Slab[core.Block]
	statements  arena.Slab[core.Statement]
	defines     arena.Slab[core.Define]
	definitions arena.Slab[core.Definition]
	branchings  arena.Slab[core.Branching]
	falls       arena.Slab[core.FallThrough]
	matches     arena.Slab[core.Match]
	rows        arena.Slab[core.Row]
	patterns    arena.Slab[core.Pattern]
}
