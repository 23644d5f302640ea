// Package automata turns each global of a program into a branch automaton.
//
// Input: a loaded program.
//
// Output: a [Set] that holds each automaton in full detail, which is all that package collect reads. Between one state
// and the next stand each match's decision tree, the join points of fall-through, and the calls, sends and binds. The
// recursive groups come with it. The textbook picture, with one edge for each way through the tests, is a view that
// [Set.Automaton] builds on demand.
//
// Invariants: an automaton depends on nothing that flows through it, and is never changed once built. A decision
// tree looks where a run would look next, so it waits for nothing that a run would not wait for.
//
// Cost: linear in the program, on all cores. A decision tree that would be more than ten times the size of its match
// is replaced by one tree for each row.
package automata
