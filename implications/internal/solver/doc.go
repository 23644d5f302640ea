// Package solver decides which alarms of a round stand.
//
// Input: the sets of a round, and the verdict of the rounds before it. Output: the verdict of them all.
//
// A choice is what nothing derives: that a comparison is True, or that an unknown is `A`. Two choices exclude each
// other only if they are surely about one value. An alarm stands in a round if it has a derivation in which no two do,
// and it stands if it stands in every round.
//
// Invariant: a run makes choices of which no two exclude each other, and all that happens in it follows from those.
// So an alarm that a run meets stands. One that the budget leaves undecided stands too.
//
// Cost: a look at each demand, and nothing more if there is no alarm. Otherwise one pass over the facts, and for an
// alarm whose first derivation has two such choices a search, which is exponential at worst and so has a budget.
package solver
