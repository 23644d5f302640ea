package scope

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// statement resolves s and leaves the scope as it found it.
func (r *resolver) statement(s *syntax.Statement) {
	outer := r.mark()
	for _, private := range s.Where {
		r.statement(private)
		r.define(private)
	}
	r.checkWhere(s.Where)
	if !r.rebinds(s) {
		r.define(s)
	}
	for _, g := range s.Groups {
		r.group(g)
	}
	for _, d := range s.Definitions {
		r.number(d)
	}
	for _, d := range s.Definitions {
		r.definition(d)
	}
	r.undo(outer)
	if r.owner == nil {
		r.Statements = append(r.Statements, s)
	}
}

// rebinds reports whether s is a value of the 2017 rules, such as `n = n + 1`, in which its name still has the outer meaning.
func (r *resolver) rebinds(s *syntax.Statement) bool {
	return s.IsBinding && r.values.lookup(s.Definitions[0].Name.Name) != value{}
}

// define brings the items of s into scope.
func (r *resolver) define(s *syntax.Statement) {
	for _, g := range s.Groups {
		for _, d := range g.Declarations {
			if d.Name.Name != nil {
				r.types.bind(d.Name.Name, typeName{declaration: d})
			}
			for _, m := range slices.Backward(d.Members) {
				r.membersOf(g.Kind).bind(m.Name.Name, m)
			}
		}
	}
	for _, d := range s.Definitions {
		r.defineOne(d)
	}
}

func (r *resolver) membersOf(kind syntax.GroupKind) *table[*syntax.Member] {
	if kind.IsConcurrent() {
		return &r.handles
	}
	return &r.members
}

func (r *resolver) defineOne(d *syntax.Definition) {
	if d.IsProcess() {
		r.processes.bind(d.Name.Name, d)
	} else {
		r.values.bind(d.Name.Name, value{definition: d})
	}
}

func (r *resolver) number(d *syntax.Definition) {
	if d.ID, d.Owner = syntax.DefinitionID(len(r.Definitions)), r.owner; r.owner == nil {
		d.Owner = d
	}
	r.Definitions = append(r.Definitions, d)
}

func (r *resolver) definition(d *syntax.Definition) {
	outer, faults := r.owner, r.faults
	r.owner = d.Owner
	if d.Signature != nil {
		r.signature(d.Signature)
	}
	for _, clause := range d.Clauses {
		r.clause(clause, true)
	}
	for _, clause := range d.Processes {
		r.processClause(clause)
	}
	r.owner, d.Broken = outer, d.Broken || r.faults > faults
}

func (r *resolver) checkWhere(statements []*syntax.Statement) {
	if len(statements) == 0 {
		return
	}
	var names [syntax.ProcessSpace + 1][]syntax.Ident
	for _, s := range statements {
		s.Names(func(space syntax.Space, name syntax.Ident) { names[space] = append(names[space], name) })
	}
	for _, inSpace := range names {
		r.distinct(inSpace, "in one `where`")
	}
}

// definedAt returns where the present meaning of a name is defined, if it has one.
func (r *resolver) definedAt(space syntax.Space, name *syntax.Name) (at source.Span) {
	if d := r.types.lookup(name).declaration; space == syntax.TypeSpace && d != nil {
		at = d.Name.At
	} else if m := r.members.lookup(name); space == syntax.MemberSpace && m != nil {
		at = m.Name.At
	} else if m := r.handles.lookup(name); space == syntax.HandleSpace && m != nil {
		at = m.Name.At
	} else if d := r.values.lookup(name).definition; space == syntax.FunctionSpace && d != nil {
		at = d.Name.At
	} else if d := r.processes.lookup(name); space == syntax.ProcessSpace && d != nil {
		at = d.Name.At
	}
	return at
}

// warnOfRedefinitions is for top-level statements only: hiding a name locally is ordinary.
func (r *resolver) warnOfRedefinitions(s *syntax.Statement) {
	type key struct {
		space syntax.Space
		name  *syntax.Name
	}
	var here map[key]source.Span
	if len(s.Groups) > 0 || len(s.Definitions) > 1 {
		here = map[key]source.Span{}
	}
	s.Names(func(space syntax.Space, name syntax.Ident) {
		earlier, ok := here[key{space, name.Name}]
		if !ok {
			earlier = r.definedAt(space, name.Name)
		}
		if here != nil {
			here[key{space, name.Name}] = name.At
		}
		// A name that is both imported and defined is an error of its own.
		if earlier.IsValid() && (space < syntax.FunctionSpace || !r.imported[name.Name]) {
			d := diag.Warningf(mplinfo.Redefinition, name.At, "`%s` is defined again, and one definition hides the other", name.Text)
			d.Notes = []diag.Step{{At: earlier, Note: "the earlier one is here"}}
			r.report(d)
		}
	})
}
