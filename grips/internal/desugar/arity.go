package desugar

import (
	"fmt"
	"strings"

	"example.com/grips/grips/internal/syntax"
	"example.com/grips/internal/diag"
)

// A clash is a use of a constructor with another arity than its first.
type clash struct {
	syntax.Shape
	name  string
	first firstUse
}

// arityErrors reports each wrong arity of a constructor once. The odd one out is blamed, which may be the first use.
func (l *linker) arityErrors() []diag.Diagnostic {
	var all []diag.Diagnostic
	reported, uses := map[signature]bool{}, l.countClashing()
	for _, c := range l.clashes {
		if reported[signature{c.name, c.Arity}] || len(all) > maxErrors {
			continue
		}
		reported[signature{c.name, c.Arity}] = true
		here, there := int(c.Arity), int(c.first.constructor.Arity)
		problem := diag.Errorf(diag.Arity, c.At, "`%s` has %s here, but %s where it is first used", c.name, counted(here, "field"), counted(there, "field")).
			WithHint("a constructor has the same number of fields throughout a program")
		note, noteAt := "the first use", c.first.at
		if others := uses[signature{c.name, c.Arity}]; others > uses[signature{c.name, int32(there)}] && !isOfLists(c.name) {
			problem.At, note, noteAt = c.first.at, "one of those uses", c.At
			problem.Message = fmt.Sprintf("`%s` has %s here, but %s in %d other places", c.name, counted(there, "field"), counted(here, "field"), others)
		}
		switch {
		case c.Symbol == syntax.InBrackets:
			problem.Hint = "a list in brackets is made of `Cons item rest` and `Nil`"
		case strings.HasPrefix(l.program.Sources.Text(c.first.at), "["):
			note = "the first use: a list in brackets is made of `Cons item rest` and `Nil`"
		case here == 0 || there == 0:
			fields := []string{"x", "x y", "x y z", "x y …"}[min(here+there, 4)-1]
			problem.Hint = fmt.Sprintf("as an argument or a parameter it needs parentheses, as in `(%[1]s %[2]s)`; and it is no function, so pass `\\%[2]s -> %[1]s %[2]s`", c.name, fields)
		}
		all = append(all, withNote(problem, noteAt, note))
	}
	return all
}

// isOfLists reports whether brackets use a constructor without naming it.
func isOfLists(name string) bool { return name == "Cons" || name == "Nil" }

// countClashing counts the uses of each arity of the constructors that have several.
func (l *linker) countClashing() map[signature]int {
	uses, isClashing := map[signature]int{}, map[string]bool{}
	for _, c := range l.clashes {
		isClashing[c.name] = true
	}
	for _, u := range l.units {
		for i := 0; i < len(u.Nodes) && len(isClashing) > 0 && !u.File.Builtin; i++ {
			if node := &u.Nodes[i]; node.Kind == syntax.Constructor && isClashing[u.Symbols[node.Symbol]] && !l.isBroken(node.At) {
				uses[signature{u.Symbols[node.Symbol], int32(u.Count(node.First))}]++
			}
		}
	}
	return uses
}
