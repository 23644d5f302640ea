// Package packages is the solver of the MPL papers: it solves a tree of equations from the leaves up.
//
// Input is the calls of package equations for one statement. Output is whether they can be solved, the types of the
// statement's items, and the text of the equations and of each step.
//
// A package is a solved node. It has four parts: the free variables, the existentials that are left, the universals, and
// substitutions for the free variables. To close a node:
//
//  1. Solve its own equations, then its parts' substitutions. Match equal formers argument by argument, and bind a
//     variable unless it occurs on the other side, or the other side does not meet its demand. Of two variables bind the
//     one quantified further in, or else the one that is not universal, or else the one that has no declared name, or
//     else the newer. The other takes its demand.
//  2. Each universal must still stand for a variable of this node without a demand, different from the others in its
//     list, that no free variable's substitution mentions.
//  3. Keep the substitutions for free variables. The existentials that they mention pass to the parent; a `define`
//     generalises its items over the rest.
//
// It is written to be read against those rules, and is the oracle for package unify. A substitution is solved again in
// every node that it passes through, so time can be quadratic; past [MaxWork] it gives up.
package packages
