package desugar

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"

	"example.com/grips/grips/internal/syntax"
)

// pattern fills in into, and puts its names in scope as part of the row that was begun at the mark.
func (t *translator) pattern(into *core.Pattern, id syntax.ID, row mark) {
	into.At = t.Nodes[id].At
	t.refine(into, id, row)
}

// refine adds the names and the test of a pattern to into, which tests nothing yet.
func (t *translator) refine(into *core.Pattern, id syntax.ID, row mark) {
	switch node := t.node(t.Ungroup(id)); node.Kind {
	case syntax.Name:
		t.nameValue(into, node, row)
	case syntax.As:
		binder := t.node(node.First)
		t.nameValue(into, binder, row)
		t.refine(into, binder.Next, row)
	case syntax.Integer:
		into.Kind, into.Int = core.IsInt, t.number(node.At, t.Text(node.At)[0] == '-')
	case syntax.String:
		into.Kind, into.Str = core.IsStr, syntax.Unquote(t.Text(node.At))
	case syntax.List:
		t.listPattern(into, node, row)
	case syntax.Constructor:
		t.constructorPattern(into, node, row)
	}
}

func (t *translator) nameValue(into *core.Pattern, binder *syntax.Node, row mark) {
	if binder.Kind != syntax.Name {
		return
	}
	if into.Names == nil {
		into.Names = t.slabs.nameLists.Make(1)[:0]
	}
	name := t.newLocal(binder)
	into.Names = append(into.Names, name)
	t.bindInRow(binder, name, row, lexicon.Variable)
}

func (t *translator) constructorPattern(into *core.Pattern, node *syntax.Node, row mark) {
	constructor := t.constructor(node)
	if constructor == nil && t.isWrapper(node) {
		t.wrapperPattern(into, node, row)
		return
	}
	into.Kind, into.Constructor = core.IsConstructor, constructor
	if node.First != 0 {
		into.Fields = t.slabs.patterns.Make(t.Count(node.First))
	}
	for i, id := 0, node.First; id != 0; i, id = i+1, t.Nodes[id].Next {
		t.pattern(&into.Fields[i], id, row)
	}
}

// wrapperPattern translates `Int p` or `Str p`, where p is about the same value.
func (t *translator) wrapperPattern(into *core.Pattern, node *syntax.Node, row mark) {
	anyValue, oneValue := core.IsAnyInt, core.IsInt
	if t.Symbols[node.Symbol] == strName {
		anyValue, oneValue = core.IsAnyStr, core.IsStr
	}
	t.refine(into, node.First, row)
	switch into.Kind {
	case core.Anything:
		into.Kind = anyValue
	case anyValue, oneValue:
	default:
		*into = core.Pattern{Kind: core.Nothing, At: into.At, Names: appendFieldNames(into.Names, into)}
	}
}

func appendFieldNames(names []*core.Name, p *core.Pattern) []*core.Name {
	for i := range p.Fields {
		names = appendFieldNames(append(names, p.Fields[i].Names...), &p.Fields[i])
	}
	return names
}

func (t *translator) listPattern(into *core.Pattern, node *syntax.Node, row mark) {
	defer func(outer int) { t.listItems = outer }(t.listItems)
	for id := node.First; id != 0; id = t.Nodes[id].Next {
		if t.listItems++; t.listItems > source.MaxNesting {
			t.tooDeep(t.Nodes[id].At)
			return
		}
		into.Kind, into.Constructor, into.Fields = core.IsConstructor, t.builtin(core.Cons), t.slabs.patterns.Make(2)
		t.pattern(&into.Fields[0], id, row)
		into = &into.Fields[1]
		into.At = node.At
	}
	into.Kind, into.Constructor = core.IsConstructor, t.builtin(core.Nil)
}

// tests reports whether a pattern is more than names.
func (t *translator) tests(id syntax.ID) bool {
	for {
		switch node := t.node(t.Ungroup(id)); node.Kind {
		case syntax.As:
			id = t.Nodes[node.First].Next
		default:
			return node.Kind != syntax.Name && node.Kind != syntax.Wildcard
		}
	}
}
