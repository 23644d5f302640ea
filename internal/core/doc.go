// Package core is a program without sugar: what a front end gives, and what the interpreter and the automata take.
//
// Invariants:
//   - The program is a tree, immutable once built. Only names, constructors and a FallThrough's target are shared.
//   - Every name is resolved, and each binder has a [Name] of its own, so nothing is ever shadowed.
//   - Blocks, lists, applications and chains of operators are flat. Anything else nests only a small multiple of
//     source.MaxNesting deep, so a pass may recurse on the tree.
//   - A span leaves out the brackets around its own expression. A node that the user did not write has the span of
//     what it stands for, or none; a path through the program shows no step for a node without a span.
//
// A front end for another language gets three things that Grips does not use: [Choice] for a value that comes from
// outside, [Remark] for a step of a path in that language's words, and [Language] for the rest of a message.
// Evaluation is lenient and the checker ignores the order of events, so definitions serve as parallel processes, and
// a future as one step of a channel: all that is ever bound to it reaches all that wait for it.
package core
