// Package picture draws a global as the automaton of a textbook, and gives the warnings about branches.
//
// Input: the automata that are checked, a [machine.Program]. Core is read only for wording (words.go).
// Output: an [Automaton] for one global, from [Build]; or the [Warnings] of all of them.
//
// Both rest on the same three things:
//   - walk.go goes through an automaton, and says which variable each slot holds.
//   - knowledge.go keeps what the rows taken so far say of each value, and of each answer that it has given.
//   - rows.go adds a row's checks to that, and runs the match's decision tree on it to see if an earlier row wins.
//
// The warnings come from one walk (warnings.go, dead.go). A row is dead if its checks contradict what is known, or
// if a tree surely leads to an earlier row. Statements are unreachable if no jump leads to their join point.
//
// In the picture, a state is a process that awaits a message: a lambda, or a constructor, which awaits a future. From
// a lambda there is one way for each path through its matches and jumps, labelled with what the path finds of the
// message (ways.go). A way that ends in a call leads to a virtual node, unless the callee is local or the global
// itself: then the call's messages are followed through the automaton (resolve.go).
//
// Invariants: there is one final node; every edge has a label, and leaves a state; every other node can be reached
// from the start; and two edges of one state that have the same label are recorded as a [Choice] (validity_test.go).
// No run reaches a branch or a statement that is warned of, and where a run ends is in the picture (runs_test.go).
//
// What it approximates: an edge says that a message may go there. Tests of anything but the last message may go
// either way, and a parameter that is called or given back is a virtual node, whatever a caller passes for it.
// A label does not tell data from a process that answers with it.
//
// Cost: the ways can be exponential in the code, so Build stops at a bound and says so. Warnings are linear. They
// follow ways only in a global that may recurse and oversupplies a call, within a bound in proportion to its size.
// Each is certain: past a bound, a warning is left out.
package picture
