// Package syntax reads the text of Grips files into trees.
//
// Input: a clean source.File. Output: one or more [Tree]s, each a run of the file's statements, with their syntax
// errors. Only input that nests past source.MaxNesting is refused outright.
//
// Invariants:
//   - A tree is complete even after an error: every node has the children that its [Kind] lists, and what is missing
//     is a [Bad] node.
//   - After an error the parser sees no more tokens, so every rule returns at once. It resumes at the next statement
//     or branch that starts a line.
//   - The trees of a file, laid end to end, are what one pass over the whole file would give.
//
// Cost: linear in the text. Nodes hold no pointers and lie in one array for each tree, names are interned, and only
// a window of tokens is kept. A large file is cut between definitions, and its parts are read in parallel.
package syntax
