package lower

import (
	"fmt"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// expr picks the rule for an expression.
func (t *translator) expr(e core.Expr) machine.Node {
	t.size = addSize(t.size, 1)
	switch e := e.(type) {
	case *core.Var:
		return t.use(e)
	case *core.Lambda:
		return t.lambda(e, nil, nil)
	case *core.Apply:
		return t.call(e)
	case *core.Construct:
		return t.construct(e)
	case *core.List:
		return t.list(e)
	case *core.Int:
		return t.literal(e, t.Heads.Int(e.Value))
	case *core.Str:
		return t.literal(e, t.Heads.Str(e.Value))
	case *core.Unknown:
		return t.atom(machine.Built, e.At, machine.Unknown)
	case *core.Empty:
		if e.IsImplicit {
			return t.atom(machine.ImplicitSkip, e.At, machine.Empty)
		}
		return t.atom(machine.Built, e.At, machine.Empty)
	case *core.Operation:
		left := t.expr(e.First)
		for _, operand := range e.Rest {
			soFar := source.Span{Start: e.At.Start, End: operand.End}
			compute := t.compute(operand.Operator, soFar, operand.At, left, t.expr(operand.Value))
			if left = compute; operand.IsTight {
				t.sites.SetForm(compute.Operator, machine.Tight)
			}
		}
		return left
	case *core.Primitive:
		return t.compute(e.Operator, e.At, e.OperatorAt, t.expr(e.Operand), nil)
	case *core.Wait:
		t.countWait(e.Future)
		return &machine.Wait{Here: t.here(machine.Waited, e.At), Future: t.use(e.Future)}
	case *core.Match:
		return t.match(e)
	case *core.Block:
		return t.block(e)
	case *core.FallThrough:
		return t.jump(e)
	case *core.Choice:
		choice := &machine.Choice{Here: t.here(machine.Use, e.At)}
		for _, option := range e.Options {
			choice.Options = append(choice.Options, t.expr(option))
		}
		return choice
	case *core.Remark:
		remark := &machine.Remark{Here: t.here(machine.Remarked, e.At), Value: t.expr(e.Value)}
		t.remarks[remark.Site] = e
		return remark
	default:
		panic(fmt.Sprintf("lower: %T is not a core expression", e))
	}
}

// use is the rule for a name: a function or an inline global is copied for the use, and any other is read from its slot.
func (t *translator) use(e *core.Var) machine.Node {
	here := t.here(machine.Use, e.At)
	if function := t.functionOf(e.Name); function != nil {
		isWithin := t.within[function.Group]
		if !isWithin {
			t.size = addSize(t.size, function.Group.Size)
		}
		return t.callees.New(machine.Callee{Here: here, Function: function, IsWithin: isWithin})
	}
	m := t.denotationOf(e.Name)
	if m == nil && t.inlineSizes[e.Name.Index] > 0 {
		t.size = addSize(t.size, t.inlineSizes[e.Name.Index])
		return &machine.Inline{Here: here, Global: &t.Automata[e.Name.Index]}
	}
	if m == nil {
		return t.loads.New(machine.Load{Here: here, Slot: t.Automata[e.Name.Index].Slot})
	}
	m.markUsed()
	m.uses++
	return t.loads.New(machine.Load{Here: here, Slot: m.slot})
}

// function translates a member of a group, with body for what follows its parameters.
func (t *translator) function(function *machine.Function, e *core.Lambda, body func(core.Expr) machine.Node) {
	group, outer := function.Group, t.next
	t.next, t.within[group] = group.Base+machine.Slot(group.Members), true
	function.Lambda = t.lambda(e, function, body)
	if t.scope != nil {
		function.Before, t.scope.Locals = t.scope.Locals, function
	}
	t.next = outer
	delete(t.within, group)
}

// lambda is the rule for `\x -> b`: a state of the automaton, whose first slot holds the message.
func (t *translator) lambda(e *core.Lambda, function *machine.Function, body func(core.Expr) machine.Node) *machine.Lambda {
	lambda := t.lambdas.New(machine.Lambda{Function: function, ParamName: e.Param.Text, IsReturn: e.IsReturn, IsParameter: e.IsParameter})
	lambda.Here, lambda.Base = t.here(machine.Built, e.At), t.next
	lambda.Param = t.sites.Add(machine.Param, e.Param.At, t.site(machine.Received, e.Param.At))
	outer, outerScope, outerLambda := t.message, t.scope, t.lambdaScope
	t.lambdaScope = &lambda.Scope
	t.message, t.scope = t.declare(e.Param, nil), &lambda.Scope
	if inner, ok := e.Body.(*core.Lambda); ok {
		t.size = addSize(t.size, 1)
		next := t.lambda(inner, function, body)
		lambda.Body, next.Before = next, lambda
	} else if body != nil {
		lambda.Body = body(e.Body)
	} else {
		lambda.Body = t.expr(e.Body)
	}
	lambda.BindsOnce = t.message.uses == 1 && bindsAtOnce(e)
	lambda.End, t.next, t.message, t.scope, t.lambdaScope = t.next, lambda.Base, outer, outerScope, outerLambda
	return lambda
}

// bindsAtOnce reports whether a lambda binds its message before any match can branch.
func bindsAtOnce(e *core.Lambda) bool {
	if block, ok := e.Body.(*core.Block); ok {
		for _, statement := range block.Statements {
			switch s := statement.(type) {
			case *core.Branching:
				return false
			case *core.Bind:
				if s.Future.Name == e.Param {
					return true
				}
			}
		}
	}
	return false
}

// countWait notes that the next use of a name only waits for it.
func (t *translator) countWait(future *core.Var) {
	if m := t.denotationOf(future.Name); m != nil {
		m.waits++
	}
}

// call is the rule for `f a b`: each message has a site where it is passed, and one for the result so far.
func (t *translator) call(e *core.Apply) machine.Node {
	call := t.calls.New(machine.Call{Receiver: t.expr(e.Receiver), Messages: t.messages.Make(len(e.Messages))})
	whole := t.sites.Add(machine.Result, e.At, call.Receiver.Where())
	for i, message := range e.Messages {
		result := whole
		if i < len(e.Messages)-1 {
			result = t.sites.Add(machine.Result, source.Span{Start: e.At.Start, End: message.End}, call.Receiver.Where())
		}
		pass := t.sites.Add(machine.Pass, message.Value.Span(), whole)
		call.Messages[i] = machine.Message{Pass: pass, Result: result, Value: t.expr(message.Value)}
	}
	call.Site, call.PassesFuture = whole, t.isMessage(e.Messages[len(e.Messages)-1].Value)
	return call
}

func (t *translator) atom(role machine.Role, at source.Span, head machine.Head) machine.Node {
	return t.atoms.New(machine.Atom{Here: t.here(role, at), Head: head})
}

func (t *translator) literal(e core.Expr, head machine.Head) machine.Node {
	return t.atoms.New(machine.Atom{Here: t.here(machine.Built, e.Span()), Head: head, Literal: e})
}

func (t *translator) build(at source.Span, constructor core.ConstructorID, arity int) *machine.Build {
	return t.builds.New(machine.Build{Here: t.here(machine.Built, at), Head: machine.HeadOf(constructor), Fields: t.definitions.Make(arity)})
}

func (t *translator) field(of *machine.Build, e core.Expr) machine.Definition {
	return machine.Definition{Place: t.sites.Add(machine.Field, e.Span(), of.Site), Value: t.expr(e)}
}

// construct is the rule for `C a b`: each field is a place of its own.
func (t *translator) construct(e *core.Construct) machine.Node {
	if len(e.Fields) == 0 {
		return t.atom(machine.Built, e.At, machine.HeadOf(e.Constructor.ID))
	}
	build := t.build(e.At, e.Constructor.ID, len(e.Fields))
	for i, field := range e.Fields {
		build.Fields[i] = t.field(build, field)
	}
	return build
}

// compute is the rule for an operator: it takes some kinds of value, and gives one.
func (t *translator) compute(operator core.Operator, at, operatorAt source.Span, left, right machine.Node) *machine.Compute {
	compute := t.computes.New(machine.Compute{Operator: t.site(machine.Operator, operatorAt), Applies: operator})
	compute.Site = t.sites.Add(machine.Computed, at, compute.Operator)
	if operator.TakesInt() {
		compute.Takes |= machine.IsInt
	}
	if operator.TakesStr() {
		compute.Takes |= machine.IsStr
	}
	switch {
	case operator.IsComparison():
		compute.Gives = machine.True
	case operator.GivesStr():
		compute.Gives = machine.AnyStr
	case operator != core.Fail:
		compute.Gives = machine.AnyInt
	}
	compute.Left = machine.Operand{Value: left, IsSafe: t.evidentKind(left)&compute.Takes != 0}
	compute.Right = machine.Operand{Value: right, IsSafe: t.evidentKind(right)&compute.Takes != 0}
	if _, literal := compute.Against(); literal != nil && (operator == core.Equal || operator == core.NotEqual) && t.Core.Language.IsCore {
		if _, isNamed := t.Heads.Literal(literal.Head); isNamed {
			compute.Decided = t.sites.AddAs(machine.Decided, machine.Computed, at, compute.Site)
			t.sites.SetForm(compute.Site, machine.Decidable)
		}
	}
	if compute.Modulus() > 0 {
		t.sites.SetForm(compute.Site, machine.Bounded)
	}
	return compute
}

// evidentKind returns the one kind of value that a node gives, if its form says so. Such a node gives no other kind
// whatever its parts do, so a demand for that kind cannot fail and is left out. Its parts are still evaluated.
func (t *translator) evidentKind(node machine.Node) machine.Kinds {
	switch n := node.(type) {
	case *machine.Atom:
		return t.Heads.Kind(n.Head)
	case *machine.Build:
		return machine.IsConstructor
	case *machine.Compute:
		if n.Gives != 0 {
			return t.Heads.Kind(n.Gives)
		}
	}
	return 0
}
