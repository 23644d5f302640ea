package lower

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/cycles"
)

// block is the rule for statements: each is a node whose Then is the rest of the block.
func (t *translator) block(e *core.Block) machine.Node {
	var first machine.Node
	var sends []sent
	then, depth, indirectJoins := &first, len(t.shadowed), t.indirectJoins
	for i := 0; i < len(e.Statements); i++ {
		switch s := e.Statements[i].(type) {
		case *core.Define:
			if run := independent(e.Statements[i:]); len(run) > 1 {
				s, i = &core.Define{Definitions: run}, i+len(run)-1
			}
			if define := t.define(s); define != nil {
				*then, then = define, &define.Then
			}
		case *core.Send:
			send := t.send(s)
			sends = append(sends, sent{send, t.denotationOf(s.Future)})
			*then, then = send, &send.Then
		case *core.Bind:
			bind := &machine.Bind{IsReply: t.isMessage(s.Future), Future: t.use(s.Future), Value: t.expr(s.Value)}
			t.passesFutures = t.passesFutures || !bind.IsReply || t.scope != t.lambdaScope
			bind.Keyword = t.sites.Add(machine.Bound, s.KeywordAt, t.site(machine.Bound, s.At))
			*then, then = bind, &bind.Then
		case *core.Branching:
			join := t.join(s)
			*then, then = join, &join.Then
		}
	}
	*then = t.expr(e.Result)
	for _, s := range sends {
		s.IsPassedOn = s.future.uses > s.future.waits
		t.passesFutures = t.passesFutures || s.IsPassedOn
	}
	t.unshadow(depth)
	t.indirectJoins = indirectJoins
	return first
}

type sent struct {
	*machine.Send
	future *denotation
}

// independent returns the values that the leading statements define without using each other. Taken as one statement,
// none of them is evaluated again for each class of another that the plan splits. A run starts them all without
// waiting, so their order means nothing.
func independent(statements []core.Statement) []core.Definition {
	const most = 8 // Each is searched for uses of all before it, which is quadratic.
	var run []core.Definition
	for _, statement := range statements[:min(len(statements), most)] {
		define, ok := statement.(*core.Define)
		if !ok || define.IsRecursive || isLambda(define.Definitions[0].Value) ||
			len(run) > 0 && mayUse(define.Definitions[0].Value, run) {
			break
		}
		if run == nil {
			run = slices.Clip(define.Definitions)
		} else {
			run = append(run, define.Definitions[0])
		}
	}
	return run
}

// mayUse looks only at small expressions, so that nested blocks are not searched again and again.
// Of a larger one it says yes, which only keeps the statements apart.
func mayUse(e core.Expr, definitions []core.Definition) bool {
	budget := 40 // nodes: a line or two
	var visit func(core.Expr)
	visit = func(e core.Expr) {
		use, ok := e.(*core.Var)
		if ok && slices.ContainsFunc(definitions, func(d core.Definition) bool { return d.Name == use.Name }) {
			budget = 0
		}
		if budget--; budget > 0 {
			core.Children(e, visit)
		}
	}
	visit(e)
	return budget <= 0
}

// send is the rule for `r, rest <- e`: the future and the remainder take the next two slots.
func (t *translator) send(s *core.Send) *machine.Send {
	send := &machine.Send{Receiver: t.expr(s.Receiver), Exchange: t.exchange(s.At, s.ArrowAt, machine.Result)}
	send.First, send.Rest = t.next, machine.Binding{Place: t.site(machine.Local, s.Rest.At), Kind: machine.FromRemainder}
	if s.HasArrow {
		t.sites.SetForm(send.Future, machine.WithArrow)
	}
	t.declare(s.Future, nil)
	t.declare(s.Rest, &send.Rest)
	return send
}

// exchange makes the sites of a new future, for a send or for the subject of a match.
func (t *translator) exchange(at, faultAt source.Span, faultRole machine.Role) machine.Exchange {
	future := t.site(machine.Sent, at)
	return machine.Exchange{
		Future: future, Answer: t.sites.Add(machine.Answer, at, future), Remainder: t.sites.Add(machine.Remainder, at, future),
		Message: [1]machine.Message{{Pass: future, Result: t.sites.Add(faultRole, faultAt, future)}},
	}
}

// define is the rule for `let` and `letrec`. It returns nil if there are only functions, since nothing in one runs
// before a Callee names it.
func (t *translator) define(s *core.Define) *machine.Define {
	var functions, values []core.Definition
	if len(s.Definitions) == 1 && !isLambda(s.Definitions[0].Value) {
		values = s.Definitions
	} else {
		for _, definition := range s.Definitions {
			if isLambda(definition.Value) {
				functions = append(functions, definition)
			} else {
				values = append(values, definition)
			}
		}
	}
	for _, definition := range functions {
		t.declare(definition.Name, nil).function = &machine.Function{Name: definition.Name.Text}
	}
	first := t.next
	for _, definition := range values {
		t.declare(definition.Name, nil).isDefined = true
	}
	if len(functions) > 0 {
		t.localFunctions(functions)
	}
	if len(values) == 0 {
		return nil
	}
	define := t.defines.New(machine.Define{First: first, Values: t.definitions.Make(len(values))})
	for i, definition := range values {
		define.Values[i] = machine.Definition{Place: t.site(machine.Local, definition.Name.At), Value: t.expr(definition.Value)}
	}
	define.IsRecursive = s.IsRecursive && slices.ContainsFunc(values, func(d core.Definition) bool { return t.denotationOf(d.Name).uses > 0 })
	return define
}

// localFunctions translates callees first, so that each group's size is known where it is used.
func (t *translator) localFunctions(functions []core.Definition) {
	for _, members := range localGroups(functions) {
		first := functions[members[0]].Name
		group := &machine.Group{
			Place: t.site(machine.Copied, first.At), Slot: t.denotationOf(first).slot,
			Base: t.next, Members: int32(len(members)),
		}
		for i, member := range members {
			function := t.functionOf(functions[member].Name)
			function.Group, function.Member = group, int32(i)
		}
		outer := t.size
		t.size = 0
		for _, member := range members {
			t.function(t.functionOf(functions[member].Name), functions[member].Value.(*core.Lambda), nil)
		}
		group.Size, t.size = t.size, outer
	}
}

// localGroups returns the functions that call each other, as indices, callees first.
func localGroups(functions []core.Definition) [][]cycles.Vertex {
	if len(functions) == 1 {
		return [][]cycles.Vertex{{0}}
	}
	index := make(map[*core.Name]cycles.Vertex, len(functions))
	for i, function := range functions {
		index[function.Name] = cycles.Vertex(i)
	}
	calls := make(cycles.Graph, len(functions))
	for i, function := range functions {
		core.Walk(function.Value, func(e core.Expr) {
			if use, ok := e.(*core.Var); ok {
				if callee, ok := index[use.Name]; ok {
					calls[i] = append(calls[i], callee)
				}
			}
		})
	}
	return cycles.Components(calls)
}
