// Package kinds checks the sorts and arities of written types, and turns them into those of package types.
//
// Input is a resolved program. Output is a [Table] with a former for each declaration, a type for each member and a
// scheme for each signature, and the diagnostics `kind-arity`, `kind-sort` and `kind-applied-variable`. A group or
// signature with an error is marked Broken, as is the top-level definition around it, and has no types in the table.
//
// Time is linear in the written types, times the number of parameters and state variables of their group.
package kinds
