// Package implications turns the collected sets into guarded Horn clauses, and gets the verdict by solving them.
//
// Input: the sets of one or more rounds.
//
// Output: a [System] of clauses over the atoms "this value is at this place" and "this branch is taken". A flow is
// `guard ∧ atom ⇒ atom`. A fault is `guard ∧ atom ⇒ alarm`, for each member of a set that a place does not take. Each
// round has atoms of its own, and `false` follows from an alarm that stands in all the rounds. The [Verdict] keeps the
// derivation of each alarm, from which the path of its error is read.
//
// This package alone says which alarms stand. One stands in a round if it follows from choices that can hold together,
// where a choice is the outcome of a comparison, or the constructor of an unknown message. Each try without some
// choices is a copy of the clauses that depend on them.
//
// Invariant: the program is free of safety faults if the clauses are satisfiable, and any SAT solver reaches the same
// verdict from [System.WriteDIMACS] as [System.Solve] does.
//
// Cost: solving looks once at each demand, which is all if there is no alarm. Each try is linear in the clauses that
// its alarm depends on, and the tries have a budget. Writing is linear in the steps of the rounds and of the tries.
package implications
