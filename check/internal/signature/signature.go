package signature

import (
	"sync"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/cycles"
)

// Signatures are those of one program, worked out as they are asked for. They are safe for concurrent use.
type Signatures struct {
	mutex   sync.Mutex
	program *core.Program
	servers machine.Servers
	heads   *heads
	groups  *cycles.Search // on demand, so that a global costs only what it reaches
	schemes []scheme       // by global; nil until inferred
}

// Infer prepares the signatures of a program. It analyses nothing yet.
// With servers, which may be nil, a signature names the states that its global goes to.
func Infer(program *core.Program, servers machine.Servers) *Signatures {
	return &Signatures{
		servers: servers,
		program: program,
		heads:   newHeads(program.Constructors),
		groups:  cycles.NewSearch(len(program.Globals), func(v cycles.Vertex) []cycles.Vertex { return usedBy(program.Globals[v]) }),
		schemes: make([]scheme, len(program.Globals)),
	}
}

// Of returns the signature of one of the program's globals, without its name.
func (s *Signatures) Of(global *core.Global) string { return s.schemeOf(global).spell(global) }

func (s *Signatures) schemeOf(global *core.Global) scheme {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.groups.From(global.Name.Index, func(members []cycles.Vertex) {
		group := make([]*core.Global, len(members))
		for i, member := range members {
			group[i] = s.program.Globals[member]
		}
		s.infer(group)
	})
	return s.schemes[global.Name.Index]
}

// infer finds the schemes of a recursive group, given those of all else that it uses.
func (s *Signatures) infer(group []*core.Global) {
	flows := newSolver(s.heads)
	c := constrainer{solver: flows, schemes: s.schemes, servers: s.servers, group: make(map[*core.Name]*set, len(group))}
	for _, global := range group {
		c.group[global.Name] = new(set)
	}
	for _, global := range group {
		c.global(global)
		flows.expose(c.group[global.Name])
	}
	flows.solve()
	flows.shapeSymbols()

	// Each member of a group can lead to all the others, so those of a large group get a smaller share.
	size := min(maxSchemeSize, max(minSchemeSize, groupSchemeSize/len(group)))
	for _, global := range group {
		s.schemes[global.Name.Index] = flows.read(c.group[global.Name], size)
	}
}

// Sizes of schemes, in members and parts.
const (
	maxSchemeSize   = 600
	minSchemeSize   = 24
	groupSchemeSize = 30 * maxSchemeSize
)

func usedBy(global *core.Global) (uses []cycles.Vertex) {
	core.Walk(global.Value, func(e core.Expr) {
		if use, ok := e.(*core.Var); ok && use.Name.IsGlobal {
			uses = append(uses, use.Name.Index)
		}
	})
	return uses
}
