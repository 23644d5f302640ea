package inspect

// A Graph is an automaton, a protocol or a plug, ready to draw. It marshals to the JSON of the report.
type Graph struct {
	Title  string `json:"title"`
	Remark string `json:"remark,omitempty"`
	Nodes  []Node `json:"nodes"`
	Edges  []Edge `json:"edges"`
}

// A Shape says how a node is drawn.
type Shape string

// The shapes.
const (
	State   Shape = "state"
	Final   Shape = "final"
	Virtual Shape = "virtual" // stands for something that the graph does not show
	Process Shape = "process"
)

// A Node is a state or a process. It may have no name.
type Node struct {
	Name    string `json:"name"`
	Shape   Shape  `json:"shape"`
	IsStart bool   `json:"start,omitempty"`
}

// A NodeID is an index into a graph's Nodes.
type NodeID int

// An Edge is a message, a step of a protocol or a channel.
type Edge struct {
	From  NodeID `json:"from"`
	To    NodeID `json:"to"`
	Label string `json:"label"`
}
