// Package futures says which futures need following, and words the breaches of their obligations.
//
// Input: a round, and the breaches that follow in it. Output: diagnostics whose paths are the futures' own.
//
// Invariant: nothing is placed in the prelude.
//
// Cost: linear in the futures of the round, and in the events of a breach, which are bounded.
package futures
