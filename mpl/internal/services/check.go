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
// or of a terminal that one opens. Entry is the type of `run`.
func Check(program *scope.Program, table *kinds.Table, entry types.ID) (warnings []diag.Diagnostic) {
	store, lacking := table.Store, map[*syntax.Member]bool{}
	declarations, seen := table.ByFormer(program), map[*syntax.Declaration]bool{nil: true}
	queue := slices.Clone(store.Args(entry)[store.Shape(store.Former(entry)).Values:])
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
