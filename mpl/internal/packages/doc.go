// Package packages is the solver of the MPL papers: it solves a tree of equations from the leaves up.
//
// Input is the calls of package equations for one statement. Output is whether they can be solved, the types of the
// statement's items, and the text of the equations and of each step.
//
// A package is a solved node: substitutions for the variables that are free in it. To close a node:
//
//  1. Solve its own equations, then its parts' substitutions. Match equal formers argument by argument, and bind a
//     variable unless it occurs on the other side. Of two variables bind the one quantified further in, or else the newer.
//  2. Each universal must still stand for a variable of this node, different from the others in its list, that no free
//     variable's substitution mentions.
//  3. Keep the substitutions for free variables. The existentials that they mention pass to the parent; a `define`
//     generalises its items over the rest.
//
// It is written to be read against those rules, and is the oracle for package unify. A substitution is solved again in
// every node that it passes through, so time can be quadratic; past [MaxWork] it gives up.
package packages
