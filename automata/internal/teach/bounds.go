package teach

import (
	"math"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
)

// An interval is the integers from low to high.
type interval struct{ low, high int64 }

var everyInt = interval{math.MinInt64, math.MaxInt64}

// mostCounted is more than any run can count to, one step at a time.
const mostCounted = 1 << 62

func (i interval) has(n int64) bool { return i.low <= n && n <= i.high }
func (i interval) isEmpty() bool    { return i.low > i.high }

func (i interval) meet(other interval) interval {
	return interval{max(i.low, other.low), min(i.high, other.high)}
}

// longestList is the length up to which a lesson tells lists apart.
const longestList = 8

// coarse widens an interval, so that a recursion meets finitely many.
func (i interval) coarse() interval {
	if i.low = min(i.low, longestList); i.low < -longestList {
		i.low = math.MinInt64
	}
	if i.high = max(i.high, -longestList); i.high > longestList {
		i.high = math.MaxInt64
	}
	return i
}

// around returns an interval that has the integers below a value, the value, and those above, as far as each is asked for.
func around(value int64, below, at, above bool) interval {
	i := everyInt
	if !below && (at || value == math.MaxInt64) {
		i.low = value
	} else if !below {
		i.low = value + 1
	}
	if !above && (at || value == math.MinInt64) {
		i.high = value
	} else if !above {
		i.high = value - 1
	}
	return i
}

func intOf(atom *machine.Atom) (int64, bool) {
	if atom != nil {
		if literal, ok := atom.Literal.(*core.Int); ok {
			return literal.Value, true
		}
	}
	return 0, false
}

// intsOf returns an interval around the wanted integers within some bounds.
func (t *Teacher) intsOf(w want, bounds interval) interval {
	c, heads := w.cases(), &t.program.Heads
	if len(c.ways(machine.AnyInt, heads)) > 0 {
		for bounds != everyInt && bounds.low < bounds.high && len(c.ways(heads.Int(bounds.low), heads)) == 0 {
			bounds.low++
		}
		return bounds.meet(w.ints)
	}
	listed := interval{math.MaxInt64, math.MinInt64}
	for head, ways := range c.byHead {
		if literal, ok := heads.Literal(head); ok && !literal.IsStr && len(ways) > 0 {
			listed = interval{min(listed.low, literal.Int), max(listed.high, literal.Int)}
		}
	}
	return listed.meet(w.ints)
}

// bounds returns what an integer that a node computes lies within. A literal by itself stays unknown.
func (t *Teacher) bounds(node machine.Node, depth int) interval {
	switch n := node.(type) {
	case *machine.Load:
		if definition := t.definitions[t.nameOf[n]]; definition != nil && t.nameOf[n] != 0 && depth < longestList {
			return t.bounds(definition, depth+1)
		}
	case *machine.Call:
		if t.counts(n) {
			return interval{0, mostCounted}
		}
	case *machine.Compute:
		if size := n.Modulus(); size > 0 {
			return interval{1 - size, size - 1}
		}
		// Arithmetic wraps, so only a small step from a bounded integer is bounded.
		other, literal := n.Against()
		if step, ok := intOf(literal); ok && n.Applies == core.Add && -math.MaxInt32 < step && step < math.MaxInt32 && depth < longestList {
			if b := t.bounds(other, depth+1); b.low >= -mostCounted && b.high <= mostCounted {
				return interval{b.low + step, b.high + step}
			}
		}
	}
	return everyInt
}

// counts reports whether a call gives all its messages to a function like `length`.
func (t *Teacher) counts(call *machine.Call) bool {
	f, body := entered(call)
	if f == nil {
		return false
	}
	isCount, isKnown := t.isCount[f]
	if !isKnown {
		isCount = isCounting(body, f)
		t.isCount[f] = isCount
	}
	return isCount
}

// entered returns the named function that a call gives exactly all its messages to, with its body.
func entered(call *machine.Call) (*machine.Function, machine.Node) {
	callee, ok := call.Receiver.(*machine.Callee)
	if !ok {
		return nil, nil
	}
	var body machine.Node = callee.Function.Lambda
	for range call.Messages {
		lambda, ok := body.(*machine.Lambda)
		if !ok {
			return nil, nil
		}
		body = lambda.Body
	}
	return callee.Function, body
}

// isCounting reports whether each result is 0 or 1, or at most one more than what the function's own call gives.
// Such a result is no larger than the number of calls that a run has made.
func isCounting(node machine.Node, f *machine.Function) bool {
	isBit := func(atom *machine.Atom) bool { n, ok := intOf(atom); return ok && (n == 0 || n == 1) }
	isOwnCall := func(node machine.Node) bool {
		call, ok := node.(*machine.Call)
		if !ok {
			return false
		}
		callee, body := entered(call)
		_, awaitsMore := body.(*machine.Lambda)
		return callee == f && !awaitsMore
	}
	switch n := node.(type) {
	case *machine.Atom:
		return isBit(n)
	case *machine.Compute:
		other, literal := n.Against()
		return n.Applies == core.Add && isBit(literal) && isOwnCall(other)
	case *machine.Match:
		return !slices.ContainsFunc(n.Rows, func(row machine.Row) bool { return !isCounting(row.Body, f) })
	}
	return isOwnCall(node)
}
