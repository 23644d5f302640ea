// Package infer types a program statement by statement, and explains the statements that have no type.
//
// Input is a resolved program with its declared types. Output is a [Typing], with the diagnostics `mismatch`,
// `infinite-type`, `signature`, `higher-order` and `uses-failed-definition`.
//
// A statement is generated and solved once. Only one that fails is run again: to find the first equation that cannot
// hold with those before it, and with reasons kept, to read off the chain between the two places that disagree. Where
// the chain enters the type of an earlier definition, that statement is run again too. The definition at fault is then
// left out and the rest of its `defn` tried anew, so that one bad definition hides no other. Those who use it take its
// signature, or any type.
//
// Time is that of package unify. An infinite type is located by bisection, which adds a logarithmic factor.
package infer
