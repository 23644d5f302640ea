package syntax

// Walk calls visit for node and, where visit returns true, for the nodes within it, each before its parts.
// The name of a definition, declaration or member is not a node of its own; ports and uses are.
func Walk(node Node, visit func(Node) bool) { walker(visit).node(node) }

type walker func(Node) bool

func walkAll[N Node](w walker, nodes []N) {
	for _, node := range nodes {
		w.node(node)
	}
}

func (w walker) ports(ports []Port) {
	for i := range ports {
		w(&ports[i])
	}
}

func (w walker) arms(arms []*Arm) {
	for _, arm := range arms {
		w(&arm.Member)
		w.node(arm.Clause)
	}
}

func (w walker) handlers(handlers []*Handler) {
	for _, handler := range handlers {
		w(&handler.Handle)
		walkAll(w, handler.Body)
	}
}

func (w walker) bodies(bodies []Body) {
	for _, body := range bodies {
		walkAll(w, body)
	}
}

func (w walker) node(node Node) {
	if !w(node) {
		return
	}
	switch n := node.(type) {
	case *Statement:
		walkAll(w, n.Groups)
		walkAll(w, n.Definitions)
		walkAll(w, n.Where)
	case *Group:
		walkAll(w, n.Declarations)
	case *Declaration:
		walkAll(w, n.Members)
	case *Member:
		walkAll(w, n.Args)
		if n.Result != nil {
			w.node(n.Result)
		}
	case *Type:
		walkAll(w, n.Args)
	case *Definition:
		if n.Signature != nil {
			w.node(n.Signature.Type)
		}
		walkAll(w, n.Clauses)
		walkAll(w, n.Processes)
	case *Clause:
		walkAll(w, n.Patterns)
		w.node(n.Body)
	case *ProcessClause:
		walkAll(w, n.Patterns)
		w.ports(n.Ports.All)
		walkAll(w, n.Body)

	case *TuplePattern:
		walkAll(w, n.Items)
	case *ListPattern:
		walkAll(w, n.Items)
		if n.Rest != nil {
			w.node(n.Rest)
		}
	case *ConstructorPattern:
		w(&n.Constructor)
		walkAll(w, n.Args)
	case *RecordPattern:
		for i := range n.Fields {
			w(&n.Fields[i].Destructor)
			w.node(n.Fields[i].Pattern)
		}

	case *Apply:
		w.node(n.Function)
		walkAll(w, n.Args)
	case *Chain:
		for i := range n.Operators {
			w(&n.Operators[i])
		}
		walkAll(w, n.Operands)
	case *Tuple:
		walkAll(w, n.Items)
	case *List:
		walkAll(w, n.Items)
	case *Record:
		w.arms(n.Fields)
	case *Lambda:
		w.node(n.Clause)
	case *If:
		w.node(n.Condition)
		w.node(n.Then)
		w.node(n.Else)
	case *Let:
		walkAll(w, n.Statements)
		w.node(n.Body)
	case *Case:
		w.node(n.Subject)
		walkAll(w, n.Clauses)
	case *Switch:
		walkAll(w, n.Guards)
		walkAll(w, n.Results)
	case *Fold:
		w.node(n.Subject)
		w.arms(n.Arms)
	case *Unfold:
		w.node(n.Seed)
		for _, section := range n.Sections {
			w.node(section.Seed)
			w.arms(section.Arms)
		}
	case *Store:
		if n.Process != nil {
			w(n.Process)
		} else {
			w.node(n.Clause)
		}

	case *Get:
		w.node(n.Pattern)
		w(&n.On)
	case *Put:
		w.node(n.Value)
		w(&n.On)
	case *HPut:
		w(&n.Handle)
		w(&n.On)
	case *Close:
		w(&n.On)
	case *HCase:
		w(&n.On)
		w.handlers(n.Handlers)
	case *Split:
		w(&n.On)
		w.ports(n.Parts)
	case *Fork:
		w(&n.On)
		for _, branch := range n.Branches {
			w(&branch.Part)
			w.ports(branch.With)
			walkAll(w, branch.Body)
		}
	case *Link:
		w(&n.Left)
		w(&n.Right)
	case *Call:
		if n.Process != nil {
			w(n.Process)
		} else {
			w.node(n.Stored)
		}
		walkAll(w, n.Args)
		w.ports(n.Ports.All)
	case *Plug:
		walkAll(w, n.Parts)
	case *Part:
		if !n.IsCall {
			w.ports(n.Ports.All)
		}
		walkAll(w, n.Body)
	case *Race:
		w.ports(n.Channels)
		w.bodies(n.Bodies)
	case *CaseCommand:
		w.node(n.Subject)
		walkAll(w, n.Patterns)
		w.bodies(n.Bodies)
	case *SwitchCommand:
		walkAll(w, n.Guards)
		w.bodies(n.Bodies)
	case *Drive:
		w.node(n.Loop)
		walkAll(w, n.Variables)
		walkAll(w, n.Starts)
		w.ports(n.Ports.All)
		w(&n.By)
		w.handlers(n.Handlers)
	}
}
