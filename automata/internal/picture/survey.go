package picture

import "example.com/grips/internal/machine"

// A survey says which variable each node of an automaton reads or introduces. Slots cannot, once a search has left
// the order of the source to follow a call.
type survey struct {
	walk
	size    int // in nodes
	lambdas []*machine.Lambda

	reads  map[machine.Node]*variable
	params map[*machine.Lambda]*variable
	names  map[*machine.Row][]patternName
}

type patternName struct {
	*variable
	position machine.PositionID
}

func newSurvey(program *machine.Program, automaton *machine.Automaton) *survey {
	s := &survey{
		reads: map[machine.Node]*variable{}, params: map[*machine.Lambda]*variable{},
		names: map[*machine.Row][]patternName{},
	}
	s.walk = walk{program: program, visitor: s}
	s.automaton(automaton)
	return s
}

func (s *survey) visit(node machine.Node) {
	s.size++
	if lambda, ok := node.(*machine.Lambda); ok {
		s.lambdas, s.params[lambda] = append(s.lambdas, lambda), s.variable(lambda.Base)
	} else if name := s.variableOf(node); name != nil {
		s.reads[node] = name
	}
}

func (s *survey) rows(match *machine.Match) {
	for i := range match.Rows {
		row := &match.Rows[i]
		s.row(match, row, func(name *variable, position machine.PositionID) {
			s.names[row] = append(s.names[row], patternName{name, position})
		})
	}
}

func (*survey) neverJoined(*machine.Join) {}

// definition returns what a receiver stands for, or nil if that is no part of this automaton.
func (s *survey) definition(receiver machine.Node) machine.Node {
	switch n := receiver.(type) {
	case *machine.Callee:
		if s.isFollowed(n.Function) {
			return n.Function.Lambda
		}
		return nil
	case *machine.Load, *machine.Inline:
		return s.reads[n].definition
	case *machine.Wait:
		return nil
	default:
		return n
	}
}
