// Package lint finds the warnings that need only a program's text: misspelt patterns and unused definitions.
//
// Input: a core program. Output: warnings, which no verdict depends on.
//
// Invariants: none is placed in the prelude.
//
// Cost: one walk of the program each, and a bounded number of comparisons of spellings.
package lint
