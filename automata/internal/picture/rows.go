package picture

import "example.com/grips/internal/core"

// A rowIndex finds an earlier row of a match that covers a later one.
//
// No list of constructors is ever complete, so a variable can stand for one that no row names. Rows that together
// cover another therefore include one that covers it alone, and looking for that one is exact.
type rowIndex struct {
	rows []core.Row
	// In a long match, the rows before indexed are paths in a tree, whose edges are their heads in source order.
	edges   map[treeEdge]treeNode
	ends    map[treeNode]*core.Row
	indexed int
	steps   int
}

type treeNode int32 // the root is 0

type treeEdge struct {
	from treeNode
	head head
}

const (
	fewRows     = 24
	lookupSteps = 1000 // beyond those along the row itself
)

// covering returns a row before this one that takes all that the patterns do, or nil.
func (x *rowIndex) covering(row int, patterns []core.Pattern) *core.Row {
	if len(x.rows) <= fewRows {
		for i := range row {
			if coversAll(x.rows[i].Patterns, patterns) {
				return &x.rows[i]
			}
		}
		return nil
	}
	if x.edges == nil {
		x.edges, x.ends = make(map[treeEdge]treeNode, len(x.rows)), make(map[treeNode]*core.Row, len(x.rows))
	}
	for ; x.indexed < row; x.indexed++ {
		if end := x.insert(0, x.rows[x.indexed].Patterns); x.ends[end] == nil {
			x.ends[end] = &x.rows[x.indexed]
		}
	}
	x.steps = lookupSteps + size(patterns)
	return x.lookup(0, patterns, nil)
}

func size(patterns []core.Pattern) (nodes int) {
	for i := range patterns {
		nodes += 1 + size(patterns[i].Fields)
	}
	return nodes
}

func (x *rowIndex) insert(at treeNode, patterns []core.Pattern) treeNode {
	for i := range patterns {
		edge := treeEdge{at, headOf(&patterns[i])}
		next, ok := x.edges[edge]
		if !ok {
			next = treeNode(len(x.edges) + 1)
			x.edges[edge] = next
		}
		at = x.insert(next, patterns[i].Fields)
	}
	return at
}

// A remainder is the patterns that come after those in hand.
type remainder struct {
	patterns []core.Pattern
	next     *remainder
}

func (x *rowIndex) lookup(at treeNode, patterns []core.Pattern, later *remainder) *core.Row {
	for len(patterns) == 0 {
		if later == nil {
			return x.ends[at]
		}
		patterns, later = later.patterns, later.next
	}
	if x.steps--; x.steps < 0 {
		return nil
	}
	own := headOf(&patterns[0])
	if next, ok := x.edges[treeEdge{at, own}]; ok {
		if row := x.lookup(next, patterns[0].Fields, &remainder{patterns[1:], later}); row != nil {
			return row
		}
	}
	for _, wide := range [...]head{own.wider(), {kind: core.Anything}} {
		if wide == own {
			continue
		}
		if next, ok := x.edges[treeEdge{at, wide}]; ok {
			if row := x.lookup(next, patterns[1:], later); row != nil {
				return row
			}
		}
	}
	return nil
}
