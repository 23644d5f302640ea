package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// MaxUnpackings bounds a run of `let P = e`. Each is a match around the rest of its block, and later passes recurse.
const MaxUnpackings = 5 * source.MaxNesting

// block translates the statements from first on, which stand at the given span.
func (t *translator) block(first syntax.ID, at source.Span, after *core.Branching) core.Expr {
	outer, statements := t.scope.mark(), t.slabs.statements.Make(t.countStatements(first))[:0]
	var result core.Expr
	for id := first; result == nil; {
		node, last := t.node(id), id
		switch {
		case node.Kind == syntax.Unpack:
			result = t.unpack(node, at.End, after)
		case node.Kind == syntax.Equation:
			var define *core.Define
			define, last = t.recursiveGroup(id)
			statements = append(statements, define)
		case !node.Kind.IsExpression():
			statements = append(statements, t.statement(id))
		case node.Next == 0:
			result = t.expr(id, after)
		default:
			branching := t.slabs.branchings.New(core.Branching{RestAt: t.Nodes[node.Next].At.To(at)})
			branching.Body = t.expr(id, branching)
			statements = append(statements, branching)
		}
		if id = t.Nodes[last].Next; id == 0 && result == nil {
			result = t.skip(t.Nodes[last].At, after, true)
		}
	}
	t.scope.leave(outer)
	if len(statements) == 0 {
		return result
	}
	return t.slabs.blocks.New(core.Block{Node: core.Node{At: at}, Statements: statements, Result: result})
}

// countStatements returns at least how many statements the core of a block has.
func (t *translator) countStatements(first syntax.ID) int {
	count := 0
	for node := t.node(first); node.Kind != syntax.Unpack; node = t.node(node.Next) {
		if node.Next != 0 || !node.Kind.IsExpression() {
			count++
		}
		if node.Next == 0 {
			break
		}
	}
	return count
}

// statement translates a `let`, `letrec`, send or `bind`, and leaves its names in scope.
func (t *translator) statement(id syntax.ID) core.Statement {
	node := t.node(id)
	first := t.node(node.First)
	switch node.Kind {
	case syntax.Bind:
		keyword := source.Span{Start: node.At.Start, End: node.At.Start + source.Pos(len("bind"))}
		return &core.Bind{At: node.At, KeywordAt: keyword, Future: t.variable(first), Value: t.value(first.Next)}
	case syntax.Send:
		arrow := t.node(first.Next)
		send := t.send(node.At, arrow.At, first, arrow.Next, arrow.First)
		send.HasArrow = true
		return send
	}
	define := t.slabs.defines.New(core.Define{Definitions: t.slabs.definitions.Make(1), IsRecursive: node.Kind == syntax.LetRec})
	definition := &define.Definitions[0]
	definition.At, definition.Name = node.At, t.newLocal(first)
	if define.IsRecursive {
		t.bind(first, definition.Name, t.scope.mark(), lexicon.Value)
		t.define(definition, []syntax.ID{id})
		return define
	}
	t.openLets = append(t.openLets, first)
	t.define(definition, []syntax.ID{id})
	t.openLets = t.openLets[:len(t.openLets)-1]
	t.bind(first, definition.Name, t.scope.mark(), lexicon.Value)
	return define
}

func (t *translator) define(definition *core.Definition, equations []syntax.ID) {
	outer := t.names.enterDefinition(t.Tree, equations, definition.At)
	definition.Value = t.definitionValue(equations)
	t.names.leaveDefinition(outer)
}

// send translates a send and leaves its names in scope. The rest may be missing.
func (t *translator) send(at, arrowAt source.Span, future *syntax.Node, rest, receiver syntax.ID) *core.Send {
	send := &core.Send{At: at, ArrowAt: arrowAt, Receiver: t.value(receiver), Future: t.newLocal(future), Rest: t.newLocal(t.node(rest))}
	row := t.scope.mark()
	t.bindInRow(future, send.Future, row, lexicon.Future)
	t.bindInRow(t.node(rest), send.Rest, row, lexicon.Variable)
	return send
}

// recursiveGroup translates a run of equations, leaves its names in scope, and returns its last statement too.
func (t *translator) recursiveGroup(first syntax.ID) (*core.Define, syntax.ID) {
	var equations []syntax.ID
	var starts []int
	for id := first; t.Nodes[id].Kind == syntax.Equation; id = t.Nodes[id].Next {
		if id == first || !t.SameFunction(equations[len(equations)-1], id) {
			starts = append(starts, len(equations))
		}
		equations = append(equations, id)
	}
	definitions, group := t.slabs.definitions.Make(len(starts)), t.scope.mark()
	starts = append(starts, len(equations))
	for i := range definitions {
		head := t.node(equations[starts[i]])
		binder := t.node(head.First)
		definitions[i].At, definitions[i].Name = head.At.To(t.Nodes[equations[starts[i+1]-1]].At), t.newLocal(binder)
		if twin := t.bind(binder, definitions[i].Name, group, lexicon.Value); twin.IsValid() {
			t.report(duplicateDefinition(definitions[i].Name, twin, t.hasParameters(equations[starts[i]])))
		}
	}
	for i := range definitions {
		t.define(&definitions[i], equations[starts[i]:starts[i+1]])
	}
	return t.slabs.defines.New(core.Define{Definitions: definitions, IsRecursive: true}), equations[len(equations)-1]
}

// unpack translates `let P = e` and the rest of its block, which stops at end.
func (t *translator) unpack(node *syntax.Node, end source.Pos, after *core.Branching) core.Expr {
	if t.unpackings == MaxUnpackings {
		return t.refuse(func() error {
			return source.Limitf("%s: more than the limit of %d `let` statements with a pattern follow each other; split the block into functions",
				diag.Locate(t.linker.program.Sources, node.At), MaxUnpackings)
		})
	}
	m := t.newMatch(core.Unpacking, source.Span{Start: node.At.Start, End: end}, t.value(t.Nodes[node.First].Next), 1)
	row := &m.Rows[0]
	t.startRow(row, node.First)
	if node.Next == 0 {
		row.Body = t.skip(node.At, after, true)
		return m
	}
	t.unpackings++
	row.Body = t.block(node.Next, source.Span{Start: t.Nodes[node.Next].At.Start, End: end}, after)
	t.unpackings--
	return m
}
