package automata

import (
	"sync"

	"example.com/grips/automata/internal/lower"
	"example.com/grips/automata/internal/protocol"
	"example.com/grips/automata/internal/teach"
	"example.com/grips/grips"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/opaque"
)

// A Set is the automata of one program. It is safe for concurrent use.
type Set opaque.Box[*machine.Program]

// Build returns the automata of all globals and of the main process.
func Build(program *grips.Program) *Set {
	built := lower.Program(opaque.Open(program))
	built.NewTeacher = func() machine.Teacher { return teach.New(built) }
	built.Servers = sync.OnceValue(func() machine.Servers { return protocol.Find(built.Core) })
	return opaque.Seal[Set](built)
}
