// Package picture draws a global as the automaton of a textbook, and gives the warnings about branches.
//
// Input: a core program. Output: an [Automaton] for one global, from [Build]; or the [Warnings] of all of them.
//
// A state is a process that awaits a message: a lambda, or a constructor, which awaits a future. From a lambda there
// is one way for each path through the matches of its body, fall-through included. The tests of the message along a
// way refine its label (ways.go). A way that ends in a call leads to a virtual node, unless the callee is local or
// the global itself: then the call's messages are followed through the automaton (resolve.go).
//
// Invariants, which validity_test.go checks on every test program: there is one final node; every edge has a label,
// and leaves a state; every other node can be reached from the start; and two edges of one state that have the
// same label are recorded as a [Choice]. There are no temporary nodes or empty edges to remove, since none are made.
//
// What it approximates: an edge says that a message may go there. Tests of anything but the last message may go
// either way, and a parameter that is called or given back is a virtual node, whatever a caller passes for it.
//
// Cost: the ways can be exponential in the code, so Build stops at a bound and says so. Warnings are linear. They
// follow ways only in a global that recurses and oversupplies a call, within a bound in proportion to its size.
// Each is certain: past a bound, a warning is left out.
package picture
