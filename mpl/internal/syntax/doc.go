// Package syntax turns the text of one MPL file into a tree.
//
// Input is a clean source file and a dialect. Output is a [File] with the diagnostics of the syntax and shape
// stages. Three layers pull from one another: the lexer, the layout pass that adds braces and semicolons, and a
// recursive-descent parser. Only the few tokens of lookahead are held.
//
// Invariants:
//   - A statement with a syntax error is left out whole, and parsing resumes at the next line that starts one.
//   - Lists, command runs and operator chains are slices, so length never becomes depth. Depth is at most
//     source.MaxNesting, and later passes may therefore recurse.
//   - `on c do` is already spliced into the commands around it.
//   - Fields under a "Set by package scope" comment are zero until that pass has run.
//
// Time and memory are linear in the text.
package syntax
