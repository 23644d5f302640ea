package scope

import (
	"fmt"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/spelling"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/syntax"
)

// A Program lists the parts of a resolved tree.
type Program struct {
	// Statements are the top-level ones of all files, each after those of its `where`.
	Statements []*syntax.Statement
	// These are at any depth. Definitions and Declarations are indexed by their IDs.
	Definitions  []*syntax.Definition
	Groups       []*syntax.Group
	Declarations []*syntax.Declaration
	Processes    []Process
	// How many IDs of the other kinds there are.
	Members, Variables, Channels int
}

// A Process is a process clause, which may be local or stored, with the top-level definition that it is in.
type Process struct {
	Clause *syntax.ProcessClause
	Owner  *syntax.Definition
}

// maxSuggestions bounds the searches for a near spelling, each of which reads all names.
const maxSuggestions = 20

// An export is a top-level function or process of a module.
type export struct {
	module  *modules.Module
	name    *syntax.Name
	process bool
}

type resolver struct {
	Program
	spaces
	channelScope
	loaded   *modules.Program
	dialect  syntax.Dialect
	module   *modules.Module
	exports  map[export]*syntax.Definition
	imported map[*syntax.Name]bool // by the present module

	lost            map[*syntax.Name]bool
	definedOperator map[*syntax.Name]bool

	blanks Blanks
	gap    Gap

	owner       *syntax.Definition
	faults      int // how many uses have gone wrong, whether reported or not
	suggestions int
	diagnostics []diag.Diagnostic
}

// Resolve resolves the names of a program.
func Resolve(loaded *modules.Program, dialect syntax.Dialect) (*Program, []diag.Diagnostic) {
	return newResolver(loaded, dialect).resolve()
}

func newResolver(loaded *modules.Program, dialect syntax.Dialect) *resolver {
	n := len(loaded.Names.All())
	r := &resolver{
		loaded: loaded, dialect: dialect, exports: map[export]*syntax.Definition{},
		lost: map[*syntax.Name]bool{}, definedOperator: map[*syntax.Name]bool{},
		spaces: spaces{newTable[typeName](n), newTable[*syntax.Member](n), newTable[*syntax.Member](n), newTable[value](n), newTable[*syntax.Definition](n)},
	}
	r.channels = newTable[channelName](n)
	for _, module := range loaded.Modules {
		for _, name := range module.Lost {
			r.lost[name] = true
		}
		for _, name := range module.Operators {
			r.definedOperator[name] = true
		}
	}
	return r
}

func (r *resolver) resolve() (*Program, []diag.Diagnostic) {
	for _, module := range r.loaded.Modules {
		r.file(module)
	}
	program := r.Program // a copy, so that the tables can be freed
	return &program, r.diagnostics
}

func (r *resolver) file(module *modules.Module) {
	r.module, r.imported = module, map[*syntax.Name]bool{}
	values, processes := r.values.mark(), r.processes.mark()
	for _, include := range module.Includes {
		from := module.Included[include.Module.Name]
		for _, name := range include.Functions {
			r.imported[name.Name] = true
			r.values.bind(name.Name, value{definition: r.exports[export{from, name.Name, false}]})
		}
		for _, name := range include.Processes {
			r.imported[name.Name] = true
			r.processes.bind(name.Name, r.exports[export{from, name.Name, true}])
		}
	}
	for _, s := range module.Statements {
		r.statement(s)
		r.warnOfRedefinitions(s)
		r.define(s)
	}
	if module == r.loaded.Main() {
		return
	}
	// Types, members and operators stay in scope for the files that follow.
	r.values.undo(values)
	r.processes.undo(processes)
	for _, s := range module.Statements {
		for _, d := range s.Definitions {
			if r.exports[export{module, d.Name.Name, d.IsProcess()}] = d; d.Kind == syntax.Operator {
				r.defineOne(d)
			}
		}
	}
}

func (r *resolver) report(d diag.Diagnostic) {
	r.diagnostics = append(r.diagnostics, d)
	if d.IsError() {
		r.faults++
	}
}

func (r *resolver) errorf(code diag.Code, at source.Span, format string, args ...any) {
	r.report(diag.Errorf(code, at, format, args...))
}

// isExplained reports whether an earlier error may be why a name is missing, and if so counts the fault.
func (r *resolver) isExplained(name *syntax.Name) bool {
	if r.lost[name] || r.loaded.Incomplete {
		r.faults++
		return true
	}
	return false
}

// unbound reports a name that has no meaning in a table.
func unbound[T comparable](r *resolver, in *table[T], what string, name syntax.Ident, hint string) {
	if isBlank(r, in, name) || r.isExplained(name.Name) {
		return
	}
	d := diag.Errorf(mplinfo.Unbound, name.At, "there is no %s `%s` in scope", what, name.Text).WithHint(hint)
	if r.suggestions++; hint == "" && r.suggestions <= maxSuggestions {
		if d.Hint = r.whereElse(name); d.Hint == "" {
			suggestNearest(r, in, name, &d)
		}
	}
	r.report(d)
}

func suggestNearest[T comparable](r *resolver, in *table[T], name syntax.Ident, d *diag.Diagnostic) {
	near, ok := spelling.Nearest(name.Text, func(yield func(string) bool) {
		var none T
		for id, meaning := range in.current {
			if meaning != none && !yield(r.loaded.Names.All()[id].Text) {
				return
			}
		}
	})
	if ok {
		d.Hint, d.Mends = fmt.Sprintf("did you mean `%s`?", near), diag.Respell(r.loaded.Sources, name.At, name.Text, near)
	}
}

// whereElse explains a name that the program does define, but not for this place.
func (r *resolver) whereElse(name syntax.Ident) string {
	for _, s := range r.module.Statements {
		later := false
		s.Names(func(_ syntax.Space, defined syntax.Ident) { later = later || defined.Name == name.Name })
		if later && s.At.Start > name.At.Start {
			return fmt.Sprintf("`%s` is defined further down; move it up, or put both in one `defn`", name.Text)
		}
	}
	for _, include := range r.module.Includes {
		from := r.module.Included[include.Module.Name]
		if r.exports[export{from, name.Name, false}] != nil || r.exports[export{from, name.Name, true}] != nil {
			return fmt.Sprintf("an included file defines it: write `%s.%s`", include.Module.Text, name.Text)
		}
	}
	for _, d := range r.Definitions {
		if d.Name.Name == name.Name && d.Owner == r.owner && d != r.owner && !d.IsProcess() {
			return "the statements of a `let` do not see each other unless they are in one `defn`"
		}
	}
	switch {
	case r.processes.lookup(name.Name) != nil:
		return fmt.Sprintf("`%s` is a process", name.Text)
	case r.values.lookup(name.Name) != value{}:
		return fmt.Sprintf("`%s` is a function or variable", name.Text)
	case r.handles.lookup(name.Name) != nil:
		return fmt.Sprintf("`%s` is a handle, which is sent with `hput` and received with `hcase`", name.Text)
	case r.members.lookup(name.Name) != nil:
		return fmt.Sprintf("`%s` is a %s", name.Text, r.members.lookup(name.Name).Kind().Member())
	}
	return ""
}

// repeated reports a name that is bound twice in one list. The reference compiler notices only neighbours, and only
// in some lists; where it would not, this is a warning.
func (r *resolver) repeated(name syntax.Ident, first source.Span, noticed bool, where string) {
	d := diag.Errorf(mplinfo.Duplicate, name.At, "`%s` occurs twice %s", name.Text, where)
	if !noticed {
		d = diag.Warningf(mplinfo.Duplicate, name.At, "%s, and the later one hides the earlier", d.Message)
	}
	d.Notes = []diag.Step{{At: first, Note: "the first is here"}}
	r.report(d)
}

// distinct reports the repeats in a list of names.
func (r *resolver) distinct(names []syntax.Ident, where string) {
	if len(names) < 2 {
		return
	}
	seen := make(map[*syntax.Name]int, len(names))
	for i, name := range names {
		if first, ok := seen[name.Name]; ok {
			r.repeated(name, names[first].At, first == i-1, where)
		}
		seen[name.Name] = i
	}
}
