// Package linear checks how processes use their channels, apart from types: polarity, that each channel is finished
// exactly once, how forks divide channels, and that a plug is a tree.
//
// Input is a resolved program. Output is diagnostics; a top-level definition with an error is marked Broken. What only
// the reference compiler's leniency allows in a plug is a warning.
//
// The live channels are a sparse set with a trail, so a branch costs only what it changes. The pass is linear in the
// commands, plus the number of live channels at each fork and plug.
package linear
