// Package witness proposes calls of a function that nothing calls, in search of one that meets an error. It follows
// Seidel, Jhala and Weimer's NanoMaLy: the function is run on holes, and a hole is filled when something first looks at it.
//
// Input: a global, and what each run of a call has wanted of its holes. Output: calls as source text, the simplest first,
// but before them those that go on from a call that has taken a new branch.
//
// Invariant: nothing here is trusted. A call counts only once it has been read and run as a user's would be.
//
// Cost: a few calls are queued for each that is run.
package witness
