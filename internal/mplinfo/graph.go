package mplinfo

import "example.com/grips/internal/source"

// A GraphKind says what a graph shows.
type GraphKind string

// The kinds of graph.
const (
	StateMachine GraphKind = "protocol" // of a protocol or coprotocol; its first node is the start
	Network      GraphKind = "plug"     // of one plug; edges are channels, from the output end to the input end
)

// A NodeKind says what a node stands for.
type NodeKind string

// The kinds of node.
const (
	StartNode   NodeKind = "start"   // the protocol itself, where a handle is chosen
	StateNode   NodeKind = "state"   // a point within it
	FinalNode   NodeKind = "final"   // the channel is closed, or goes on as a type that is not drawn here
	ProcessNode NodeKind = "process" // a part of a plug
	OutsideNode NodeKind = "outside" // the far end of a channel that comes from outside the plug
)

// A Graph is a protocol or a plug, ready to draw.
type Graph struct {
	Kind  GraphKind
	Name  string // unique in the program: "Feed", "run: plug at 12:5"
	Owner string // the protocol, or the top-level definition that holds the plug: what --function selects
	At    source.Span
	Nodes []Node
	Edges []Edge
}

// A NodeID is an index into a graph's Nodes.
type NodeID int

// A Node is a state or a process. A state within a protocol may have no name.
type Node struct {
	Kind NodeKind
	Name string
}

// An Edge is a step of a protocol ("Item", "Put Int") or a channel with its type ("c : Feed(Int |)").
type Edge struct {
	From, To NodeID
	Label    string
}
