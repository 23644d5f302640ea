// Package equations generates the type equations of MPL statements. It is the only place that knows the typing rules.
//
// Input is one top-level statement, resolved and with its channels checked, and the types of the statements before it.
// Output is a sequence of calls to a [Solver], which spell a tree of nodes:
//
//	E = TYPE = TYPE
//	  | exists VARS. E ...          the unknowns of one construct
//	  | forall VAR. E ...           the rest of a driven channel
//	  | define NAME : VAR, ... E    one `defn`: its clauses, then an equation for each signature
//
// Each construct is handed a term for its type, states its own equations, and then generates its parts in source order.
//
// Invariants:
//   - The generator never looks at a solution, so it makes the same calls to every solver, and the nth equation of a
//     statement is the same in every run.
//   - No variable is mentioned after its node is closed. A pattern's node therefore stays open over the pattern's scope.
//   - A run of commands, elements or operands is one node, so length never becomes depth.
//
// The number of calls is linear in the statement, plus the number of variables of each scheme that it uses.
package equations
