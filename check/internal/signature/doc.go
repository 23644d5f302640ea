// Package signature gives each global a type of its own, for people to read.
//
// Input is a core program, and output one line for each global that is asked for. A signature says what a
// definition tests and what it gives. It is a description, not a verdict: nothing here finds or reports a fault.
//
// Each recursive group of globals is handled once, after those that it uses, in four steps:
//
//  1. Its code becomes sets of values, and uses of those sets (constrain.go, match.go, lambda.go). A global outside
//     the group stands for a fresh instance of its scheme (instance.go), so callers never affect a signature.
//  2. Values flow until nothing is new (flow.go). Wherever the outside could supply a value, as for the message of
//     a function that the global gives, a symbol stands for it and notes each use that it meets.
//  3. The uses become the symbol's shape. Symbols for the same part of an input are unified (shape.go).
//  4. The sets and shapes are read off as one graph of unions (read.go), which is simplified as an ML programmer
//     expects (lists.go, arms.go, families.go, variables.go). That is the scheme, which is printed and instantiated.
//
// What it approximates:
//   - Local functions, and the globals within one group, have one type for all their uses.
//   - Tests of a message that are always made must all pass. Of those made only in some branches, any may.
//   - The constructors of one name in a union are merged field by field, and a chain of Cons is a list of any length.
//   - A process that only answers a future may stand wherever a constructor is matched. The signature names the constructor.
//
// A shape may name less than its global works on: `append` is said to take two lists. So an instance also hands on,
// unseen, the values that a shape does not name, and chooses an arm by its pattern and not by its shape.
//
// It ends because values and symbols are made only for places in the code. A set, a shape and a scheme each have a
// bounded size, past which the rest is written `…`, so time and memory are linear in the code that a global reaches.
package signature
