package lower

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/grips/internal/machine"
)

// A decision tree can be exponentially larger than its match, so building one has a budget. A unit of it is one row
// that is carried to one test.
const (
	// usualBudget, for each check and row, keeps the translation linear. A tree that tests each position once needs 1.
	usualBudget = 10
	// wholeBudget is the same for a tree that the plan asks for, which few matches need.
	wholeBudget = 2000
	// mostBudget keeps such a tree within some hundred megabytes.
	mostBudget = 1 << 22
	// leastBudget lets a match of a few rows have its tree whatever its shape.
	leastBudget = 100
)

// A candidate is a row that can still be taken.
type candidate struct {
	row     *machine.Row
	pending checkList // the checks that it has yet to pass
	check   *check    // the one at the position being tested, which is not among them; nil if it takes anything there
}

// A checkCell is a cell of a list of checks. Lists share their tails.
type checkCell struct {
	check *check
	next  checkList
}

// A checkList is the index of its first cell. The zero checkList is empty.
type checkList int32

// buildTrees gives a match its trees, from the layout of its patterns.
func (b *treeBuilder) buildTrees(match *machine.Match) {
	if match.Trees = b.wholeTree(match, usualBudget); match.Trees != nil {
		match.IsLarge = countLeaves(match.Trees[0]) > len(match.Rows)+largeBy
		return
	}
	// Each row's tree sees all the values, also those that an earlier row takes, so it is taken at least when a run takes it.
	match.IsLarge = true
	for _, row := range b.candidates(match) {
		b.budget = math.MaxInt
		match.Trees = append(match.Trees, b.test([]candidate{row}))
		if row.pending == 0 {
			break // It takes anything, so no run tries a later row.
		}
	}
	heads := b.heads
	match.Whole = sync.OnceValue(func() []*machine.Test {
		fresh := treeBuilder{heads: heads}
		fresh.layOut(match.Core)
		if trees := fresh.wholeTree(match, wholeBudget); trees != nil {
			return trees
		}
		return match.Trees
	})
}

// largeBy is how many more leaves than rows a tree that is not large may have. The ways through a large one share
// their sets, which costs a look-up that a few repeated leaves would not repay.
const largeBy = 6

// countLeaves returns the leaves of a tree, and notes in each row how many are its own.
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

// wholeTree returns nil if the one tree takes more than its budget.
func (b *treeBuilder) wholeTree(match *machine.Match, budgetEach int) []*machine.Test {
	size := len(b.checks) + len(b.rows)
	b.budget = leastBudget + max(min(budgetEach*size, mostBudget), usualBudget*size)
	tree := b.test(b.candidates(match))
	if b.budget < 0 {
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
	b.stack, b.cells = b.stack[:0], append(b.cells[:0], checkCell{})
	for i := range match.Rows {
		if b.rows[i+1].isImpossible {
			continue
		}
		var pending checkList
		for c := b.rows[i+1].checks - 1; c >= b.rows[i].checks; c-- {
			pending = b.prepend(&b.checks[c], pending)
		}
		b.stack = append(b.stack, candidate{row: &match.Rows[i], pending: pending})
	}
	return b.stack
}

func (b *treeBuilder) prepend(c *check, next checkList) checkList {
	b.cells = append(b.cells, checkCell{c, next})
	return checkList(len(b.cells) - 1)
}

// test returns the decision tree of some rows, by specialising them to each head at one position, as in Maranget's
// "Compiling pattern matching to good decision trees". It looks where the first of them looks next, as a run does.
// So it never waits for a part that a run does not wait for. It may wait for fewer, which only reaches more rows.
func (b *treeBuilder) test(rows []candidate) *machine.Test {
	if b.budget -= len(rows); len(rows) == 0 || b.budget < 0 {
		return nil
	}
	if rows[0].pending == 0 {
		return b.tests.New(machine.Test{Row: rows[0].row})
	}
	test := b.tests.New(machine.Test{Position: b.cells[rows[0].pending].check.position})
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
	// An edge keeps the rows that need its head, and those that take anything there. The default keeps only the latter.
	indifferent := withHead(rows, 0)
	for i, rest := 0, rows[len(indifferent):]; i < edges && b.budget >= 0; i++ {
		first, top := rest[0].check, len(b.stack)
		fitting := withHead(rest, first.head)
		rest = rest[len(fitting):]
		b.stack = append(append(b.stack, fitting...), indifferent...)
		if general := b.heads.General(first.head); general != first.head { // `Int _` takes each integer literal too.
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
	var without func(list checkList) checkList
	without = func(list checkList) checkList {
		cell := b.cells[list]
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
