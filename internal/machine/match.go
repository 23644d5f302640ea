package machine

import (
	"cmp"
	"slices"

	"example.com/grips/internal/core"
)

// A Match takes one of its rows, by the answers of its subjects.
type Match struct {
	Here
	Fault SiteID
	// Core is for wording messages, and for what a run waits for. The collector does not read it.
	Core          *core.Match
	IsRaw         bool // the subject is a Wait, and nothing is sent to its value
	UsesRemainder bool // a row uses what the subject goes on as
	IsLarge       bool // its tree tests one position in many branches
	Subjects      []MatchSubject
	// Positions start with one for each subject.
	Positions []Position
	// Trees is one decision tree or, where that would be huge, one for each row, to be tried in turn.
	Trees []*Test
	// Whole builds the one tree under a far higher bound. It is nil if Trees is that already.
	Whole func() []*Test
	Rows  []Row
}

// A MatchSubject is what a match sends a future to.
type MatchSubject struct {
	Exchange
	Value  Node
	IsData bool // nothing is sent to it: by its form alone it is its own answer, or it names one
	// Asked is the name whose answer it names, or nil.
	Asked *Load
}

// Renews returns the name that a binding knows more about, or nil if it introduces one.
func (m *Match) Renews(binding Binding) Node {
	switch binding.Kind {
	case FromSubject:
		return m.Subjects[binding.Position].Value
	case FromAsked:
		return m.Subjects[binding.Position].Asked
	}
	return nil
}

// A PositionID is an index into a match's Positions.
type PositionID int32

// A Position is a part of the subjects that some pattern speaks of. The fields of one constructor are consecutive.
type Position struct {
	Place    SiteID
	IsNeeded bool // something tests it or reads it
	IsNamed  bool // something reads it
}

// A Test is a state within a match. It is a leaf if it has a Row, and a nil Test is where no row is left.
type Test struct {
	Row      *Row
	Position PositionID
	Edges    []Edge // by head
	Default  *Test
}

// An Edge is one outcome of a Test.
type Edge struct {
	Head   Head
	Fields PositionID // the first
	Next   *Test
}

// Find returns the index of the edge for a head.
func (t *Test) Find(head Head) (int, bool) {
	if len(t.Edges) > 8 {
		return slices.BinarySearchFunc(t.Edges, head, func(e Edge, head Head) int { return cmp.Compare(e.Head, head) })
	}
	for i := range t.Edges {
		if t.Edges[i].Head == head {
			return i, true
		}
	}
	return 0, false
}

// EdgeFor returns the index of the edge that values with a head take. That of the default is one past the last.
func (t *Test) EdgeFor(head Head, heads *Heads) int {
	edge, ok := t.Find(head)
	if general := heads.General(head); !ok && general != head {
		edge, ok = t.Find(general)
	}
	if !ok {
		return len(t.Edges)
	}
	return edge
}

// IsListing reports whether the test names several constructors, as one does that lists a type.
func (t *Test) IsListing(heads *Heads) bool {
	return len(t.Edges) > 1 && heads.Kind(t.Edges[0].Head) == IsConstructor && heads.Kind(t.Edges[1].Head) == IsConstructor
}

// Names reports whether a test of a position, here or further on, has an edge for a head.
func (t *Test) Names(position PositionID, head Head, heads *Heads) bool {
	switch {
	case t == nil || t.Row != nil:
		return false
	case t.Position == position:
		return t.EdgeFor(head, heads) < len(t.Edges)
	default:
		return t.Default.Names(position, head, heads) ||
			slices.ContainsFunc(t.Edges, func(edge Edge) bool { return edge.Next.Names(position, head, heads) })
	}
}

// EdgeAt returns the edge with an index, or nil for the default.
func (t *Test) EdgeAt(index int) *Edge {
	if index == len(t.Edges) {
		return nil
	}
	return &t.Edges[index]
}

// A Row is a branch. Its bindings fill the first slots of its scope.
type Row struct {
	Scope
	Index    int32
	Leaves   int32 // in Trees
	Bindings []Binding
	// Checks are what is known of the subjects wherever a tree leads here, in the order of the patterns.
	Checks       []Check
	IsImpossible bool // no value fits its patterns
	HasMatch     bool // somewhere in its body
}

// A Check is a head that a row needs at a position.
type Check struct {
	Position PositionID
	Head     Head
	Fields   PositionID // the first
}

// A BindingKind says where a name gets its values.
type BindingKind uint8

// The kinds of binding.
const (
	FromPosition  BindingKind = iota
	FromSubject               // the matched name: narrowed if it is data, and as it was if it is a function that answers
	FromAsked                 // the same, for the name that has given the answer which is matched
	FromRemainder             // what a receiver goes on as
	FromJumps
)

// A Binding is a name that a row, a send or a join point introduces.
type Binding struct {
	Place    SiteID
	Position PositionID
	Kind     BindingKind
	IsUsed   bool
}
