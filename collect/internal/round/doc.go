// Package round computes the sets of one round: the least solution of the flows in the automata, under a plan.
//
// Input: the automata and a plan. Output: a store of sets, with the implication of each member.
//
// The rules are written with [e] for the set of an expression in the frame at hand, and name those of the thesis's
// section 4.3.1 that they stand for. All that a rule concludes is under the guard of the branch that it is in.
//
//	eval.go, build.go, operator.go   names, definitions, constructors and operators
//	call.go, frame.go, copy.go       application; the frame that a call enters; the copy of a named function
//	future.go, reply.go              send, bind and wait; answers paired with remainders
//	match.go, tree.go, row.go        a match's subjects; its decision tree; how a branch narrows its names
//	lesson.go, agreement.go          what a condition teaches about a name; tests of the same operands
//	rowbyrow.go, join.go             a match without one tree; fall-through
//	outside.go, unknown.go           the caller of what nothing calls, and its values
//
// These only trade precision for cost:
//
//	split.go, parts.go               a scope once for each class of value, or for each answer to a test of a part
//	widen.go, crowd.go               many values of one constructor as one; many calls of many functions as one
//
// replay.go follows one run, to show the way that its bad value took. course.go takes notes for package follow.
//
// And these are machinery: round.go, worklist.go and env.go.
//
// Invariant: each rule only adds. Where one merges sets, the merged set has all that each had, so it is sound. Where
// one splits, every value goes to some part. Where work is done once for several causes, each is noted as a reason.
//
// Cost: a step for each node in each frame, and for each value that crosses each flow.
package round
