// Package types holds the finished types of a program: those of declarations, signatures and checked definitions.
//
// A [Store] makes each distinct type once, so equal types have equal IDs and a type that doubles at each of n levels
// takes n nodes. Types are immutable. Their variables are numbered, and what a number means is up to the [Scheme]
// that holds the type.
//
// A long process has a type as deep as it is long, so nothing here recurses on a type. Making a type takes constant
// time for each argument, and a substitution is done once for each node and list of arguments.
package types
