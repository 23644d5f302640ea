package protocol

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/cycles"
)

// A State is a function that awaits a message, whatever data it has.
type State struct {
	Name   string
	Global *core.Global
	Edges  []Edge
	IsCut  bool // its ways were too many
	lambda *core.Lambda
	// isNamed says that it is a definition, or all that one gives.
	isNamed  bool
	variants []string
	index    cycles.Vertex
}

// An Edge is a message with its answers, which may be none.
type Edge struct {
	Label, Answer string
	// To is nil if the process ends, or if it becomes what Beyond quotes.
	To     *State
	Beyond string
	// Fork is where something other than the message has last decided on the way.
	Fork source.Span
}

type stateKey struct {
	lambda *core.Lambda
	global *core.Global
}

// A madeKey is a function with the functions that it holds.
type madeKey struct {
	lambda  *core.Lambda
	variant string
}

// A visit is a state with the functions that it holds, whose edges are yet to be found.
type visit struct {
	state *State
	env   *env
}

const (
	stepsOfState = 20_000
	mostVariants = 12
	mostAnswers  = 4 // to one message
	keptDepth    = 2
)

// enter returns the state that a function is. If it holds functions, as a generic server holds its handler, it is named
// after the global that has put it together.
func (s *Servers) enter(v *value, maker *core.Global) *State {
	var variant strings.Builder
	lambda, kept := v.expr.(*core.Lambda), s.withoutData(v.env, keptDepth, &variant)
	key := stateKey{lambda, s.ownerOf(lambda)}
	made := madeKey{lambda, variant.String()}
	if _, isPlain := s.parameters[lambda]; s.made[made] == nil && isPlain && made.variant != "" && maker != nil && !isLambda(maker.Value) {
		s.made[made] = maker
	}
	if key.global = cmp.Or(s.made[made], key.global); key.global.IsBuiltin {
		key.global = cmp.Or(maker, key.global)
	}
	state := s.states[key]
	if state == nil {
		state = &State{Global: key.global, lambda: lambda, index: cycles.Vertex(len(s.all))}
		state.Name, state.isNamed = s.nameOf(key)
		s.states[key], s.all = state, append(s.all, state)
	}
	if !slices.Contains(state.variants, variant.String()) && len(state.variants) < mostVariants {
		state.variants, s.pending = append(state.variants, variant.String()), append(s.pending, visit{state, kept})
	}
	return state
}

// withoutData forgets all but the functions and the states in an env, and writes down which those are.
func (s *Servers) withoutData(in *env, depth int, variant *strings.Builder) (kept *env) {
	copies, end := map[*env]*env{}, &kept
	for ; in != nil; in = in.outer {
		own := &env{name: in.name, after: in.after, rest: in.rest, value: in.value}
		if copies[in], *end, end = own, own, &own.outer; in.name != nil && !s.mayAwait(in.value) {
			own.value = &value{source: s.sourceOf(in)}
		}
	}
	for own := kept; own != nil; own = own.outer {
		if own.name == nil || own.value.kind == unknown {
			continue
		}
		held := *own.value
		if own.value = &held; copies[held.env] != nil { // It is defined here, and so is the same at every entry.
			held.env = copies[held.env]
		} else if fmt.Fprint(variant, held.expr.Span().Start, " "); depth > 1 {
			held.env = s.withoutData(held.env, depth-1, variant)
		} else {
			held.env = nil
		}
	}
	return kept
}

// sourceOf says what a name holds in the user's words, which a name of the prelude is not.
func (s *Servers) sourceOf(name *env) string {
	switch {
	case !s.program.Sources.IsBuiltin(name.name.At):
		return name.name.Text
	case name.value.kind == delayed:
		return s.quote(name.value.expr.Span())
	}
	return cmp.Or(name.value.asAnswer(), name.value.source)
}

// mayAwait reports whether a value is written as a function, or as one that has too few arguments.
func (s *Servers) mayAwait(v *value) bool {
	if v.kind != delayed {
		return v.kind == function
	}
	return s.awaits(v.expr, v.env, 3)
}

func (s *Servers) awaits(e core.Expr, in *env, depth int) bool {
	given := 0
	switch form := e.(type) {
	case *core.Lambda:
		return true
	case *core.Block:
		return s.awaits(form.Result, in, depth)
	case *core.Apply:
		e, given = form.Receiver, len(form.Messages)
	}
	use, ok := e.(*core.Var)
	if !ok || depth == 0 {
		return false
	}
	if !use.Name.IsGlobal {
		return in.lookup(use.Name).kind == function && given < len(chain(in.lookup(use.Name).expr))
	}
	body := s.program.Globals[use.Name.Index].Value
	for lambda, ok := body.(*core.Lambda); ok && given > 0; lambda, ok = body.(*core.Lambda) {
		body, given = lambda.Body, given-1
	}
	return given == 0 && s.awaits(body, nil, depth-1)
}

// chain returns the lambdas that an expression starts with.
func chain(e core.Expr) (all []*core.Lambda) {
	for lambda, ok := e.(*core.Lambda); ok; lambda, ok = lambda.Body.(*core.Lambda) {
		all = append(all, lambda)
	}
	return all
}

// explore finds the edges of a state.
func (s *Servers) explore(v visit) {
	s.message = &value{isOfMessage: true}
	x := &evaluation{Servers: s, steps: stepsOfState}
	x.eval(v.state.lambda.Body, v.env.with(v.state.lambda.Param, s.message), func(result *value) { x.arrive(v.state, result, nil) })
	v.state.IsCut = v.state.IsCut || x.steps < 0
}

// dropGuesses leaves out where a message goes if nothing is known of the functions that the state holds, if something is.
func (s *State) dropGuesses() {
	isKnown := map[string]bool{}
	for i := 0; i < len(s.Edges) && len(s.variants) > 1; i++ {
		isKnown[s.Edges[i].Label] = isKnown[s.Edges[i].Label] || s.Edges[i].To != nil
	}
	s.Edges = slices.DeleteFunc(s.Edges, func(e Edge) bool { return isKnown[e.Label] && e.Beyond != "" && e.Beyond != failed })
}

const failed = "fail"

// arrive goes past the functions that only answer a future, to the next state.
func (x *evaluation) arrive(from *State, v *value, passed []core.Expr) {
	edge := Edge{Label: x.message.label(), Fork: x.fork}
	switch v.kind {
	case function:
		if lambda := v.expr.(*core.Lambda); x.onlyAnswers(v) && len(x.answers) < mostAnswers && !x.isStream(lambda, passed) {
			maker := x.maker
			x.send(v, &value{isOfMessage: true}, func(next *value) { x.arrive(from, next, append(slices.Clip(passed), lambda)) })
			x.maker = maker
			return
		}
		edge.To = x.enter(v, x.maker)
	case data:
		x.answering([]string{v.asAnswer()}, func() { x.addEdges(from, edge, 0) })
		return
	case failure:
		edge.Beyond = failed
	case unknown:
		edge.Beyond = cmp.Or(v.source, "…")
	}
	x.addEdges(from, edge, 0)
}

// addEdges adds one for each combination of the answers from one on.
func (x *evaluation) addEdges(from *State, edge Edge, next int) {
	if x.steps--; next < len(x.answers) {
		for _, answer := range x.answers[next] {
			longer := edge
			if longer.Answer = strings.TrimPrefix(edge.Answer+", "+answer, ", "); x.steps >= 0 {
				x.addEdges(from, longer, next+1)
			}
		}
		return
	}
	fork := edge.Fork
	if edge.Fork = (source.Span{}); !x.isDrawn[drawn{from, edge}] {
		x.isDrawn[drawn{from, edge}], edge.Fork = true, fork
		from.Edges = append(from.Edges, edge)
	}
}

type drawn struct {
	from *State
	edge Edge
}

// onlyAnswers reports whether a function takes its message for a future and binds it, without testing it.
func (x *evaluation) onlyAnswers(v *value) bool {
	message, ways, isReply := &value{isOfMessage: true}, 0, true
	x.aside(func(aside *evaluation) {
		aside.send(v, message, func(result *value) {
			ways, isReply = ways+1, isReply && message.kind == unknown && (len(aside.answers) > 0 || result.kind == failure)
		})
	})
	return isReply && ways > 0
}

// isStream reports whether a function that only answers is a state all the same, since it is all that a global does.
func (x *evaluation) isStream(lambda *core.Lambda, passed []core.Expr) bool {
	global := x.ownerOf(lambda)
	if _, isParameter := x.parameters[lambda]; isParameter && x.survey(global).namesItself {
		return true
	}
	return x.maker != nil && x.survey(x.maker).namesItself && (len(passed) > 0 || x.isStart[stateKey{lambda, x.maker}])
}

// start returns the state in which a global awaits its first message, or nil.
func (s *Servers) start(global *core.Global) (state *State) {
	s.message = &value{}
	x, lambdas := &evaluation{Servers: s, steps: stepsOfState}, chain(global.Value)
	take := func(v *value) {
		if v.kind == function && state == nil {
			state = s.enter(v, cmp.Or(x.maker, global))
			s.isStart[stateKey{state.lambda, global}] = true
		}
	}
	if len(lambdas) == 0 {
		x.inside(global.Value, global.Value, nil, take)
		return state
	}
	// What it gives in the end may be the state, as it is in `counter n = let top = … in \m -> …`.
	if _, isPartial := s.entries[global]; !isPartial {
		x.inside(lambdas[len(lambdas)-1], lambdas[len(lambdas)-1].Body, nil, func(v *value) {
			if v.kind == function && (s.ownerOf(v.expr) == global || s.survey(global).namesItself) && lambdas[len(lambdas)-1].IsParameter && !s.testsLast(lambdas) {
				take(v)
			}
		})
	}
	if state == nil {
		take(&value{kind: function, expr: lambdas[s.messageOf(global, lambdas)]})
	}
	return state
}

// messageOf returns which parameter is the message: the first that the uses of the global leave open.
func (s *Servers) messageOf(global *core.Global, lambdas []*core.Lambda) int {
	if entry, ok := s.entries[global]; ok {
		return entry.given
	}
	if written := slices.IndexFunc(lambdas, func(l *core.Lambda) bool { return !l.IsParameter }); written >= 0 {
		return written
	}
	return len(lambdas) - 1
}

// testsLast reports whether a function starts with a match on its last parameter.
func (s *Servers) testsLast(lambdas []*core.Lambda) bool {
	last := lambdas[len(lambdas)-1]
	body := last.Body
	if block, ok := body.(*core.Block); ok {
		if branching, ok := block.Statements[0].(*core.Branching); ok {
			body = branching.Body
		}
	}
	m, ok := body.(*core.Match)
	return ok && slices.ContainsFunc(m.Subjects, func(e core.Expr) bool { use, ok := e.(*core.Var); return ok && use.Name == last.Param })
}
