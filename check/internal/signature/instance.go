package signature

import (
	"cmp"
	"slices"

	"example.com/grips/check/internal/typeprint"
)

// maxUnshared bounds how many sets of an instance take a union that another set takes too.
const maxUnshared = 100

// An instance turns a scheme back into sets and uses, with a fresh set for each variable.
type instance struct {
	*solver
	scheme    scheme
	variables map[valueID]*set
	givers    []*set // by union
	takers    []*set // by union, the latest
	isOpen    []bool // by union: its taker is being built
	unshared  int
}

func (s *solver) instantiate(scheme scheme) *set {
	n := len(scheme)
	in := instance{solver: s, scheme: scheme, givers: make([]*set, n), takers: make([]*set, n), isOpen: make([]bool, n)}
	return in.giver(0)
}

func (in *instance) variable(id valueID) *set {
	if in.variables == nil {
		in.variables = map[valueID]*set{}
	}
	if in.variables[id] == nil {
		in.variables[id] = new(set)
	}
	return in.variables[id]
}

// giver returns a set that holds the values of a union.
func (in *instance) giver(node ref) *set {
	if in.givers[node] != nil {
		return in.givers[node]
	}
	values := new(set)
	in.givers[node] = values
	for _, m := range in.scheme[node] {
		if m.isEcho {
			continue
		}
		switch m.kind {
		case typeprint.Constructor:
			fields := make([]*set, len(m.parts))
			for i, part := range m.parts {
				fields[i] = in.giver(part)
			}
			in.add(values, in.data(m.head, fields...))
		case typeprint.Function:
			in.add(values, in.number(value{function: in.function(m)}))
		case typeprint.Future:
			future := in.newFuture()
			if m.access&waits != 0 {
				in.flow(in.giver(m.parts[0]), future.cell)
			}
			if m.access&binds != 0 {
				in.flow(future.cell, in.taker(m.parts[0]))
			}
			in.add(values, future)
		case typeprint.Variable:
			in.flow(in.variable(m.variable), values)
		case typeprint.Elided:
			in.add(values, in.elided)
		}
	}
	return values
}

func (in *instance) function(m member) *function {
	if len(m.parts) == 2 {
		f := &function{param: in.taker(m.parts[0]), result: in.giver(m.parts[1]), isCurried: m.isCurried, state: m.state}
		// A state of a protocol does not go on after a message that is meant for another state.
		takes := in.scheme.headsAt(m.parts[0])
		if takes != nil && !in.scheme[m.parts[0]][0].isLoose && in.scheme.hasFunction(m.parts[1]) && !slices.ContainsFunc(takes, isPrimitive) {
			f.arms = []arm{{message: f.param, result: f.result, choice: choice{takes: takes}}}
		}
		return f
	}
	f := &function{param: new(set), result: new(set), isCurried: m.isCurried, state: m.state}
	if m.arms != nil {
		f.param = in.taker(m.parts[len(m.parts)-1])
	}
	for i := range len(m.parts) / 2 {
		message := m.parts[2*i]
		a := arm{message: in.taker(message), result: in.giver(m.parts[2*i+1])}
		if m.arms != nil {
			a.choice = m.arms[i]
		} else {
			a.takes = in.scheme.headsAt(message)
			in.attach(f.param, flow{a.message, true})
		}
		in.flow(a.result, f.result)
		f.arms = append(f.arms, a)
	}
	return f
}

func (s scheme) hasFunction(node ref) bool {
	return slices.ContainsFunc(s[node], func(m member) bool { return m.kind == typeprint.Function })
}

// headsAt returns the heads of a union, or nil if it holds anything else.
func (s scheme) headsAt(node ref) (heads []*head) {
	for _, m := range s[node] {
		if m.head != nil {
			heads = append(heads, m.head)
		} else if !m.isHidden {
			return nil
		}
	}
	return heads
}

// taker returns a set whose values are used as those of a union are. Two inputs of one type get separate sets,
// or what a caller asks of a part of one would be asked of the other too.
func (in *instance) taker(node ref) *set {
	union := in.scheme[node]
	if len(union) == 1 && union[0].kind == typeprint.Variable {
		return in.variable(union[0].variable)
	}
	if in.takers[node] != nil && slices.ContainsFunc(union, func(m member) bool { return len(m.parts) > 0 }) {
		if in.unshared++; in.isOpen[node] || in.unshared > maxUnshared {
			return in.takers[node]
		}
	}
	values, t := new(set), new(test)
	in.takers[node], in.isOpen[node] = values, true
	for _, m := range union {
		switch m.kind {
		case typeprint.Constructor:
			c := &testCase{head: m.head, fields: make([]*set, len(m.parts)), isFinal: m.isSpared}
			for i, part := range m.parts {
				c.fields[i] = in.taker(part)
			}
			t.add(c)
			t.isLoose = m.isLoose
		case typeprint.Function:
			for arrow := range slices.Chunk(m.arrows(), 2) {
				in.flow(in.send(values, in.giver(arrow[0])), in.taker(arrow[1]))
			}
		case typeprint.Future:
			if m.access&binds != 0 {
				in.attach(values, bind{in.giver(m.parts[0])})
			}
			if m.access&waits != 0 {
				in.flow(in.wait(values), in.taker(m.parts[0]))
			}
		case typeprint.Variable:
			switch {
			case m.isRest:
				in.attach(values, leftOver{t, in.variable(m.variable)})
			case m.isHidden:
				in.flow(values, in.variable(m.variable))
			default:
				t.other, t.coverage = in.variable(m.variable), open
			}
		case typeprint.Anything:
			t.other, t.coverage = new(set), open
		case typeprint.Elided:
			t.coverage = max(t.coverage, lenient)
			in.attach(values, loss{})
		}
	}
	in.isOpen[node] = false
	switch {
	case len(t.cases) == 2 && t.coverage == closed && t.find(anyInt) != nil && t.find(anyStr) != nil:
		in.attach(values, wantsIntOrStr)
	case t.cases != nil:
		if !in.scheme.hasFunction(node) {
			t.asked = cmp.Or(t.other, new(set))
		}
		in.attach(values, t)
	case t.other != nil:
		in.flow(values, t.other)
	}
	return values
}
