package protocol

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// An evaluation follows every way from one message.
type evaluation struct {
	*Servers
	steps int // left
	// answers are those given on the way at hand, each with its alternatives.
	answers [][]string
	// open are the functions and globals that the way is inside of. To come back to one is a loop, which adds no way.
	open []core.Expr
	// fork is the last match on the way that the message alone does not decide.
	fork source.Span
	// maker is the last global on the way that is a value, or else the first that has been called in full.
	maker *core.Global
}

// A then takes a value of an expression.
type then func(*value)

func (x *evaluation) eval(e core.Expr, in *env, k then) {
	if x.steps--; x.steps < 0 {
		return
	}
	switch e := e.(type) {
	case *core.Var:
		x.name(e.Name, in, k)
	case *core.Lambda:
		k(&value{kind: function, expr: e, env: in})
	case *core.Apply:
		x.eval(e.Receiver, in, func(receiver *value) { x.apply(receiver, e, 0, in, k) })
	case *core.Construct:
		k(&value{kind: data, head: e.Constructor.Name, fields: x.delayAll(e.Fields, in)})
	case *core.List:
		k(&value{kind: data, head: "Cons", fields: []*value{x.delay(e.Items[0], in), {}}})
	case *core.Int:
		k(&value{kind: data, head: strconv.FormatInt(e.Value, 10)})
	case *core.Str:
		k(&value{kind: data, head: core.Quote(e.Value)})
	case *core.Operation:
		x.operate(e, in, k)
	case *core.Primitive:
		k(resultOf(e.Operator))
	case *core.Empty:
		k(&value{kind: empty})
	case *core.Match:
		x.match(e, in, k)
	case *core.Block:
		x.block(e, in, k)
	case *core.FallThrough:
		for in != nil && in.after != e.After {
			in = in.outer
		}
		if in != nil {
			x.block(in.rest, in.outer, k)
		}
	default:
		k(&value{source: x.quote(e.Span())})
	}
}

func resultOf(operator core.Operator) *value {
	switch {
	case operator == core.Fail:
		return &value{kind: failure}
	case operator.GivesStr():
		return &value{kind: data, head: anyStr}
	}
	return &value{kind: data, head: anyInt}
}

func (x *evaluation) operate(e *core.Operation, in *env, k then) {
	last := e.Rest[len(e.Rest)-1]
	if !last.Operator.IsComparison() {
		k(resultOf(last.Operator))
		return
	}
	// `m == "quit"` says as much of the message as that pattern does.
	left, right := x.delay(e.First, in), x.delay(last.Value, in)
	isEquality := len(e.Rest) == 1 && (last.Operator == core.Equal || last.Operator == core.NotEqual)
	if right.isOfMessage && !left.isOfMessage {
		left, right = right, left
	}
	switch isEquality = isEquality && right.isLiteral(); {
	case isEquality && (left.isLiteral() || slices.Contains(left.refused, right.head)):
		k(truth((left.head == right.head) == (last.Operator == core.Equal)))
		return
	case isEquality && left.isOfMessage && left.kind == unknown:
		left.kind, left.head = data, right.head
		k(truth(last.Operator == core.Equal))
		left.kind, left.head, left.refused = unknown, "", append(left.refused, right.head)
		k(truth(last.Operator != core.Equal))
		left.refused = left.refused[:len(left.refused)-1]
		return
	}
	x.guessing(e.At, func() {
		k(truth(true))
		k(truth(false))
	})
}

func truth(holds bool) *value {
	if holds {
		return &value{kind: data, head: "True"}
	}
	return &value{kind: data, head: "False"}
}

func (x *evaluation) guessing(at source.Span, do func()) {
	before := x.fork
	x.fork = at
	do()
	x.fork = before
}

// inside evaluates the body of a function or a global, unless the way is in that already.
func (x *evaluation) inside(of, body core.Expr, in *env, k then) {
	if slices.Contains(x.open, of) {
		return
	}
	outer, maker := x.open, x.maker
	x.open = append(slices.Clip(outer), of)
	if global := x.ownerOf(of); global != nil && !global.IsBuiltin && (maker == nil || of == global.Value && !isLambda(of)) {
		x.maker = global
	}
	inner := x.open
	x.eval(body, in, func(v *value) {
		x.open = outer
		k(v)
		x.open = inner
	})
	x.open, x.maker = outer, maker
}

func (x *evaluation) name(name *core.Name, in *env, k then) {
	if !name.IsGlobal {
		x.force(in.lookup(name), k)
	} else if global := x.program.Globals[name.Index].Value; isLambda(global) {
		x.eval(global, nil, k)
	} else {
		x.inside(global, global, nil, k)
	}
}

func isLambda(e core.Expr) bool {
	_, ok := e.(*core.Lambda)
	return ok
}

func (x *evaluation) force(v *value, k then) {
	if v.kind == delayed {
		x.inside(v.expr, v.expr, v.env, k)
	} else {
		k(v)
	}
}

// delay keeps the ways of an argument from multiplying with those of its call, unless the call looks at it.
func (x *evaluation) delay(e core.Expr, in *env) (v *value) {
	switch e := e.(type) {
	case *core.Var:
		if !e.Name.IsGlobal {
			return in.lookup(e.Name)
		}
	case *core.Lambda, *core.Int, *core.Str:
		x.eval(e, in, func(given *value) { v = given })
	}
	return cmp.Or(v, &value{kind: delayed, expr: e, env: in})
}

func (x *evaluation) delayAll(all []core.Expr, in *env) []*value {
	values := make([]*value, len(all))
	for i, e := range all {
		values[i] = x.delay(e, in)
	}
	return values
}

// apply sends the messages of a call from one on.
func (x *evaluation) apply(receiver *value, call *core.Apply, next int, in *env, k then) {
	if next == len(call.Messages) || receiver.kind == failure {
		k(receiver)
		return
	}
	switch message := x.delay(call.Messages[next].Value, in); {
	case receiver.kind == function:
		x.send(receiver, message, func(result *value) { x.apply(result, call, next+1, in, k) })
	case receiver.kind == data && message.isOfMessage:
		x.answering([]string{receiver.asAnswer()}, func() { x.apply(&value{kind: empty}, call, next+1, in, k) })
	default:
		k(&value{source: x.quote(call.At)})
	}
}

func (x *evaluation) send(receiver, message *value, k then) {
	lambda := receiver.expr.(*core.Lambda)
	if in := receiver.env.with(lambda.Param, message); isLambda(lambda.Body) {
		x.eval(lambda.Body, in, k)
	} else {
		x.inside(lambda, lambda.Body, in, k)
	}
}

func (x *evaluation) answering(alternatives []string, do func()) {
	before := x.answers
	x.answers = append(slices.Clip(before), alternatives)
	do()
	x.answers = before
}

func (x *evaluation) block(e *core.Block, in *env, k then) {
	before := x.answers
	defer func() { x.answers = before }()
	for i, statement := range e.Statements {
		switch s := statement.(type) {
		case *core.Define:
			in = x.define(s, in)
		case *core.Bind:
			if !s.Future.Name.IsGlobal && in.lookup(s.Future.Name).isOfMessage {
				x.answers = append(slices.Clip(x.answers), x.alternatives(x.delay(s.Value, in)))
			}
		case *core.Branching:
			x.eval(s.Body, &env{after: s, rest: &core.Block{Statements: e.Statements[i+1:], Result: e.Result}, outer: in}, k)
			return
		}
	}
	x.eval(e.Result, in, k)
}

// define also notes the answers of a definition that is run only for those, as in `let _ = answer from x`.
func (x *evaluation) define(s *core.Define, in *env) *env {
	outer := in
	for _, definition := range s.Definitions {
		if !s.IsRecursive {
			in = in.with(definition.Name, x.delay(definition.Value, outer))
		} else {
			in = in.with(definition.Name, &value{kind: delayed, expr: definition.Value})
		}
	}
	for own := in; own != outer; own = own.outer {
		if s.IsRecursive {
			if own.value.env = in; isLambda(own.value.expr) {
				own.value.kind = function
			}
		}
		if own.name.Text != "" || own.value.kind != delayed || !x.mentionsMessage(own.value.expr, in) {
			continue
		}
		var given []string
		x.aside(func(aside *evaluation) {
			aside.force(own.value, func(*value) { given = appendNew(given, slices.Concat(aside.answers...)...) })
		})
		if given != nil {
			x.answers = append(slices.Clip(x.answers), given)
		}
	}
	return in
}

// stepsAside bounds the evaluation of an answer.
const stepsAside = 600

// aside follows some ways without letting them multiply with those of x. It reports whether it has followed all.
func (x *evaluation) aside(do func(*evaluation)) bool {
	steps := min(stepsAside, x.steps/2)
	aside := &evaluation{Servers: x.Servers, steps: steps, open: x.open}
	do(aside)
	x.steps -= 1 + (steps-aside.steps)/4
	return aside.steps >= 0
}

// mostAlternatives is as many answers to one message as a picture can show.
const mostAlternatives = 6

// alternatives returns the constructors that an answer may have, or else its source.
func (x *evaluation) alternatives(answer *value) (all []string) {
	isWhole := x.aside(func(aside *evaluation) {
		aside.force(answer, func(v *value) {
			if v.kind != failure {
				all = appendNew(all, v.asAnswer())
			}
		})
	})
	for _, general := range [...]string{anyInt, anyStr} {
		if slices.Contains(all, general) {
			all = slices.DeleteFunc(all, func(head string) bool { return head != general && head != "" && generalOf(head) == general })
		}
	}
	switch {
	case isWhole && len(all) > 0 && len(all) <= mostAlternatives && !slices.Contains(all, ""):
		return all
	case answer.kind == delayed:
		return []string{x.quote(answer.expr.Span())}
	}
	return []string{cmp.Or(answer.source, "_")}
}

// mentionsMessage looks only so far, since nested expressions would be searched again and again.
func (x *evaluation) mentionsMessage(e core.Expr, in *env) (found bool) {
	left := 40
	var visit func(core.Expr, *env)
	visit = func(e core.Expr, in *env) {
		if left--; left < 0 || found {
			return
		}
		if use, ok := e.(*core.Var); ok && !use.Name.IsGlobal {
			if v := in.lookup(use.Name); v.kind == delayed {
				visit(v.expr, v.env)
			} else {
				found = v.isOfMessage
			}
		}
		core.Children(e, func(part core.Expr) { visit(part, in) })
	}
	visit(e, in)
	return found
}

func appendNew[T comparable](all []T, more ...T) []T {
	for _, item := range more {
		if !slices.Contains(all, item) {
			all = append(all, item)
		}
	}
	return all
}
