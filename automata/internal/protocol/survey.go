package protocol

import (
	"cmp"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// A parameter is a lambda that a definition starts with, by the name of that definition.
type parameter struct {
	name     *core.Name
	position int
}

// An entry is how many arguments a global is given where it is left to await more.
type entry struct {
	given int
	rank  int
}

type surveyed struct{ namesItself bool }

const quoteWidth = 24

func (s *Servers) quote(at source.Span) string { return s.program.Sources.Excerpt(at, quoteWidth) }

func (s *Servers) ownerOf(e core.Expr) *core.Global {
	if index, ok := s.program.GlobalAt(e.Span()); ok && e.Span().IsValid() {
		return s.program.Globals[index]
	}
	return nil
}

func (s *Servers) survey(global *core.Global) surveyed { return s.surveys[global.Name.Index] }

// surveyAll notes each definition's parameters, and how each global is entered. A use that is the last thing that a
// function does counts for more than one in an argument.
func (s *Servers) surveyAll() {
	for _, global := range s.program.Globals {
		s.noteParameters(global.Definition)
		var visit func(e core.Expr, isLast bool)
		visit = func(e core.Expr, isLast bool) {
			switch e := e.(type) {
			case *core.Var:
				s.noteUse(global, e, 0, isLast)
			case *core.Apply:
				if use, ok := e.Receiver.(*core.Var); ok {
					s.noteUse(global, use, len(e.Messages), isLast)
				} else {
					visit(e.Receiver, false)
				}
				for i, message := range e.Messages {
					visit(message.Value, isLast && i == len(e.Messages)-1)
				}
			case *core.Block:
				for _, statement := range e.Statements {
					if define, ok := statement.(*core.Define); ok {
						s.noteParameters(define.Definitions...)
					}
					core.StatementChildren(statement, func(part core.Expr) { visit(part, isLast) })
				}
				visit(e.Result, isLast)
			case *core.Lambda, *core.Match:
				core.Children(e, func(part core.Expr) { visit(part, true) })
			default:
				core.Children(e, func(part core.Expr) { visit(part, false) })
			}
		}
		visit(global.Value, false)
	}
}

func (s *Servers) noteParameters(definitions ...core.Definition) {
	for _, definition := range definitions {
		for i, lambda := range chain(definition.Value) {
			s.parameters[lambda] = parameter{definition.Name, i}
		}
	}
}

func (s *Servers) noteUse(user *core.Global, use *core.Var, given int, isLast bool) {
	if !use.Name.IsGlobal {
		return
	}
	used, rank := s.program.Globals[use.Name.Index], 1
	if used == user {
		s.surveys[use.Name.Index].namesItself = true
	} else {
		s.users[used] = appendNew(s.users[used][:min(len(s.users[used]), mostUsers)], user)
	}
	if isLast {
		rank += 2
	}
	if used == user {
		rank++
	}
	if given < len(chain(used.Value)) && rank > s.entries[used].rank {
		s.entries[used] = entry{given, rank}
	}
}

const mostUsers = 16

// nameOf names a state after its global, and says whether it is a definition or all that one gives.
func (s *Servers) nameOf(key stateKey) (name string, isNamed bool) {
	name = cmp.Or(key.global.Name.Text, "_")
	switch p, ok := s.parameters[key.lambda]; {
	case key.global != s.ownerOf(key.lambda):
		return name, true
	case ok && !p.name.IsGlobal:
		return name + "." + cmp.Or(p.name.Text, "_"), true
	default:
		return name, ok
	}
}
