// Package implications turns the collected sets into guarded Horn clauses, and gets the verdict by solving them.
//
// Input: the sets of one or more rounds.
//
// Output: a [System] of clauses over the atoms "this value is at this place" and "this branch is taken". A flow is
// `guard ∧ atom ⇒ atom`. A fault is `guard ∧ atom ⇒ alarm`, for each member of a set that a place does not take. Each
// round has atoms of its own, and `false` follows from an alarm that all the rounds raise. The [Verdict] keeps the
// derivation of each alarm, from which the path of its error is read.
//
// Invariant: the program is free of safety faults if the clauses are satisfiable, and any SAT solver reaches the same
// verdict from [System.WriteDIMACS] as [System.Solve] does.
//
// Cost: solving looks once at each demand, and then builds only the clauses that a fault depends on; unit propagation
// is linear in those. Writing is linear in the steps of the rounds.
package implications
