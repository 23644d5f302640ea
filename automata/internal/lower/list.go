package lower

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// mostCells is how many cells of a written list are told apart. A split by cell would otherwise cost as much as the
// list is long, and no pattern looks that far.
const mostCells = 1000

// list is the rule for `[a, b]`: it is `Cons a (Cons b Nil)`.
func (t *translator) list(e *core.List) machine.Node {
	var first machine.Node
	rest, end := &first, t.atom(machine.Built, e.At, machine.HeadOf(core.Nil))
	var form machine.Form
	if !e.IsString {
		form = machine.InBrackets
	}
	t.sites.SetForm(end.Where(), form)
	for i, item := range e.Items {
		cell := t.build(e.At, core.Cons, 2)
		t.sites.SetForm(cell.Site, form)
		cell.Fields[1].Place = t.sites.Add(machine.Field, source.Span{}, cell.Site)
		if i == mostCells {
			*rest = t.lastCells(cell, e.Items[i:], end)
			return first
		}
		cell.Fields[0] = t.field(cell, item)
		*rest, rest = cell, &cell.Fields[1].Value
	}
	*rest = end
	return first
}

// lastCells makes one cell stand for many: it holds any of the items, and then itself or the end.
// That is every list of those items but the empty one, and so also the one that is written.
func (t *translator) lastCells(cell *machine.Build, items []core.Expr, end machine.Node) machine.Node {
	self, held := &machine.Load{Slot: t.next}, &machine.Choice{Options: make([]machine.Node, len(items))}
	t.next++
	for i, item := range items {
		held.Options[i] = t.expr(item)
	}
	cell.Fields[0] = machine.Definition{Place: t.sites.Add(machine.Field, source.Span{}, cell.Site), Value: held}
	cell.Fields[1].Value = &machine.Choice{Options: []machine.Node{self, end}}
	return &machine.Define{First: self.Slot, Values: []machine.Definition{{Value: cell}}, Then: self}
}
