package lower

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/cycles"
)

// definitionCycles finds, among recursive definitions, the names that need their own value at once: one for each cycle.
// It may miss some, which loses a report of a deadlock and no safety fault.
func definitionCycles(definitions []core.Definition) []machine.Cycle {
	if len(definitions) == 0 {
		return nil
	}
	index := map[*core.Name]cycles.Vertex{}
	for i, definition := range definitions {
		index[definition.Name] = cycles.Vertex(i)
	}
	graph, uses := make(cycles.Graph, len(definitions)), make([][]source.Span, len(definitions))
	for i, definition := range definitions {
		needs := strictness{locals: map[*core.Name]core.Expr{}, found: func(use *core.Var) {
			if needed, ok := index[use.Name]; ok {
				graph[i], uses[i] = append(graph[i], needed), append(uses[i], use.At)
			}
		}}
		needs.of(definition.Value)
	}

	var found []machine.Cycle
	for _, component := range cycles.Components(graph) {
		isInside := func(v cycles.Vertex) bool {
			_, ok := slices.BinarySearch(component, v)
			return ok
		}
		var path []source.Span
		visited, at := map[cycles.Vertex]int{}, component[0]
		for edge := slices.IndexFunc(graph[at], isInside); edge >= 0; edge = slices.IndexFunc(graph[at], isInside) {
			if start, ok := visited[at]; ok {
				found = append(found, machine.Cycle{Name: definitions[at].Name.Text, Uses: path[start:]})
				break
			}
			visited[at] = len(path)
			path, at = append(path, uses[at][edge]), graph[at][edge]
		}
	}
	return found
}

// strictness finds the names without whose values an expression surely has none.
type strictness struct {
	locals map[*core.Name]core.Expr // not yet followed
	found  func(*core.Var)
}

// of reports each name in which e is strict.
func (n strictness) of(e core.Expr) {
	pending := []core.Expr{e}
	push := func(e core.Expr) { pending = append(pending, e) }
	for len(pending) > 0 {
		e, pending = pending[len(pending)-1], pending[:len(pending)-1]
		switch e := e.(type) {
		case *core.Var:
			if value, ok := n.locals[e.Name]; ok {
				delete(n.locals, e.Name)
				push(value)
			}
			n.found(e)
		case *core.Apply:
			push(e.Receiver)
		case *core.Operation, *core.Primitive, *core.Wait:
			core.Children(e, push)
		case *core.Match:
			if len(e.Subjects) > 0 {
				push(e.Subjects[0])
			}
		case *core.Block:
			push(n.firstToDecide(e))
		}
	}
}

// firstToDecide returns the part of a block that gives its value, or that must run before anything does.
func (n strictness) firstToDecide(block *core.Block) core.Expr {
	for _, statement := range block.Statements {
		switch s := statement.(type) {
		case *core.Define:
			for _, definition := range s.Definitions {
				n.locals[definition.Name] = definition.Value
			}
		case *core.Branching:
			return s.Body
		}
	}
	return block.Result
}
