// Package collect computes the constructors that can reach each place of a program. Functions, futures and the empty
// process count as constructors. It gathers, and does not judge.
//
// Input: the automata, and a [Plan] that says what to keep apart.
//
// Output: the [Sets] of one round. Each member has the implication that first gave it, and each place that takes only
// some values has a demand, which package implications turns into fault clauses.
//
// Invariants: under any plan, every value that a run brings to a place is stood for by a member of that place's set
// in some frame. A value is named by the expression and the frame that build it, so sets refer to each other in
// cycles. Sets only grow, and a plan allows finitely many frames and values, so a round ends.
//
// What it merges: the calls of one frame; the fields of all values that pass one test; what the branches that fall
// through know; and, by widening, all but 64 of the values of one constructor in one set. The plan can undo each.
// A rough plan, for programs with very many values, widens far sooner.
//
// Cost: a step for each node in each frame and for each value that crosses each flow. Small functions are copied
// for each use, so ordinary programs take some tens of steps a line; the worst case is cubic in the frames.
package collect
