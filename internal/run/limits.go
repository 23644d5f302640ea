package run

import (
	"fmt"

	"example.com/grips/internal/source"
)

// The limits of a run that seeks evidence for an error.
const (
	usualSteps Steps = 5_000_000  // about a tenth of a second
	longSteps  Steps = 50_000_000 // about a second

	EvidenceMemory = 256 << 20
)

// EvidenceSteps returns the bound on such a run, unless the user has asked for another.
func EvidenceSteps(asked Steps, isLong bool) Steps {
	switch {
	case asked != 0:
		return asked
	case isLong:
		return longSteps
	}
	return usualSteps
}

// StepLimit is the refusal of a run that has used up its steps.
func StepLimit(steps Steps) error {
	return source.Limitf("the run was stopped at the limit of %d steps; the program may never end", steps)
}

// MemoryLimit is the refusal of a run that keeps too much alive.
func MemoryLimit(bytes int64) error {
	size := fmt.Sprintf("%d bytes", bytes)
	if bytes%(1<<20) == 0 {
		size = fmt.Sprintf("%d MB", bytes>>20)
	}
	return source.Limitf("the run was stopped at the limit of %s of memory; the program may recurse or build values without end", size)
}
