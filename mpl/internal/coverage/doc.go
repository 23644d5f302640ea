// Package coverage finds the values that no pattern of a match takes, and the members that a construct leaves out.
//
// Input is the top-level definitions that are well typed. Output is warnings: `incomplete-match`, with a value that is
// missed, `incomplete-record` and `missing-handle`.
//
// The test is exact, across columns and inside lists, tuples and records. It splits the rows by the constructors of
// their first column, as in Maranget's "Warnings for pattern matching". It takes every declared constructor to have
// values, and Int and Char to have more values than any match lists.
//
// The problem is NP-hard, so each match has a budget in proportion to its size. A match that exhausts it gets a warning
// that says so and is marked Unproven. Ordinary matches take time linear in their patterns.
package coverage
