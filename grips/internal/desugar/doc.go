// Package desugar links the trees of a program, resolves their names, and turns them into core.
//
// Input: the trees of the prelude and then of the user's files. Output: a core.Program, or else every syntax,
// unbound-name, duplicate-definition and arity error; and on request an index of the names.
//
// It takes three passes. Each tree is surveyed for its globals; these and the constructors are linked, which is
// the only step that is not split by tree; then each tree is translated. One pass cannot do, since a global may be used before it is defined.
//
// Invariants:
//   - A statement with a syntax error still defines its names, but causes no other error.
//   - The result does not depend on how files were cut into trees, or on the number of cores.
//
// Cost: linear. A name is looked up by indexing an array with its symbol, and nodes come from slabs.
package desugar
