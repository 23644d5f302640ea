package equations

import (
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// A Known is what is known of a top-level definition whose statement is finished.
type Known struct {
	Scheme   types.Scheme // Invalid if the definition was rejected
	Doubtful bool         // it depends on a rejected one, and its real type may be narrower
}

// A RemarkKind is something about a use that no equation expresses.
type RemarkKind uint8

// The kinds of remark.
const (
	UsesRejected   RemarkKind = iota // a rejected definition or declaration; any type was assumed
	UsesDoubtful                     // a definition whose type is Doubtful
	BareFunction                     // a function with parameters, named without arguments
	CalledVariable                   // a variable that is given arguments
)

// A Remark is one use within a top-level definition.
type Remark struct {
	Kind  RemarkKind
	Owner *syntax.Definition
	Name  syntax.Ident
}

// A Comparison is a use of the built-in `==` or `/=`, with the type of its operands.
type Comparison struct {
	Operator *syntax.OperatorUse
	Operands Term
}

// An Output is what generating a statement yields besides equations. It is valid until the next statement.
type Output struct {
	Items       []Item
	Locals      []Item // those of all its `let`s
	Remarks     []Remark
	Comparisons []Comparison
}

// An Observer is told the type of each variable, channel and definition where its name stands.
type Observer func(name source.Span, t Term)

// A phase is how far inference of a definition has come.
type phase uint8

const (
	outside phase = iota // not part of the present statement
	inferring
	generalised
)

type definitionState struct {
	phase phase
	term  Term
}

// A Generator generates the statements of one program, one at a time.
type Generator struct {
	// Known is indexed by definition. The caller fills it in as statements are solved.
	Known []Known

	table     *kinds.Table
	store     *types.Store
	operators [syntax.Append + 1]types.ID

	solver  Solver
	observe Observer
	watched []*syntax.Channel
	output  Output
	owner   *syntax.Definition
	open    int // how many pattern nodes are open

	definitions []definitionState
	variables   []Term
	channels    []Term
	trail       []channelType // earlier types of channels, to restore after a branch
	arena       []Term
	scratch     []Term
}

// NewGenerator returns a generator for a program whose declared types are in table.
func NewGenerator(program *scope.Program, table *kinds.Table) *Generator {
	return &Generator{
		Known: make([]Known, len(program.Definitions)), table: table, store: table.Store, operators: operatorTypes(table.Store),
		definitions: make([]definitionState, len(program.Definitions)),
		variables:   make([]Term, program.Variables), channels: make([]Term, program.Channels),
	}
}

// Generate sends the equations of some definitions of one top-level statement to a solver. It treats the statement's
// other definitions as finished. The observer may be nil.
func (g *Generator) Generate(definitions []*syntax.Definition, solver Solver, observe Observer) Output {
	g.solver, g.observe, g.open, g.arena, g.trail = solver, observe, 0, g.arena[:0], g.trail[:0]
	g.output.Locals, g.output.Remarks, g.output.Comparisons = g.output.Locals[:0], g.output.Remarks[:0], g.output.Comparisons[:0]
	defer func() {
		for _, d := range definitions {
			g.definitions[d.ID].phase = outside
		}
	}()
	g.output.Items = g.define(definitions, g.output.Items[:0])
	return g.output
}

// define generates one `defn`, and appends its items to an empty slice.
func (g *Generator) define(definitions []*syntax.Definition, items []Item) []Item {
	g.solver.OpenDefine(definitions[0].Name.At)
	for _, d := range definitions {
		item := Item{Definition: d, Type: g.solver.Fresh()}
		g.definitions[d.ID], items = definitionState{inferring, item.Type}, append(items, item)
		g.see(d.Name.At, item.Type)
	}
	for _, item := range items {
		d := item.Definition
		g.owner = d.Owner
		for _, clause := range d.Clauses {
			g.clause(clause, item.Type, d.Curried)
		}
		for _, clause := range d.Processes {
			g.processClause(clause, item.Type)
		}
	}
	for i := range items {
		if d := items[i].Definition; d.Signature != nil {
			declared := g.table.Signatures[d.ID]
			items[i].Universals = g.terms(declared.Variables)
			for k, name := range d.Signature.Variables {
				items[i].Universals[k] = g.solver.Universal(name)
			}
			g.solver.Equate(items[i].Type, g.solver.Import(declared.Type, items[i].Universals), Reason{Signature, d.Signature.Type.At, d})
		}
	}
	g.solver.CloseDefine(items)
	for _, d := range definitions {
		g.definitions[d.ID].phase = generalised
	}
	return items
}

func (g *Generator) localStatements(statements []*syntax.Statement) {
	for _, s := range statements {
		if g.localStatements(s.Where); len(s.Definitions) > 0 {
			items := g.define(s.Definitions, nil)
			g.output.Locals = append(g.output.Locals, items...)
		}
	}
}

// definitionType returns the type of one use of a function or process.
func (g *Generator) definitionType(d *syntax.Definition, at source.Span) Term {
	if d == nil { // A blank may be anything.
		return g.solver.Fresh()
	}
	if declared := g.table.Signatures[d.ID]; declared.Type != types.Invalid {
		variables := g.terms(declared.Variables)
		for k, name := range d.Signature.Variables {
			variables[k] = g.solver.Renamed(name)
		}
		return g.solver.Import(declared.Type, variables)
	}
	switch state := g.definitions[d.ID]; state.phase {
	case inferring:
		return state.term
	case generalised:
		return g.solver.Instance(state.term)
	}
	known := g.Known[d.ID]
	if known.Scheme.Type == types.Invalid {
		g.remark(UsesRejected, d.Name.Name, at)
		return g.solver.Fresh()
	}
	if known.Doubtful {
		g.remark(UsesDoubtful, d.Name.Name, at)
	}
	return g.instantiate(known.Scheme)
}

func (g *Generator) instantiate(scheme types.Scheme) Term {
	variables := g.terms(scheme.Variables)
	for k := range variables {
		if demand := scheme.Demands[k]; demand != types.NoDemand {
			variables[k] = g.solver.Raced(demand)
		} else {
			variables[k] = g.solver.Fresh()
		}
	}
	return g.solver.Import(scheme.Type, variables)
}

func (g *Generator) remark(kind RemarkKind, name *syntax.Name, at source.Span) {
	g.output.Remarks = append(g.output.Remarks, Remark{kind, g.owner, syntax.Ident{Name: name, At: at}})
}

func (g *Generator) see(name source.Span, t Term) {
	if g.observe != nil {
		g.observe(name, t)
	}
}

// terms returns room for n terms, which lasts to the end of the statement.
func (g *Generator) terms(n int) []Term {
	if len(g.arena)+n > cap(g.arena) {
		g.arena = make([]Term, 0, max(n, 2*cap(g.arena), 256))
	}
	g.arena = g.arena[:len(g.arena)+n]
	return g.arena[len(g.arena)-n:]
}

func (g *Generator) fresh(n int) []Term {
	terms := g.terms(n)
	for i := range terms {
		terms[i] = g.solver.Fresh()
	}
	return terms
}

// form copies its arguments, so that they do not escape to the heap through the interface.
func (g *Generator) form(kind types.Kind, args ...Term) Term {
	g.scratch = append(g.scratch[:0], args...)
	return g.solver.Form(kind.Former(), g.scratch)
}

// function is the type of a function with exactly these parameters, even if there are none.
func (g *Generator) function(result Term, parameters ...Term) Term {
	g.scratch = append(append(g.scratch[:0], parameters...), result)
	return g.solver.Form(g.store.Function(len(parameters)), g.scratch)
}

// arrow is the type of a function as the dialect reads it.
func (g *Generator) arrow(result Term, parameters ...Term) Term {
	switch n := len(parameters); {
	case n == 0:
		return result
	case n > 1 && g.table.Dialect == syntax.FirstClass:
		g.scratch = append(g.scratch[:0], parameters...)
		return g.function(result, g.solver.Form(g.store.Tuple(n), g.scratch))
	}
	return g.function(result, parameters...)
}

// curried is the type of a function that takes its parameters one at a time.
func (g *Generator) curried(result Term, parameters ...Term) Term {
	for i := len(parameters) - 1; i >= 0; i-- {
		result = g.function(result, parameters[i])
	}
	return result
}
