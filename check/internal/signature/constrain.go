package signature

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
)

// A constrainer turns the code of one recursive group into sets and uses.
type constrainer struct {
	*solver
	schemes []scheme
	group   map[*core.Name]*set
	locals  []binding
	servers machine.Servers          // nil if states are spelled out
	joins   map[*core.Branching]*set // what the statements after a match give
	depth   branchDepth
	skips   int // how many times code has fallen through
}

// A branchDepth counts the choices that a run makes on its way to a piece of code.
type branchDepth int32

type binding struct {
	set   *set
	depth branchDepth
	uses  int32
}

func (c *constrainer) global(global *core.Global) {
	c.locals, c.joins = make([]binding, global.Locals), nil
	c.into(global.Value, c.group[global.Name], nil)
}

func (c *constrainer) define(name *core.Name, values *set) *set {
	c.locals[name.Index].set, c.locals[name.Index].depth = values, c.depth
	return values
}

func (c *constrainer) lookup(name *core.Name) *set {
	if name.IsGlobal {
		if own := c.group[name]; own != nil {
			return own
		}
		return c.instantiate(c.schemes[name.Index])
	}
	local := &c.locals[name.Index]
	local.uses++
	if local.depth == c.depth {
		return local.set
	}
	inBranch := new(set)
	c.attach(local.set, flow{inBranch, true})
	return inBranch
}

// expr returns the set of an expression's values.
func (c *constrainer) expr(e core.Expr) *set {
	if use, ok := e.(*core.Var); ok {
		return c.lookup(use.Name)
	}
	values := new(set)
	c.into(e, values, nil)
	return values
}

// into adds an expression's values to a set. If the expression is all that a function gives on some way, within is not nil.
func (c *constrainer) into(e core.Expr, to *set, within *splitter) {
	switch e := e.(type) {
	case *core.Var:
		c.flow(c.lookup(e.Name), to)
	case *core.Lambda:
		c.add(to, c.lambda(e))
	case *core.Apply:
		receiver := c.expr(e.Receiver)
		for _, message := range e.Messages {
			receiver = c.send(receiver, c.expr(message.Value))
		}
		c.flow(receiver, to)
	case *core.Construct:
		fields := make([]*set, len(e.Fields))
		for i, field := range e.Fields {
			fields[i] = c.expr(field)
		}
		c.add(to, c.data(c.heads.constructors[e.Constructor.ID], fields...))
	case *core.List:
		c.add(to, c.list(e))
	case *core.Int:
		c.add(to, c.data(anyInt))
	case *core.Str:
		c.add(to, c.data(anyStr))
	case *core.Operation:
		c.flow(c.operation(e), to)
	case *core.Primitive:
		c.attach(c.expr(e.Operand), operandTest(e.Operator))
		c.flow(c.outcome(e.Operator), to)
	case *core.Empty:
		c.add(to, c.data(skip))
	case *core.FallThrough:
		c.skips++
		c.flow(c.joins[e.After], to)
	case *core.Wait:
		c.flow(c.wait(c.expr(e.Future)), to)
	case *core.Match:
		c.match(e, to, within)
	case *core.Block:
		c.block(e, to, within)
	case *core.Choice:
		for _, option := range e.Options {
			c.into(option, to, nil)
		}
	case *core.Remark:
		c.into(e.Value, to, within)
	}
}

func (s *solver) send(receiver, message *set) *set {
	u := &send{message: message, result: new(set)}
	s.attach(receiver, u)
	return u.result
}

func (s *solver) wait(future *set) *set {
	content := new(set)
	s.attach(future, wait{content})
	return content
}

func (c *constrainer) list(e *core.List) *value {
	items, tail := new(set), setOf(c.data(nilHead))
	cons := c.data(consHead, items, tail)
	for _, item := range e.Items {
		c.into(item, items, nil)
	}
	if len(e.Items) > 1 {
		c.add(tail, cons)
	}
	return cons
}

func (c *constrainer) operation(e *core.Operation) *set {
	left := c.expr(e.First)
	for _, operand := range e.Rest {
		right, wanted := c.expr(operand.Value), operandTest(operand.Operator)
		c.attach(left, wanted)
		c.attach(right, wanted)
		left = c.outcome(operand.Operator)
	}
	return left
}

func operandTest(operator core.Operator) *test {
	switch {
	case !operator.TakesStr():
		return wantsInt
	case !operator.TakesInt():
		return wantsStr
	default:
		return wantsIntOrStr
	}
}

func (s *solver) outcome(operator core.Operator) *set {
	switch {
	case operator == core.Fail:
		return new(set)
	case operator.IsComparison():
		return setOf(s.data(trueHead), s.data(falseHead))
	case operator.GivesStr():
		return setOf(s.data(anyStr))
	default:
		return setOf(s.data(anyInt))
	}
}

func (c *constrainer) block(e *core.Block, to *set, within *splitter) {
	depth := c.depth
	for _, statement := range e.Statements {
		switch s := statement.(type) {
		case *core.Define:
			for _, definition := range s.Definitions {
				c.define(definition.Name, new(set))
			}
			for _, definition := range s.Definitions {
				c.into(definition.Value, c.locals[definition.Name.Index].set, nil)
			}
		case *core.Send:
			receiver := c.expr(s.Receiver)
			c.define(s.Rest, c.send(receiver, c.define(s.Future, setOf(c.newFuture()))))
		case *core.Bind:
			c.attach(c.expr(s.Future), bind{c.expr(s.Value)})
		case *core.Branching:
			if c.joins == nil {
				c.joins = map[*core.Branching]*set{}
			}
			c.joins[s] = new(set)
			c.into(s.Body, to, within)
			to, within = c.joins[s], nil
			c.depth++
		}
	}
	c.into(e.Result, to, within)
	c.depth = depth
}
