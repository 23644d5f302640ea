// Package interp runs a well-typed MPL program.
//
// Input: the resolved tree, its declared types, and the process `run`. Output: the lines that its services print, and
// then its first fault, or the refusal of a run that is past a limit.
//
// Each function and process is compiled to flat instructions when it is first called. A process keeps its own stack of
// calls, so a run never recurses in Go, and a call in final position replaces its frame. Arguments are evaluated before
// a call, from left to right. The fields of a record are evaluated each time that they are observed.
//
// A channel is a chain of cells. Each cell takes one message, from whichever end sends next, and leads to the next cell.
// A link therefore only has to make two cells one, and needs no process to pass messages on.
//
// Invariants:
//   - An instruction that has to wait is run again from its start, so waking a process too early is harmless.
//   - A process that can move does so after a bounded number of steps.
//   - A service takes its messages at once, so lines are printed in the order in which they are put.
//   - Every instruction checks what it is given. A value of the wrong type, which only a program with a warning can
//     make, is a fault and never a panic.
//
// Cost: a step is one instruction, or a like amount of copying. Memory is counted by the run itself, so that a limit is
// met at the same step on every machine.
package interp
