package teach

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/run"
)

// A test is a comparison, or a call that may give True or False, with the lambdas around it.
type test struct {
	node   machine.Node
	scopes []*machine.Scope
}

// mostWorlds is the number of bits in machine.Worlds.
const mostWorlds = 16

// Agreement returns the one that a test is in.
func (t *Teacher) Agreement(site machine.SiteID) *machine.Agreement {
	t.surveyAt(site)
	return t.agreements[site]
}

// A member is a test as a function of the one thing that its group is about.
type member struct {
	test
	// against is the literal of a comparison that has one, and otherwise the integer 0: the subject is then the order
	// of the two operands, or whether a call gives True.
	against    run.Scalar
	operator   core.Operator
	isReversed bool
}

func (m member) holds(subject run.Scalar) bool {
	order := cmp.Compare(subject.Int, m.against.Int)
	if order == 0 && subject != m.against {
		order = 1
	}
	if m.isReversed {
		order = -order
	}
	return m.operator.Holds(order)
}

// agree groups the tests of one global by their subjects.
func (t *Teacher) agree(tests []test) {
	var subjects []string
	groups, bounds := map[string][]member{}, map[string]interval{}
	for _, one := range tests {
		subject, m, within := t.memberOf(one)
		if subject == "" {
			continue
		}
		if groups[subject] == nil {
			subjects = append(subjects, subject)
		}
		groups[subject], bounds[subject] = append(groups[subject], m), within
	}
	for _, subject := range subjects {
		if group := groups[subject]; len(group) > 1 || bounds[subject] != everyInt {
			t.addAgreement(group, bounds[subject])
		}
	}
}

func (t *Teacher) memberOf(one test) (subject string, m member, bounds interval) {
	n, ok := one.node.(*machine.Compute)
	if !ok {
		return prefixed("call", t.spell(one.node, 0)), member{test: one, operator: core.Greater}, everyInt
	}
	m = member{test: one, operator: n.Applies}
	if other, literal := n.Against(); literal != nil {
		m.against, m.isReversed = scalarOf(literal), literal == n.Left.Value && other != n.Left.Value
		if bounds = t.bounds(other, 0); bounds != everyInt {
			return prefixed("value", cmp.Or(t.spell(other, 0), fmt.Sprint(n.Site))), m, bounds
		}
		return prefixed("value", t.spell(other, 0)), m, bounds
	}
	left, right := t.spell(n.Left.Value, 0), t.spell(n.Right.Value, 0)
	if m.isReversed = left > right; left == "" || right == "" {
		return "", m, everyInt
	}
	return "order " + min(left, right) + " " + max(left, right), m, everyInt
}

func prefixed(prefix, spelling string) string {
	if spelling == "" {
		return ""
	}
	return prefix + " " + spelling
}

func scalarOf(atom *machine.Atom) run.Scalar {
	if text, ok := atom.Literal.(*core.Str); ok {
		return run.Scalar{IsStr: true, Str: text.Value}
	}
	value, _ := intOf(atom)
	return run.Scalar{Int: value}
}

// spell gives equal texts only to expressions that have equal values in one evaluation of a scope, and none to one
// that is large or of another form. A call gives the same each time unless it binds a future twice, which is a fault.
func (t *Teacher) spell(node machine.Node, depth int) string {
	const deepest = 4
	var parts []machine.Node
	text := ""
	switch n := node.(type) {
	case *machine.Load:
		if t.nameOf[n] == 0 {
			return ""
		}
		return fmt.Sprint("x", t.nameOf[n])
	case *machine.Callee:
		return fmt.Sprint("f", n.Function.Lambda.Site)
	case *machine.Inline:
		return fmt.Sprint("g", n.Global.Slot)
	case *machine.Atom:
		if n.Literal != nil {
			return fmt.Sprintf("%#v", scalarOf(n))
		} else if n.Head != machine.Unknown {
			return fmt.Sprint("h", n.Head)
		}
	case *machine.Compute:
		if text, parts = fmt.Sprint("o", int(n.Applies)), []machine.Node{n.Left.Value}; n.Right.Value != nil {
			parts = append(parts, n.Right.Value)
		}
	case *machine.Call:
		text, parts = "call", []machine.Node{n.Receiver}
		for _, message := range n.Messages {
			parts = append(parts, message.Value)
		}
	}
	if len(parts) == 0 || depth == deepest {
		return ""
	}
	for _, part := range parts {
		spelled := t.spell(part, depth+1)
		if spelled == "" {
			return ""
		}
		text += " " + spelled
	}
	return "(" + text + ")"
}

// addAgreement finds the worlds by trying a value from each stretch between the literals. Any value that the subject
// can have makes the tests answer as one of those does.
func (t *Teacher) addAgreement(group []member, bounds interval) {
	group = group[:min(len(group), 4*mostWorlds)]
	var samples []run.Scalar
	for _, m := range group {
		// Wrapping at the ends only adds a sample.
		samples = append(samples, m.against, run.Scalar{Int: m.against.Int - 1}, run.Scalar{Int: m.against.Int + 1})
	}
	if bounds != everyInt {
		samples = slices.DeleteFunc(append(samples, run.Scalar{Int: bounds.low}), func(s run.Scalar) bool { return s.IsStr || !bounds.has(s.Int) })
	}
	agreement := &machine.Agreement{Site: group[0].node.Where(), Holds: map[machine.SiteID]machine.Worlds{}, Conditions: map[machine.SiteID]bool{}}
	seen, scopes := map[uint64]bool{}, group[0].scopes
	for _, sample := range samples {
		var answers uint64
		for i, m := range group {
			if m.holds(sample) {
				answers |= 1 << i
			}
		}
		if seen[answers] {
			continue
		}
		if len(seen) == mostWorlds {
			return
		}
		world := machine.Worlds(1) << len(seen)
		seen[answers], agreement.All = true, agreement.All|world
		for i, m := range group {
			agreement.Holds[m.node.Where()] |= world * machine.Worlds(answers>>i&1)
		}
	}
	for _, m := range group {
		for len(scopes) > len(m.scopes) || scopes[len(scopes)-1] != m.scopes[len(scopes)-1] {
			scopes = scopes[:len(scopes)-1]
		}
	}
	agreement.Scope = scopes[len(scopes)-1]
	for _, m := range group {
		site := m.node.Where()
		t.agreements[site] = agreement
		if _, isCall := m.node.(*machine.Call); isCall && t.conditions[m.node] != 0 {
			subject := t.conditions[m.node]
			t.agreements[subject], agreement.Holds[subject], agreement.Conditions[site] = agreement, agreement.Holds[site], true
		}
	}
}
