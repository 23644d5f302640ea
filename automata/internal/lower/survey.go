package lower

import (
	"math"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/run"
	"example.com/grips/internal/support/arena"
	"example.com/grips/internal/support/cycles"
)

// A survey is what must be known of every global before any is translated.
type survey struct {
	nodes    int32
	literals []run.Scalar
	repeated []*core.Name // the globals, other than functions, that it uses more than once
}

// A surveyor surveys one global at a time, and keeps its memory for the next.
type surveyor struct {
	program *core.Program
	found   survey
	refers  []cycles.Vertex
	uses    []int32 // by global
	edges   arena.Slab[cycles.Vertex]
	visitor func(core.Expr)
	// locals has the size of each small local function, which counts again at each use after the first.
	locals map[*core.Name]*localFunction
}

type localFunction struct {
	nodes  int32
	isUsed bool
}

func newSurveyor(program *core.Program) *surveyor {
	s := &surveyor{program: program, uses: make([]int32, len(program.Globals)), locals: map[*core.Name]*localFunction{}}
	s.visitor = s.visit
	return s
}

// survey also returns the global of each use of one.
func (s *surveyor) survey(value core.Expr) (survey, []cycles.Vertex) {
	s.found, s.refers = survey{}, s.refers[:0]
	s.visit(value)
	clear(s.locals)
	for _, global := range s.refers {
		s.uses[global] = 0
	}
	refers := s.edges.Make(len(s.refers))
	copy(refers, s.refers)
	return s.found, refers
}

// visit counts nodes as the translation will make them: one for each message, and one for each cell of a list.
func (s *surveyor) visit(e core.Expr) {
	s.found.nodes++
	switch e := e.(type) {
	case *core.Var:
		if name := e.Name; name.IsGlobal {
			s.refers = append(s.refers, name.Index)
			if s.uses[name.Index]++; s.uses[name.Index] == 2 && !isLambda(s.program.Globals[name.Index].Value) {
				s.found.repeated = append(s.found.repeated, name)
			}
		} else if len(s.locals) > 0 && s.locals[name] != nil {
			if f := s.locals[name]; f.isUsed {
				s.found.nodes = min(s.found.nodes, math.MaxInt32/2) + f.nodes
			}
			s.locals[name].isUsed = true
		}
		return
	case *core.Block:
		s.block(e)
		return
	case *core.Apply:
		s.found.nodes += int32(len(e.Messages)) - 1
	case *core.Operation:
		if last := e.Rest[len(e.Rest)-1]; last.Operator == core.Equal || last.Operator == core.NotEqual {
			s.compared(e.First)
			s.compared(last.Value)
		}
	case *core.List:
		s.found.nodes += int32(len(e.Items))
	case *core.Match:
		for i := range e.Rows {
			s.patterns(e.Rows[i].Patterns)
		}
	}
	core.Children(e, s.visitor)
}

func (s *surveyor) block(e *core.Block) {
	for _, statement := range e.Statements {
		define, ok := statement.(*core.Define)
		if !ok {
			core.StatementChildren(statement, s.visitor)
			continue
		}
		for _, definition := range define.Definitions {
			before := s.found.nodes
			if s.visit(definition.Value); isLambda(definition.Value) && s.found.nodes-before <= machine.SmallSize {
				s.locals[definition.Name] = &localFunction{nodes: s.found.nodes - before}
			}
		}
	}
	s.visit(e.Result)
}

// compared makes an operand of `==` as exact as its pattern.
func (s *surveyor) compared(operand core.Expr) {
	switch e := operand.(type) {
	case *core.Int:
		s.found.literals = append(s.found.literals, run.Scalar{Int: e.Value})
	case *core.Str:
		s.found.literals = append(s.found.literals, run.Scalar{IsStr: true, Str: e.Value})
	}
}

func (s *surveyor) patterns(patterns []core.Pattern) {
	for i := range patterns {
		if p := &patterns[i]; p.Kind == core.IsInt || p.Kind == core.IsStr {
			s.found.literals = append(s.found.literals, run.Scalar{IsStr: p.Kind == core.IsStr, Int: p.Int, Str: p.Str})
		} else {
			s.patterns(p.Fields)
		}
	}
}
