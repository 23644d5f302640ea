package picture

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
)

// Warnings returns the dead branches, unreachable statements and diverging calls in the user's code, in source order.
func Warnings(program *core.Program) []diag.Diagnostic {
	w := &warner{program: program, globals: map[*core.Name]*part{}}
	w.visit, w.name = w.expr, func(name *core.Name, p *part) { w.locals[name.Index].part = p }
	for _, global := range program.Globals {
		if !global.IsBuiltin {
			w.check(global)
		}
	}
	diag.Sort(w.found)
	return w.found
}

// A warner walks each global once, knowing what the enclosing branches have tested.
type warner struct {
	knowledge
	program *core.Program
	found   []diag.Diagnostic
	muted   int // code that is already reported as dead gets no more warnings

	global  *core.Global
	arity   int
	locals  []local
	globals map[*core.Name]*part
	joins   []join
	// Only a global with both can diverge.
	recurses, oversupplies bool

	// These are made once, since they are passed on for every node.
	visit func(core.Expr)
	name  func(*core.Name, *part)
}

type local struct {
	part      *part
	isDefined bool
	arity     int // of a definition: the messages that it takes before it does anything
}

// A join is a match that statements follow, and that is being walked.
type join struct {
	*core.Branching
	isReached bool
}

func (w *warner) warn(d diag.Diagnostic) {
	if w.muted == 0 && d.At.IsValid() {
		w.found = append(w.found, d)
	}
}

func (w *warner) check(global *core.Global) {
	w.global, w.arity, w.recurses, w.oversupplies = global, arity(global.Value), false, false
	w.locals = append(w.locals[:0], make([]local, global.Locals)...)
	if w.forget(); len(w.globals) > 0 {
		w.globals = map[*core.Name]*part{}
	}
	w.expr(global.Value)
	if w.recurses && w.oversupplies {
		w.found = append(w.found, divergences(w.program, global)...)
	}
}

func arity(e core.Expr) (count int) {
	for lambda, ok := e.(*core.Lambda); ok; lambda, ok = lambda.Body.(*core.Lambda) {
		count++
	}
	return count
}

func (w *warner) expr(e core.Expr) {
	switch e := e.(type) {
	case *core.Var:
		w.recurses = w.recurses || e.Name == w.global.Name
	case *core.Apply:
		w.oversupplies = w.oversupplies || w.isOversupplied(e)
		core.Children(e, w.visit)
	case *core.FallThrough:
		for i := len(w.joins) - 1; i >= 0; i-- {
			if w.joins[i].Branching == e.After {
				w.joins[i].isReached = true
				break
			}
		}
	case *core.Match:
		w.match(e)
	case *core.Block:
		w.block(e)
	default:
		core.Children(e, w.visit)
	}
}

// isOversupplied reports whether a call that can be resolved may leave messages over.
func (w *warner) isOversupplied(e *core.Apply) bool {
	callee, ok := e.Receiver.(*core.Var)
	switch {
	case !ok:
		return true
	case callee.Name.IsGlobal:
		return callee.Name == w.global.Name && len(e.Messages) > w.arity
	default:
		defined := w.locals[callee.Name.Index]
		return defined.isDefined && len(e.Messages) > defined.arity
	}
}

func (w *warner) block(e *core.Block) {
	muted := w.muted
	for _, statement := range e.Statements {
		switch s := statement.(type) {
		case *core.Define:
			w.define(s)
		case *core.Branching:
			w.branching(s)
		default:
			core.StatementChildren(s, w.visit)
		}
	}
	w.expr(e.Result)
	w.muted = muted
}

func (w *warner) define(s *core.Define) {
	w.recurses = w.recurses || s.IsRecursive
	for _, definition := range s.Definitions {
		defined := &w.locals[definition.Name.Index]
		defined.isDefined, defined.arity = true, arity(definition.Value)
		if alias, ok := definition.Value.(*core.Var); ok {
			defined.part = w.partOf(alias.Name)
		}
	}
	core.StatementChildren(s, w.visit)
}

func (w *warner) branching(s *core.Branching) {
	w.joins = append(w.joins, join{Branching: s})
	w.expr(s.Body)
	isReached := w.joins[len(w.joins)-1].isReached
	w.joins = w.joins[:len(w.joins)-1]
	if isReached || !s.RestAt.IsValid() {
		return
	}
	d := diag.Warningf(diag.Unreachable, s.RestAt, "this never runs, since no branch of the match before it falls through")
	d.Label = "never runs"
	w.warn(d.WithHint("a branch goes on after its match only if it ends in `skip`, a definition, a send or a `bind`"))
	w.muted++
}
