package automata

import (
	"example.com/grips/automata/internal/picture"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
)

// Warnings are what is surely amiss in a program's branches, whatever messages they are sent.
type Warnings opaque.Box[diag.Report]

// Warnings finds the dead branches, the unreachable statements and the calls that diverge. None rejects the program.
func (s *Set) Warnings() *Warnings {
	program := opaque.Open(s)
	return opaque.Seal[Warnings](diag.Report{Sources: program.Core.Sources, Diagnostics: picture.Warnings(program)})
}

// Diagnostics returns the warnings in source order.
func (w *Warnings) Diagnostics() []diagnostic.Diagnostic { return opaque.Open(w).Resolve() }
