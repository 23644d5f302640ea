// Package scope ties every name in a program to its definition.
//
// Input is the parsed modules. It fills in the fields of the tree that are marked as set by this package, and
// returns a [Program] that lists the tree's definitions under dense IDs, with the diagnostics of the scoping stage
// and those about members that need no types: `wrong-member`, `foreign-arm` and `state-variable`.
//
// Invariant: in a top-level definition that is not Broken, every use has its target and every member is of the kind
// that its place needs. A name that a syntax or module error has lost breaks its users without a second error.
//
// Each of the six name spaces is a slice indexed by spelling, with a trail to undo bindings. The pass is linear in the
// program, plus the sizes of the shares of its forks.
package scope
