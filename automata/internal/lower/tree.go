package lower

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/grips/internal/machine"
)

// How much work a tree may take, for each check and row of its match.
const (
	usualRoom = 10
	wholeRoom = 2000
	mostRoom  = 1 << 22
)

// A candidate is a row that can still be taken.
type candidate struct {
	row     *machine.Row
	pending linkID // the checks that it has yet to pass
	check   *check // the one at the position being tested, which is not among them; nil if it takes anything there
}

// A link is a cell of a list of checks. Lists share their tails.
type link struct {
	check *check
	next  linkID
}

type linkID int32

// grow gives a match its trees, from the layout of its patterns.
func (b *treeBuilder) grow(match *machine.Match) {
	if match.Trees = b.wholeTree(match, usualRoom); match.Trees != nil {
		match.IsLarge = countLeaves(match.Trees[0]) > len(match.Rows)+largeBy
		return
	}
	// Each row's tree sees all the values, also those that an earlier row takes, so it is taken at least when a run takes it.
	match.IsLarge = true
	for _, row := range b.candidates(match) {
		b.room = math.MaxInt
		match.Trees = append(match.Trees, b.test([]candidate{row}))
		if row.pending == 0 {
			break // It takes anything, so no run tries a later row.
		}
	}
	heads := b.heads
	match.Whole = sync.OnceValue(func() []*machine.Test {
		fresh := treeBuilder{heads: heads}
		fresh.layOut(match.Core)
		if trees := fresh.wholeTree(match, wholeRoom); trees != nil {
			return trees
		}
		return match.Trees
	})
}

// largeBy is how many more leaves than rows a tree that is not large may have.
const largeBy = 6

// countLeaves also counts them for each row.
func countLeaves(test *machine.Test) int {
	if test == nil {
		return 0
	}
	if test.Row != nil {
		test.Row.Leaves++
		return 1
	}
	count := countLeaves(test.Default)
	for _, edge := range test.Edges {
		count += countLeaves(edge.Next)
	}
	return count
}

// wholeTree returns nil if the one tree takes more than its room.
func (b *treeBuilder) wholeTree(match *machine.Match, roomEach int) []*machine.Test {
	size := len(b.checks) + len(b.rows)
	b.room = 100 + max(min(roomEach*size, mostRoom), usualRoom*size)
	tree := b.test(b.candidates(match))
	if b.room < 0 {
		return nil
	}
	if tree == nil {
		// No row is possible. Some row tests the first subject, so a run too waits for that before it refuses it.
		tree = b.tests.New(machine.Test{})
	}
	roots := b.roots.Make(1)
	roots[0] = tree
	return roots
}

// candidates leaves out the rows that nothing fits. A run only waits in those, and then goes on to the next.
func (b *treeBuilder) candidates(match *machine.Match) []candidate {
	b.stack, b.links = b.stack[:0], append(b.links[:0], link{})
	for i := range match.Rows {
		if b.rows[i+1].isImpossible {
			continue
		}
		var pending linkID
		for c := b.rows[i+1].checks - 1; c >= b.rows[i].checks; c-- {
			pending = b.prepend(&b.checks[c], pending)
		}
		b.stack = append(b.stack, candidate{row: &match.Rows[i], pending: pending})
	}
	return b.stack
}

func (b *treeBuilder) prepend(c *check, next linkID) linkID {
	b.links = append(b.links, link{c, next})
	return linkID(len(b.links) - 1)
}

// test returns the state in which these rows are left. It looks where the first of them looks next, as a run does.
// So it never waits for a part that a run does not wait for. It may wait for fewer, which only reaches more rows.
func (b *treeBuilder) test(rows []candidate) *machine.Test {
	if b.room -= len(rows); len(rows) == 0 || b.room < 0 {
		return nil
	}
	if rows[0].pending == 0 {
		return b.tests.New(machine.Test{Row: rows[0].row})
	}
	test := b.tests.New(machine.Test{Position: b.links[rows[0].pending].check.position})
	bottom := len(b.stack)
	for _, row := range rows {
		b.stack = append(b.stack, b.extract(row, test.Position))
		if row.pending == 0 {
			break
		}
	}
	rows = b.stack[bottom:]
	slices.SortStableFunc(rows, func(x, y candidate) int { return cmp.Compare(x.head(), y.head()) })

	edges := 0
	for i, row := range rows {
		if row.check != nil && (i == 0 || rows[i-1].head() != row.head()) {
			edges++
		}
	}
	test.Edges = b.edges.Make(edges)
	indifferent := withHead(rows, 0)
	for i, rest := 0, rows[len(indifferent):]; i < edges && b.room >= 0; i++ {
		first, top := rest[0].check, len(b.stack)
		fitting := withHead(rest, first.head)
		rest = rest[len(fitting):]
		b.stack = append(append(b.stack, fitting...), indifferent...)
		if general := b.heads.General(first.head); general != first.head {
			b.stack = append(b.stack, withHead(rows, general)...)
		}
		slices.SortFunc(b.stack[top:], func(x, y candidate) int { return cmp.Compare(x.row.Index, y.row.Index) })
		test.Edges[i] = machine.Edge{Head: first.head, Fields: first.fields, Next: b.test(b.stack[top:])}
		b.stack = b.stack[:top]
	}
	test.Default = b.test(indifferent)
	b.stack = b.stack[:bottom]
	return test
}

// extract takes a row's check at a position out of its list.
func (b *treeBuilder) extract(row candidate, position machine.PositionID) candidate {
	row.check = nil
	var without func(list linkID) linkID
	without = func(list linkID) linkID {
		cell := b.links[list]
		if list == 0 || cell.check.position == position {
			row.check = cell.check
			return cell.next
		}
		if rest := without(cell.next); row.check != nil {
			return b.prepend(cell.check, rest)
		}
		return list
	}
	row.pending = without(row.pending)
	return row
}

func (c candidate) head() machine.Head {
	if c.check == nil {
		return 0
	}
	return c.check.head
}

// withHead returns the rows, of some sorted by head, that have this one.
func withHead(rows []candidate, head machine.Head) []candidate {
	start, _ := slices.BinarySearchFunc(rows, head, func(c candidate, head machine.Head) int { return cmp.Compare(c.head(), head) })
	end := start
	for end < len(rows) && rows[end].head() == head {
		end++
	}
	return rows[start:end]
}
