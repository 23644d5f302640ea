// Package flow holds no code. Its folders are the shared machinery of the flow checker, in the order of the pipeline:
//
//	machine   the automata in full detail, which package automata builds
//	plan      what a round keeps apart
//	sets      what package collect finds
//	verdict   what package implications derives
//	refine    from proofs to the next plan
//	blame     from a proof to an error, in the words of describe
//	futures   deadlocks and double binds
//	reach     what reaches an expression
//	analysis  the driver, and checked, its result for the views
package flow
