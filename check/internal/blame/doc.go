// Package blame turns the proof of an alarm into an error: one value, one place, and the path between them.
//
// Input: a round's sets and a proof in them. Output: a diagnostic in the user's own words.
//
// Invariants: a path starts where its value is built and is one that a run could take, so it leaves a function by the
// call that it came in by. Nothing is placed in the prelude or in code that the user did not write.
//
// Cost: linear in the length of the path, which is bounded.
package blame
