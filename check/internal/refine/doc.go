// Package refine reads the proofs of alarms into the plan of the next round.
//
// Input: the verdict of each round. Output: the next plan, and for each alarm a consistent proof, if it has one.
//
// A real run uses each activation in one way. A proof that uses one frame in two ways is therefore suspect, and what it
// mixes up says what to split. A proof that asks for nothing that the plan lacks is consistent.
//
// reading.go walks a proof. The rules that turn it into candidate splits are in candidates.go, and by what is mixed up
// in calls.go, classes.go and parts.go: a new kind of split is asked for there. The rest is tuning: which candidates
// to try, and for how long (strategy.go, search.go), for each alarm from round to round (planner.go, examine.go).
//
// Invariant: nothing here bears on soundness. Every plan is sound, and an alarm goes only when the solver clears it.
//
// Cost: linear in the proofs that are read, which is bounded for each round.
package refine
