package flow

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/cycles"
	"example.com/grips/mpl/internal/infer"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// tooDeep is the panic for something that is flat in MPL but would nest past the limit in core.
type tooDeep struct{ at source.Span }

type translator struct {
	constructors
	outside
	typing     *infer.Typing
	store      *types.Store
	incomplete map[source.Span]bool
	lacksArms  bool // some record or `unfold` omits a destructor
	program    *core.Program

	definitions []*core.Name
	variables   []*core.Name
	channels    []*core.Name // the future of each channel's next step
	trail       []channelStep
	loops       map[*syntax.Definition]processShape
	appender    *core.Name
	pending     []func() // the helpers that are named but not yet written

	global *core.Global // that is being written
	refers cycles.Graph // among the user's globals
	nested int          // how many `get`s have the rest of their process inside them
}

// Settles reports whether the analysis proves a warning needless, or else makes an error of it.
func Settles(warning diag.Diagnostic) bool {
	return warning.Code == mplinfo.IncompleteMatch || warning.Code == mplinfo.MissingHandle || warning.Code == mplinfo.IncompleteRecord
}

// An Extent says which definitions the outside calls.
type Extent uint8

// The extents. Both give the same errors.
const (
	Whole   Extent = iota // all, so that the views know what reaches every expression
	Verdict               // only those that can lead to an incomplete match
)

// fewRoots are called all the same, so that the views of an ordinary program need no second analysis.
const fewRoots = 64

// Translate returns the core of a program that has no errors. Warnings are those that [Settles] accepts.
// It fails on a pattern or a row of parameters that is too long, and may panic with types.TooLarge.
func Translate(loaded *modules.Program, resolved *scope.Program, typing *infer.Typing, warnings []diag.Diagnostic, wanted Extent) (program *core.Program, got Extent, err error) {
	defer func() {
		switch reason := recover().(type) {
		case nil:
		case tooDeep:
			file := loaded.Sources.File(reason.at.Start)
			at := file.Position(reason.at.Start)
			err = source.Limitf("%s:%d:%d: for the flow analysis, this nests more deeply than the limit of %d", file.Name, at.Line, at.Column, source.MaxNesting)
		default:
			panic(reason)
		}
	}()
	t := &translator{
		constructors: newConstructors(resolved), outside: newOutside(typing),
		typing: typing, store: typing.Store, incomplete: map[source.Span]bool{}, program: &core.Program{Sources: loaded.Sources},
		loops:       map[*syntax.Definition]processShape{},
		definitions: make([]*core.Name, len(resolved.Definitions)),
		variables:   make([]*core.Name, resolved.Variables), channels: make([]*core.Name, resolved.Channels),
	}
	for _, warning := range warnings {
		t.incomplete[warning.At], t.lacksArms = true, t.lacksArms || warning.Code == mplinfo.IncompleteRecord
	}
	var written []*syntax.Definition
	for _, d := range resolved.Definitions {
		if d.Owner == d {
			global := t.newGlobal(d.Name.Text, d.Name.At)
			global.At, t.definitions[d.ID], written = d.At, global.Name, append(written, d)
		}
	}
	t.refers = make(cycles.Graph, len(written))
	for i, d := range written {
		t.global = t.program.Globals[i]
		t.global.Value = t.definition(d)
	}
	roots := t.roots(written, loaded.Entry())
	if risky := t.risky(roots, written, warnings); wanted == Verdict && len(roots)-len(risky) > fewRoots {
		roots, got = risky, Verdict
	}
	t.writeEntry(roots)
	t.program.Constructors, t.program.Language = t.all, &core.Language{Spell: t.spellings.spell, HasOwnLevels: true, Tokens: syntax.Tokens}
	return t.program, got, nil
}

func (t *translator) newGlobal(text string, at source.Span) *core.Global {
	name := &core.Name{Text: text, At: at, Index: int32(len(t.program.Globals)), IsGlobal: true}
	t.program.Globals = append(t.program.Globals, &core.Global{Definition: core.Definition{Name: name}})
	return t.program.Globals[name.Index]
}

// helper names a global that the user did not write. It is written later, so that helpers may refer to each other
// without recursion here.
func (t *translator) helper(write func() core.Expr) *core.Name {
	global := t.newGlobal("", source.Span{})
	global.IsBuiltin = true
	t.pending = append(t.pending, func() {
		t.global = global
		global.Value = write()
	})
	return global.Name
}

// roots are the definitions that the outside calls: `run`, and those that are called from nowhere but their own recursion.
// Any other is checked only for the calls that the program makes, which is all that the analysis promises.
func (t *translator) roots(written []*syntax.Definition, run *syntax.Definition) (roots []*syntax.Definition) {
	components, componentOf := cycles.Components(t.refers), make([]int, len(written))
	for i, members := range components {
		for _, member := range members {
			componentOf[member] = i
		}
	}
	called := make([]bool, len(components))
	for caller, callees := range t.refers {
		for _, callee := range callees {
			called[componentOf[callee]] = called[componentOf[callee]] || componentOf[callee] != componentOf[caller]
		}
	}
	for i, d := range written {
		if !called[componentOf[i]] {
			roots = append(roots, d)
		}
	}
	if run != nil && called[componentOf[t.definitions[run.ID].Index]] {
		roots = append(roots, run)
	}
	return roots
}

// risky returns the roots from which an incomplete match can be reached. The others cannot fail: calls from outside share
// no state, and whatever function one of them gets comes from the outside or from a definition that it names.
func (t *translator) risky(roots, written []*syntax.Definition, warnings []diag.Diagnostic) []*syntax.Definition {
	if t.lacksArms { // Such a record fails where it is used, which may be anywhere.
		return roots
	}
	var places []source.Pos
	for _, warning := range warnings {
		places = append(places, warning.At.Start)
	}
	slices.Sort(places)
	callers, incomplete := make(cycles.Graph, len(written)), []cycles.Vertex{}
	for i, d := range written {
		for _, callee := range t.refers[i] {
			callers[callee] = append(callers[callee], cycles.Vertex(i))
		}
		if first, _ := slices.BinarySearch(places, d.At.Start); first < len(places) && places[first] < d.At.End {
			incomplete = append(incomplete, cycles.Vertex(i))
		}
	}
	isRisky := cycles.Reached(callers, incomplete...)
	return slices.DeleteFunc(slices.Clone(roots), func(d *syntax.Definition) bool { return !isRisky[t.definitions[d.ID].Index] })
}

func isRun(d *syntax.Definition) bool { return d.IsProcess() && d.Name.Text == "run" }

// writeEntry adds the main process, which must be the last global, after all the helpers that it needs.
func (t *translator) writeEntry(roots []*syntax.Definition) {
	entry := &core.Global{IsProcess: true}
	t.global = entry
	var b block
	for _, d := range roots {
		t.run(&b, t.callFromOutside(d))
	}
	entry.Value = b.end(done())
	for more := true; more; more = t.extendWidened() {
		for len(t.pending) > 0 {
			write := t.pending[0]
			t.pending = t.pending[1:]
			write()
		}
	}
	entry.Name = &core.Name{Text: "main", Index: int32(len(t.program.Globals)), IsGlobal: true}
	t.program.Globals, t.program.Entry = append(t.program.Globals, entry), entry
}

// use refers to a function or process.
func (t *translator) use(d *syntax.Definition, at source.Span) core.Expr {
	name := t.definitions[d.ID]
	if user := t.global.Name; name.IsGlobal && user != nil && int(user.Index) < len(t.refers) {
		t.refers[user.Index] = append(t.refers[user.Index], name.Index)
	}
	return &core.Var{Node: core.Node{At: at}, Name: name}
}

func (t *translator) definition(d *syntax.Definition) core.Expr {
	where := site{at: d.Name.At, rowNoun: "clause"}
	if d.IsProcess() {
		return t.process(where, d.Processes)
	}
	parameters := t.parameters(d.At, d.Arity(), d.Clauses[0].Patterns)
	return t.lambda(d.At, parameters, t.applyClauses(where, syntax.Alternatives(d.Clauses...), nil, vars(parameters)))
}

// parameters makes n names, after the patterns if there are as many.
func (t *translator) parameters(at source.Span, n int, patterns []syntax.Pattern) []*core.Name {
	limit(at, n)
	names := t.locals(n)
	for i := 0; i < n && len(patterns) == n; i++ {
		names[i].At = patterns[i].Span()
		if variable, ok := patterns[i].(*syntax.Variable); ok {
			names[i].Text = variable.Name.Text
		}
	}
	return names
}

func limit(at source.Span, depth int) {
	if depth > source.MaxNesting {
		panic(tooDeep{at})
	}
}

func (t *translator) localStatements(b *block, statements []*syntax.Statement) {
	for _, s := range statements {
		if t.localStatements(b, s.Where); len(s.Definitions) == 0 {
			continue
		}
		define := &core.Define{IsRecursive: true}
		for _, d := range s.Definitions {
			t.definitions[d.ID] = t.named(d.Name.Name, d.Name.At)
		}
		for _, d := range s.Definitions {
			define.Definitions = append(define.Definitions, core.Definition{At: d.At, Name: t.definitions[d.ID], Value: t.definition(d)})
		}
		*b = append(*b, define)
	}
}
