// Package protocol finds the servers of a program, and gives each one machine: a state for each definition that it can
// become, and an edge for each message and answer.
//
// Input: a core program. Output: [Servers], a graph of all states.
//
// A state is a function that awaits a message. Its body is evaluated with nothing known of its data, and with a message
// that each match refines. Calls are followed until what is left is the next state:
//
//	value.go     values, and the message
//	eval.go      expressions; each way through one ends in a call of a continuation
//	match.go     patterns
//	state.go     what is a state, what only answers, and where a global starts
//	servers.go   which states make up a server
//
// It is a description, and no verdict depends on it. An edge says that a message may go there. A future that a state
// keeps, to bind it later, shows no answer.
//
// Cost: a bounded number of steps for each state, past which its machine says that it is cut.
package protocol
