// Package flow translates a typed MPL program into the core language, so that the checker of Grips can tell which of
// its incomplete matches a value can break.
//
// Input is a program without errors, and the warnings on its incomplete matches and records. Output is a core program
// in which only those can fail: every other match gets a last row that takes anything and has no value.
//
//	MPL                     core
//	function, process       a curried lambda; one without parameters takes unit, so it runs only where it is used
//	function as a value     a lambda inside a hidden constructor, as is a stored process
//	record                  a hidden constructor with a function for each destructor; one without an arm fails when used
//	`==` with a constant    a match
//	fold, unfold, drive     local recursive functions
//	channel                 a future for each step. The sender binds it to the value or handle and the next future
//	link                    each future is bound to the content of the other
//	the outside             for each type, functions that give any value of it, use one, and play the far end of a channel
//
// The outside holds the channels of `run`, and calls each definition that nothing else calls.
//
// Invariants:
//   - What happens many times in MPL is evaluated many times in core. The checker takes a name to hold one value in an
//     activation, and a choice or comparison to give one answer in an evaluation. So every global is a function, and
//     each value from outside, and each part of one, is an evaluation of its own.
//   - A lambda or a future is only ever reached by matching a hidden constructor, or as a parameter of its own sort. So
//     even where the analysis merges values of different types, `no-match` is the only fault that it can raise.
//   - What the user did not write has no span, and so no step in a path.
//
// It approximates in the safe direction: both operands of `&&` and `||` are evaluated, every branch of a `race` may be
// taken, and the commands after a `get` run even if nothing is sent.
//
// The output is linear in the program and in the distinct types that cross to the outside.
package flow
