// Package lower translates core into the detailed automata of package machine. It is the first phase of the thesis's
// chapter 4, which builds a branch automaton for each function.
//
// Input: a core program. Output: its automata, in which names are slots and patterns are decision trees.
//
// The rules, one for each form:
//
//	expr.go, list.go     names, lambdas, application, constructors, operators; written lists
//	block.go, join.go    definitions, sends and binds; fall-through, as a jump to a join point
//	match.go             a match, and the names that each branch narrows
//	layout.go, tree.go   its patterns as positions, and then as a decision tree
//
// The passes around them, in the order of program.go:
//
//	survey.go            what each global refers to, and the literals that it tests for
//	inline.go            the globals that are copied like functions, though they are no lambdas
//	translator.go        one global, and what its names denote
//	link.go              the globals as one block
//	guess.go, stub.go    in a large program, the summary that a function seems to have, and the automata for it
//	cut.go               the regions between those functions
//
// Invariant: whatever a run does, the automata can do. Where they leave something out, a comment says why no run
// could tell.
//
// Cost: linear in the program, since each decision tree has a budget. The survey and the translation run on all cores.
package lower
