// Package teach reads the automata backwards, to say what a test teaches about the names that it does not test itself.
//
// Input: the automata, and a site that a proof has used. Output: the lessons of a match, and the agreement of a comparison.
//
//	survey.go     which name each slot is, and which tests a global has
//	before.go     the rules: what a name must be for a node to give an answer
//	filter.go     regular sets of values, whose fields are worked out when asked for
//	static.go     the functions that a call is known to enter
//	data.go       the nodes that never give a function
//	bounds.go     the range of a length or a remainder
//	agreement.go  tests of the same operands
//
// Invariant: a filter passes every value that the name can have in a run which takes the row. To know less is always
// sound, so each bound, and each form without a rule, gives the filter that passes all.
//
// Cost: one walk of each global that is asked about, and a bounded number of rules for each lesson.
package teach
