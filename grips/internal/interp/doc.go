// Package interp runs a core program.
//
// Input: a core.Program with an entry. Output: its result as text, or its first fault, or the refusal of a run that is
// past a limit.
//
// The program is first compiled to flat instructions. Every expression that may have to wait becomes a process: a
// record of a next instruction, a frame, and a cell for its result. A process has no stack. A call in final position
// replaces its frame, and any other call is a process of its own, so a run never recurses in Go.
//
// Invariants:
//   - Each expression runs at most once for a call of its function, so the processes of one call share one frame.
//     The exception is a fall-through from under a lambda, which goes on in a copy of the frame.
//   - A function holds only the names that it uses, so that a loop does not keep its past alive.
//   - An instruction that has to wait is run again from its start, and so has no effect before its last wait.
//   - A process that can move does so after a bounded number of steps. Between those turns the newest goes first,
//     which keeps about as few processes alive as a stack would have frames.
//
// Cost: a step is one instruction, or a like amount of copying. Memory is counted by the run itself, not by the Go
// runtime, so that a limit is met at the same step on every machine.
package interp
