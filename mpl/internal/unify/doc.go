// Package unify is the fast solver: it solves each equation as it is generated, by union-find.
//
// Input is the calls of package equations for one statement. Output is a [Failure], or the types of the statement's
// items in the store. Nested quantifiers become a level on each node: a variable may be generalised if its level is
// deeper than the `defn` being closed, and the rest of a driven channel is a constant that no shallower variable may hold.
//
// Invariants, whenever no equation is half solved:
//   - No node has a lower level than a variable or constant under it.
//   - Two classes are merged before their arguments, so solving ends even on cyclic terms. Cycles are sought once, when a
//     type is generalised, and not at each binding.
//
// What a `race` asks of a channel is a demand on a variable. Binding checks it, and schemes and instances keep it.
//
// A large imported type is copied only as far as an equation looks into it, so a definition that merely wraps the type
// of an earlier one costs constant time. Solving takes nearly linear time in the nodes made, and nothing recurses on a term.
//
// With [Options].Explain the solver also keeps why each two classes were merged, from which [Solver.Chain] reads the
// equations between two terms. That is only done to run a failed statement again.
package unify
