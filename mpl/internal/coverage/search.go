package coverage

import (
	"math"
	"slices"

	"example.com/grips/mpl/internal/syntax"
)

const (
	budgetPerPattern = 200       // steps that each written pattern earns its match
	sharedBudget     = 5_000_000 // further steps, of which a match may take a fifth, for all matches of a program
	maxDepth         = 100_000   // of the search, which recurses once for each test along a row
)

// A row is a list of patterns. Rows share their tails.
type row struct {
	first *pattern
	rest  *row
	tests int // how many of its patterns are not nil
}

func (c *checker) push(p *pattern, rest *row) *row {
	c.budget--
	r := &row{first: p, rest: rest}
	if rest != nil {
		r.tests = rest.tests
	}
	if p != nil {
		r.tests++
	}
	return r
}

func (c *checker) pushAll(patterns []*pattern, rest *row) *row {
	for _, p := range slices.Backward(patterns) {
		rest = c.push(p, rest)
	}
	return rest
}

// A verdict is what a search has found.
type verdict uint8

const (
	covered verdict = iota
	missed
	undecided
)

// search looks for values that none of the rows match. The nil witness stands for a row of wildcards of any length.
func (c *checker) search(rows []*row, depth int) (witness *row, v verdict) {
	if len(rows) == 0 {
		return nil, missed
	}
	var sample *pattern
	for _, r := range rows {
		if r == nil || r.tests == 0 {
			return nil, covered
		} else if sample == nil {
			sample = r.first
		}
	}
	if c.budget -= len(rows); c.budget < 0 || depth > maxDepth {
		return nil, undecided
	}
	switch {
	case sample == nil:
		return c.searchOthers(rows, nil, depth)
	case sample.family == tuples:
		return c.searchWithin(rows, sample, depth)
	case sample.family == records:
		return c.searchRecords(rows, depth)
	}
	var heads []*pattern
	var anything []*row
	byHead := map[head][]*row{}
	for _, r := range rows {
		if r.first == nil {
			anything = append(anything, r)
			continue
		}
		if byHead[r.first.head] == nil {
			heads = append(heads, r.first)
		}
		byHead[r.first.head] = append(byHead[r.first.head], r)
	}
	if absent := c.absent(sample.head, byHead); absent != nil {
		return c.searchOthers(anything, absent, depth)
	}
	for _, h := range heads {
		if witness, v = c.searchWithin(append(byHead[h.head], anything...), h, depth); v != covered {
			break
		}
	}
	return witness, v
}

// searchOthers takes rows that start with a wildcard, for a value that only a wildcard matches.
func (c *checker) searchOthers(rows []*row, value *pattern, depth int) (*row, verdict) {
	for i, r := range rows {
		rows[i] = r.rest
	}
	witness, v := c.search(rows, depth+1)
	return c.push(value, witness), v
}

// searchWithin takes rows that start with the head of sample or with a wildcard, and looks into the arguments.
func (c *checker) searchWithin(rows []*row, sample *pattern, depth int) (*row, verdict) {
	args := make([]*pattern, len(sample.args))
	for i, r := range rows {
		if c.budget < 0 {
			return nil, undecided
		} else if r.first == nil {
			rows[i] = c.pushAll(args, r.rest)
		} else {
			rows[i] = c.pushAll(r.first.args, r.rest)
		}
	}
	witness, v := c.search(rows, depth+1)
	if v != missed {
		return nil, v
	}
	for i := 0; i < len(args) && witness != nil; i++ {
		args[i], witness = witness.first, witness.rest
	}
	return c.push(&pattern{sample.head, args, sample.fields}, witness), missed
}

// searchRecords treats records as tuples of all the fields that any row mentions.
func (c *checker) searchRecords(rows []*row, depth int) (*row, verdict) {
	var fields []field
	place := map[field]int{}
	for _, r := range rows {
		for i := 0; r.first != nil && i < len(r.first.fields); i++ {
			if _, ok := place[r.first.fields[i]]; !ok {
				place[r.first.fields[i]], fields = len(fields), append(fields, r.first.fields[i])
			}
		}
	}
	if c.budget -= len(rows) * len(fields); c.budget < 0 {
		return nil, undecided
	}
	widen := func(p *pattern) *pattern {
		wide := &pattern{head{family: records}, make([]*pattern, len(fields)), fields}
		for i := 0; p != nil && i < len(p.fields); i++ {
			wide.args[place[p.fields[i]]] = p.args[i]
		}
		return wide
	}
	for i, r := range rows {
		rows[i] = c.push(widen(r.first), r.rest)
	}
	return c.searchWithin(rows, widen(nil), depth)
}

// absent returns a pattern of the family whose head is not among those present, or nil if there is none.
func (c *checker) absent(sample head, present map[head][]*row) *pattern {
	if sample.family == constructors {
		for _, m := range c.membersOf(sample.member.Of) {
			if h := (head{family: constructors, member: m}); present[h] == nil {
				return &pattern{head: h, args: []*pattern{nil}}
			}
		}
		return nil
	}
	h := head{family: sample.family}
	if h.family == characters {
		h.value = 'a'
	}
	for whole := 1.0; present[h] != nil; whole++ {
		if h.value++; h.family == doubles {
			h.value = int64(math.Float64bits(whole))
		}
	}
	switch {
	case h.value == 2 && (h.family == lists || h.family == booleans):
		return nil
	case h.value == 1 && h.family == lists:
		return cons(nil, nil)
	}
	return &pattern{head: h}
}

func (c *checker) membersOf(d *syntax.Declaration) []*syntax.Member {
	if c.members[d] == nil {
		c.members[d] = d.VisibleMembers()
	}
	return c.members[d]
}
