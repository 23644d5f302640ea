package infer

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/unify"
)

const (
	// maxRetries is how many definitions of one `defn` get a type error, each of which costs a run of the whole.
	maxRetries = 32
	// workFactor times the store's limit is how many nodes all statements together may take.
	workFactor = 8
)

// A Typing is the types of a program. It is not safe for concurrent use.
type Typing struct {
	*kinds.Table
	program   *scope.Program
	sources   *source.Set
	generator *equations.Generator
	solver    *unify.Solver
	work      int

	statementOf []*syntax.Statement // by top-level definition
	byPosition  []*syntax.Definition
	proofs      map[*syntax.Statement]*proof
	active      []*syntax.Definition
	diagnostics []diag.Diagnostic
}

// Infer types all the definitions that are not Broken. It panics with types.TooLarge past the store's limit.
func Infer(program *scope.Program, table *kinds.Table, sources *source.Set) (*Typing, []diag.Diagnostic) {
	t := &Typing{
		Table: table, program: program, sources: sources, generator: equations.NewGenerator(program, table),
		solver: unify.New(table.Store, unify.Options{}), statementOf: make([]*syntax.Statement, len(program.Definitions)),
		proofs: map[*syntax.Statement]*proof{},
	}
	for _, s := range program.Statements {
		t.statement(s)
	}
	t.proofs = nil
	return t, t.diagnostics
}

// IsTyped reports whether a top-level definition has passed every check up to typing.
func (t *Typing) IsTyped(d *syntax.Definition) bool {
	return t.generator.Known[d.ID].Scheme.Type != types.Invalid
}

// TypeOf returns the type of a top-level definition, or Invalid if an error has made it unknown.
func (t *Typing) TypeOf(d *syntax.Definition) types.ID {
	if known := t.generator.Known[d.ID]; !known.Doubtful {
		return known.Scheme.Type
	}
	return types.Invalid
}

// Demands returns what races ask of the variables of that type, by their numbers.
func (t *Typing) Demands(d *syntax.Definition) map[int]types.Demand {
	return t.generator.Known[d.ID].Scheme.Demands
}

// Generate sends the equations of a top-level statement's well-formed definitions to a solver, and returns their items.
func (t *Typing) Generate(s *syntax.Statement, solver equations.Solver) []equations.Item {
	wellFormed := slices.DeleteFunc(slices.Clone(s.Definitions), func(d *syntax.Definition) bool { return d.Broken })
	if len(wellFormed) == 0 {
		return nil
	}
	return t.generator.Generate(wellFormed, solver, nil).Items
}

// Annotate returns the type of each variable, channel and definition in the typed definitions, by where its name starts.
// A channel has an entry for each mention. Type variables are numbered alike throughout a statement.
// If the store fills up, the later statements have no entries.
func (t *Typing) Annotate() (all map[source.Pos]types.ID) {
	defer types.WhenTooLarge(func() {})
	all = map[source.Pos]types.ID{}
	for _, s := range t.program.Statements {
		typed := t.typed(s)
		if len(typed) == 0 {
			continue
		}
		t.solver.Reset()
		places, terms := t.namesIn(typed)
		// Within `on c do` one name stands for several uses, and the first is the one to keep.
		for i, id := range slices.Backward(t.solver.Types(terms)) {
			all[places[i]] = id
		}
	}
	return all
}

// namesIn solves the equations of definitions, and returns the place and the term of each name in them.
func (t *Typing) namesIn(definitions []*syntax.Definition) (places []source.Pos, terms []equations.Term) {
	t.generator.Generate(definitions, t.solver, func(name source.Span, term equations.Term) {
		places, terms = append(places, name.Start), append(terms, term)
	})
	return places, terms
}

// AroundBlanks is Annotate for one definition that has blanks and no other error of scope. It returns nothing if the
// rest of the definition has no type. At a blank handle, the channels have the types that they have come to.
func (t *Typing) AroundBlanks(d *syntax.Definition, channels []*syntax.Channel) (all map[source.Pos]types.ID) {
	defer types.WhenTooLarge(func() {})
	t.solver.Reset()
	t.generator.WatchChannels(channels)
	places, terms := t.namesIn([]*syntax.Definition{d})
	if _, failed := t.solver.Failure(); failed {
		return nil
	}
	all = map[source.Pos]types.ID{}
	for i, id := range t.solver.Types(terms) {
		all[places[i]] = id
	}
	return all
}

func (t *Typing) typed(s *syntax.Statement) []*syntax.Definition {
	return slices.DeleteFunc(slices.Clone(s.Definitions), func(d *syntax.Definition) bool { return !t.IsTyped(d) })
}

func (t *Typing) statement(s *syntax.Statement) {
	t.active = t.active[:0]
	for _, d := range s.Definitions {
		if t.statementOf[d.ID] = s; !d.Broken {
			t.active = append(t.active, d)
		}
	}
	for range maxRetries {
		if len(t.active) == 0 {
			return
		}
		culprit := t.try(t.active)
		if culprit == nil {
			return
		}
		t.active = slices.DeleteFunc(t.active, func(d *syntax.Definition) bool { return d == culprit })
	}
}

// try types the definitions together, or reports an error and returns the one that has it.
func (t *Typing) try(definitions []*syntax.Definition) (culprit *syntax.Definition) {
	t.solver.Reset()
	output := t.generator.Generate(definitions, t.solver, nil)
	if t.work += t.solver.Size(); t.work > workFactor*t.Store.Limit() {
		panic(types.TooLarge{})
	}
	if failure, failed := t.solver.Failure(); failed {
		d := t.diagnose(definitions, failure)
		t.diagnostics = append(t.diagnostics, d)
		return t.ownerOf(d.At)
	}
	for _, item := range output.Items {
		t.generator.Known[item.Definition.ID].Scheme = t.solver.Scheme(item.Type)
	}
	if culprit = t.checkOrder(output); culprit != nil {
		for _, d := range definitions {
			t.generator.Known[d.ID] = equations.Known{}
		}
		return culprit
	}
	t.checkDependencies(output)
	t.checkPortable(output)
	return nil
}

// checkDependencies reports the first use of something rejected in each definition, and doubts the types that rest on one.
func (t *Typing) checkDependencies(output equations.Output) {
	var reported *syntax.Definition
	doubtful := false
	for _, remark := range output.Remarks {
		doubtful = doubtful || remark.Kind == equations.UsesRejected || remark.Kind == equations.UsesDoubtful
		if remark.Kind == equations.UsesRejected && remark.Owner != reported {
			reported = remark.Owner
			t.diagnostics = append(t.diagnostics, diag.Errorf(mplinfo.UsesFailedDefinition, remark.Name.At,
				"`%s` uses `%s`, which has an error, so its own type is not known", remark.Owner.Name.Text, remark.Name.Text))
		}
	}
	for _, item := range output.Items {
		t.generator.Known[item.Definition.ID].Doubtful = doubtful && item.Definition.Signature == nil
	}
}

// ownerOf returns the top-level definition that holds a place, or nil.
func (t *Typing) ownerOf(at source.Span) *syntax.Definition {
	if t.byPosition == nil {
		t.byPosition = slices.DeleteFunc(slices.Clone(t.program.Definitions), func(d *syntax.Definition) bool { return d.Owner != d })
		slices.SortFunc(t.byPosition, func(a, b *syntax.Definition) int { return int(a.At.Start - b.At.Start) })
	}
	after, _ := slices.BinarySearchFunc(t.byPosition, at.Start+1, func(d *syntax.Definition, pos source.Pos) int { return int(d.At.Start - pos) })
	if after == 0 || !t.byPosition[after-1].At.Contains(at) {
		return nil
	}
	return t.byPosition[after-1]
}
