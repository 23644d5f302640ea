package teach

import "example.com/grips/internal/machine"

// A static is a value that is known without the sets: a function with what it sees, or an atom.
type static struct {
	lambda *machine.Lambda
	env    *env
	atom   *machine.Atom
}

// An env has the parameters that are static. Equal ones are the same pointer.
type env struct {
	outer *env
	name  name
	value *static
	size  int
}

// largestEnv ends a recursion that wraps its function in another each time.
const largestEnv = 12

func (e *env) find(n name) *static {
	for ; e != nil; e = e.outer {
		if e.name == n {
			return e.value
		}
	}
	return nil
}

func (e *env) sizeOrZero() int {
	if e == nil {
		return 0
	}
	return e.size
}

// with gives a parameter a value, or none. What it had in an earlier call is forgotten either way.
func (t *Teacher) with(outer *env, n name, value *static) *env {
	if outer.find(n) != nil {
		if outer.name == n {
			return t.with(outer.outer, n, value)
		}
		return t.with(t.with(outer.outer, n, value), outer.name, outer.value)
	}
	if value == nil {
		return outer
	}
	key := env{outer, n, value, outer.sizeOrZero() + value.env.sizeOrZero() + 1}
	if key.size > largestEnv {
		return outer
	}
	if t.envs[key] == nil {
		t.envs[key] = &key
	}
	return t.envs[key]
}

func (t *Teacher) intern(s static) *static {
	if t.statics[s] == nil {
		t.statics[s] = &s
	}
	return t.statics[s]
}

func (t *Teacher) closure(lambda *machine.Lambda, sees *env) *static {
	t.surveyAt(lambda.Site)
	return t.intern(static{lambda: lambda, env: sees})
}

// static returns nil for a node whose value is not known.
func (q question) static(node machine.Node) *static {
	if q.depth++; q.depth > mostDepth {
		return nil
	}
	switch n := node.(type) {
	case *machine.Atom:
		return q.intern(static{atom: n})
	case *machine.Lambda:
		return q.closure(n, q.env)
	case *machine.Callee:
		if int(n.Function.Group.Slot) < len(q.program.Automata) {
			q.env = nil
		}
		return q.closure(n.Function.Lambda, q.env)
	case *machine.Inline:
		q.env = nil
		q.surveyAt(n.Global.Value.Place)
		return q.static(n.Global.Value.Value)
	case *machine.Scope:
		return q.static(n.Body)
	case *machine.Load:
		if definition := q.definitions[q.nameOf[n]]; definition != nil && q.nameOf[n] != 0 {
			return q.static(definition)
		}
		return q.env.find(q.nameOf[n])
	case *machine.Call:
		return q.partial(n)
	}
	return nil
}

// partial returns a function that has had some of its messages.
func (q question) partial(n *machine.Call) *static {
	callee := q.static(n.Receiver)
	for _, message := range n.Messages {
		if q.work++; callee == nil || callee.lambda == nil || q.work > mostWork {
			return nil
		}
		next, ok := callee.lambda.Body.(*machine.Lambda)
		if !ok {
			return nil
		}
		callee = q.closure(next, q.with(callee.env, callee.lambda.Param, q.static(message.Value)))
	}
	return callee
}
