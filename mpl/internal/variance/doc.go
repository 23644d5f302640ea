// Package variance finds the arms of a `fold` or `unfold` whose types are wrong because a state variable is consumed.
//
// An arm sees the state variable as the result of the `fold` or the seed of the `unfold`, and the rest of the program
// sees it as the declared type. The recursion converts in one direction only. Where a value must go the other way, it
// arrives with a type that it does not have.
//
// A `drive` converts nothing: its branches hold the rest of the channel itself, at an abstract type. So it is well
// typed wherever the state variable of a protocol stands.
//
// Input is a resolved program whose kinds are checked, and its well-typed definitions. Output is the warning
// `state-in-argument`. A declaration is read once, and again whenever the variance of one that it mentions grows. The
// definitions are read only if some member consumes a state variable.
package variance
