package services

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// Check warns of each handle that no service has, where it is first sent, if its protocol is that of a channel of `run`
// or of a terminal that one opens. It also warns where a value comes before the first handle. Entry is the type of `run`.
func Check(program *scope.Program, table *kinds.Table, run *syntax.Definition, entry types.ID) (warnings []diag.Diagnostic) {
	store, lacking := table.Store, map[*syntax.Member]bool{}
	declarations, seen := table.ByFormer, map[*syntax.Declaration]bool{nil: true}
	queue := slices.Clone(store.Args(entry)[store.Shape(store.Former(entry)).Values:])
	for i, port := range run.Processes[0].Ports.All {
		first := queue[i]
		for store.Kind(queue[i]) == types.Put || store.Kind(queue[i]) == types.Get {
			queue[i] = store.Args(queue[i])[1]
		}
		if queue[i] != first {
			warnings = append(warnings, unannounced(port, declarations[store.Former(queue[i])], store.Kind(first), table)...)
		}
	}
	for i := 0; i < len(queue); i++ {
		d := declarations[store.Former(queue[i])]
		if seen[d] || d.Group.Broken {
			continue
		}
		seen[d] = true
		for _, handle := range d.Members {
			if known, ok := Of(handle, table); !ok {
				lacking[handle] = true
			} else if known.Deed == mplinfo.OpenTerminal {
				negated := store.Args(table.Members[handle.ID].Closed[0])[1]
				queue = append(queue, store.Args(negated)[0])
			}
		}
	}
	for _, s := range program.Statements {
		for _, d := range s.Definitions {
			syntax.Walk(d, func(node syntax.Node) bool {
				if sent, ok := node.(*syntax.HPut); ok && lacking[sent.Handle.Member] {
					delete(lacking, sent.Handle.Member)
					message, hint := Lacking(sent.Handle.Member)
					warnings = append(warnings, mplinfo.NotInCaMPLAt(sent.Handle.At, "this on a channel of `run`: "+message).WithHint(hint))
				}
				return len(lacking) > 0
			})
		}
	}
	return warnings
}

// unannounced warns of a channel that ends as a service does, but starts with a value. It names the handle to send first.
func unannounced(port syntax.Port, d *syntax.Declaration, first types.Kind, table *kinds.Table) []diag.Diagnostic {
	if d == nil || d.Group.Broken {
		return nil
	}
	for _, handle := range d.Members {
		if _, ok := Of(handle, table); ok && table.Store.Kind(table.Members[handle.ID].Closed[0]) == first {
			return []diag.Diagnostic{mplinfo.NotInCaMPLAt(port.At, "this channel of `run`: it starts with a value, and a service first needs a handle").
				WithHint("start with `hput " + handle.Name.Text + " on " + port.Name.Text + "`; without it a run fails here too")}
		}
	}
	return nil
}
