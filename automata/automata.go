package automata

import (
	"example.com/grips/automata/internal/lower"
	"example.com/grips/grips"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/opaque"
)

// A Set is the automata of one program. It is safe for concurrent use.
type Set opaque.Box[*machine.Program]

// Build returns the automata of all globals and of the main process.
func Build(program *grips.Program) *Set {
	return opaque.Seal[Set](lower.Program(opaque.Open(program)))
}
