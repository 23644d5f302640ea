package signature

import "example.com/grips/internal/core"

// A set holds the values that can be at one place, and the uses that are made of them.
type set struct {
	values    []*value
	uses      []use
	symbol    *symbol // what the outside can put here, if it can
	isExposed bool    // the outside can get these values
	isFull    bool
}

// A valueID numbers the values of one group, in about source order.
type valueID int32

// A value has exactly one of head, function, cell and symbol; or none, if it stands for what a bound left out.
type value struct {
	id        valueID
	isSure    bool  // for a symbol: it has come here on every run, and not only in some branch
	exposures uint8 // for a future: in how many places the outside gets it, up to two
	head      *head
	fields    []*set
	function  *function
	cell      *set // the content of a future
	symbol    *symbol
}

// A function takes its messages into param. If it has arms, they divide its result by the message.
type function struct {
	param, result *set
	arms          []arm
	state         state
	isCurried     bool   // it does nothing before it has another message
	split         *split // nil if the arms are shown whatever they give
}

// A state is a global of a server, as it awaits its message. The zero state is none.
type state struct {
	name   string
	global *core.Global
}

// An arm is the arrow of one branch.
type arm struct {
	message *set // is sent no value: its symbol takes the shape of the branch's pattern
	result  *set
	choice
}

// A use is something done to every value of a set.
type use interface{ meet(*solver, *value) }

// A flow passes values on. One that is made only in some branch makes a symbol unsure.
type flow struct {
	to         *set
	isInBranch bool
}

// A send gives the values of message to a receiver.
type send struct {
	message, result *set
	answers         *set // the constructors among the receivers
}

// A dispatch chooses arms by the message.
type dispatch struct {
	arms      []arm
	result    *set
	isCurried bool
}

// A bind puts values into a future.
type bind struct{ content *set }

// A wait takes them out.
type wait struct{ content *set }

// A leftOver passes on the values that a test does not name. Of a symbol, that may be any.
type leftOver struct {
	test *test
	to   *set
}

// An exposure hands values to the outside.
type exposure struct{}

// A request hands a future to an outside process as its message, for it to bind.
type request struct{}

// A loss is a use that a bound left out of a scheme.
type loss struct{}

// A test is all that one match asks of one part of its subject, or that an operator asks of an operand.
type test struct {
	cases    []*testCase
	byHead   map[*head]*testCase // nil while there are few cases
	other    *set                // what a variable or `_` gets; may be nil
	coverage coverage
	isLoose  bool // it stands for a signature that names less than its global works on
	asked    *set // gets the functions, which are sent a future whose answer is tested; nil if none is sent
	answer   *value
}

// A testCase takes the values of one head apart.
type testCase struct {
	head    *head
	fields  []*set
	isFinal bool // none of them is left for other
}

// A coverage says what becomes of a head that a test does not name.
type coverage uint8

const (
	closed  coverage = iota // it is a fault
	lenient                 // it passes only if another part of the subject has the right shape
	open                    // it passes
)

const fewCases = 8

func (t *test) find(h *head) *testCase {
	if t.byHead != nil {
		return t.byHead[h]
	}
	for _, c := range t.cases {
		if c.head == h {
			return c
		}
	}
	return nil
}

func (t *test) add(c *testCase) {
	t.cases = append(t.cases, c)
	switch {
	case t.byHead != nil:
		t.byHead[c.head] = c
	case len(t.cases) > fewCases:
		t.byHead = map[*head]*testCase{}
		for _, c := range t.cases {
			t.byHead[c.head] = c
		}
	}
}

// The tests of operators have no fields and keep no state, so all groups share them.
var (
	wantsInt      = &test{cases: []*testCase{{head: anyInt}}}
	wantsStr      = &test{cases: []*testCase{{head: anyStr}}}
	wantsIntOrStr = &test{cases: []*testCase{{head: anyInt}, {head: anyStr}}}
)
