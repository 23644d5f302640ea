// Package follow states what must hold for no run to end in a deadlock or a double bind.
//
// Input: a round that has kept its course. Output: Horn clauses, with the breaches that must not follow from them.
//
// One future is followed from the place that makes it. Every value is abstracted to a holding, which says where in it
// that future is, and only the expressions whose names hold it are evaluated, depth first and from left to right.
//
//	outline.go            the automata with names in place of slots, and the places where each is used
//	index.go              the course, by activation
//	holding.go, effect.go where the future is; what has happened to it
//	table.go              questions, each answered again when an answer that it has read grows
//	run.go, match.go      the rules, down into an expression
//	fate.go               the rules, up from where the future appears and through the callers
//	follow.go             the obligations Once and Answered
//	waits.go, circle.go   the graph of what may wait for what, and the obligation NoCircle
//	story.go              why the run of a replay is stuck
//
// Invariant: for each future of each run, some outcome has at least its binds; and if the run is stuck, some outcome
// that has finished has its waits and at most its binds. What cannot be followed has every effect.
//
// Cost: a step for each expression that holds a future, in each frame and for each way of holding it, up to a budget.
package follow
