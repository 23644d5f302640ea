// Package machine is the branch automata in full detail: what package automata builds, and all that the collector reads.
//
// A [Lambda] is a state. Between it and the next stand calls, sends, binds, the decision tree of each match and the
// join points of fall-through. No name or pattern is left: a name is a [Slot], a pattern a path through [Test]s.
//
// A slot is written once. Where a branch knows more about a matched name, the name has a new slot there, and a join
// point takes such names as parameters. Slots are numbered like a stack: a [Scope] starts above every slot that it can
// see, and the globals have the lowest. So a scope can be evaluated again in a fresh copy of just its own slots.
//
// A program is immutable, and safe for concurrent use.
package machine
