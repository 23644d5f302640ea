package infer

import (
	"fmt"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/prose"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// mostHandles is how many a message lists.
const mostHandles = 12

// nameHandles says which handles could come, where one end of a channel does something else at a protocol.
func (t *Typing) nameHandles(c clash, d *diag.Diagnostic) {
	if t.Store.Shape(c.to.former).Kind == types.Protocol {
		c.from, c.to = c.to, c.from
	}
	shape, action := t.Store.Shape(c.from.former), c.to.far.Why
	if shape.Kind != types.Protocol || !action.Rule.IsAction() || t.Store.Shape(c.to.former).Kind == types.Protocol {
		return
	}
	var handles []string
	for _, m := range t.ByFormer[c.from.former].VisibleMembers() {
		handles = append(handles, "`"+m.Name.Text+"`")
	}
	if len(handles) > mostHandles {
		handles = append(handles[:mostHandles], "another")
	} else if len(handles) == 0 {
		return
	}
	command := "an `hcase` on"
	if (polarityOf(action) == syntax.Input) == shape.IsCoprotocol {
		command = "an `hput` of"
	}
	channel, needed := "`"+nameOf(action)+"`", command+" "+prose.List(handles, "or")
	what := t.quote(action)
	if action.Rule == equations.Race {
		what = "the `race`"
	}
	if c.from.far.Why.Rule.IsAction() { // Either of the two commands may be the wrong one.
		d.Message += fmt.Sprintf("; %s may need %s before %s", channel, needed, what)
	} else {
		d.Message = fmt.Sprintf("%s needs %s before %s: it is at a handle of `%s`", channel, needed, what, shape.Name)
	}
}
