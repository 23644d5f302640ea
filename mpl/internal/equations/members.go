package equations

import (
	"example.com/grips/mpl/internal/syntax"
)

// isUsable reports whether a member has a type. If not, the caller assumes any type for it.
func (g *Generator) isUsable(use *syntax.MemberUse) bool {
	if use.Member == nil {
		return false
	}
	if use.Member.Of.Group.Broken {
		g.remark(UsesRejected, use.Name, use.At)
	}
	return !use.Member.Of.Group.Broken
}

// memberType returns an instance of a constructor or destructor as a function.
func (g *Generator) memberType(use *syntax.MemberUse) Term {
	if !g.isUsable(use) {
		return g.solver.Fresh()
	}
	return g.solver.Import(g.table.Members[use.Member.ID].Type, g.renamed(use.Member.Of))
}

// renamed returns a new variable for each parameter of a declaration.
func (g *Generator) renamed(d *syntax.Declaration) []Term {
	parameters := g.terms(len(d.Parameters))
	for k, parameter := range d.Parameters {
		parameters[k] = g.solver.Renamed(parameter.Name)
	}
	return parameters
}

// own equates t with the type that a member belongs to, at fresh parameters, and returns those.
func (g *Generator) own(m *syntax.Member, t Term, why Reason) (parameters []Term) {
	parameters = g.renamed(m.Of)
	g.solver.Equate(t, g.solver.Import(g.table.Selves[m.Of.ID], parameters), why)
	return parameters
}

// field returns the type of what a destructor gives, for a record of type t.
func (g *Generator) field(use *syntax.MemberUse, t Term, rule Rule) Term {
	field, why := g.solver.Fresh(), Reason{rule, use.At, use}
	if g.isUsable(use) {
		parameters := g.own(use.Member, t, why)
		g.solver.Equate(field, g.solver.Import(g.table.Arrow(g.table.Members[use.Member.ID].Closed), parameters), why)
	}
	return field
}

func (g *Generator) record(e *syntax.Record, t Term) {
	fields := g.terms(len(e.Fields))
	for i, field := range e.Fields {
		fields[i] = g.field(&field.Member, t, Arm)
	}
	for i, field := range e.Fields {
		g.clause(field.Clause, fields[i], false)
	}
}

// A recursion is the unknowns of one `fold` or `unfold`: one for each parameter and state variable of the group.
type recursion struct {
	unknowns []Term
	usable   bool
}

func (r recursion) state(d *syntax.Declaration) Term { return r.unknowns[len(d.Parameters)+d.Position] }

// recurse starts a `fold` or `unfold`, where whole is the data or codata, and state the result or the seed.
func (g *Generator) recurse(first *syntax.MemberUse, whole, state Term) recursion {
	if !g.isUsable(first) {
		return recursion{}
	}
	d := first.Member.Of
	r := recursion{g.terms(len(d.Parameters) + len(d.Group.Declarations)), true}
	for i := copy(r.unknowns, g.own(first.Member, whole, Reason{Arm, first.At, first})); i < len(r.unknowns); i++ {
		if i == len(d.Parameters)+d.Position {
			r.unknowns[i] = state
		} else {
			r.unknowns[i] = g.solver.Renamed(d.Group.Declarations[i-len(d.Parameters)].State.Name)
		}
	}
	return r
}

func (g *Generator) arm(arm *syntax.Arm, r recursion) {
	t := g.solver.Fresh()
	if r.usable && arm.Member.Member != nil {
		declared := g.table.Arrow(g.table.Members[arm.Member.Member.ID].Parts)
		g.solver.Equate(t, g.solver.Import(declared, r.unknowns), Reason{Arm, arm.Member.At, &arm.Member})
	}
	g.clause(arm.Clause, t, false)
}

func (g *Generator) fold(e *syntax.Fold, t Term) {
	subject := g.solver.Fresh()
	r := g.recurse(&e.Arms[0].Member, subject, t)
	g.expr(e.Subject, subject)
	for _, arm := range e.Arms {
		g.arm(arm, r)
	}
}

func (g *Generator) unfold(e *syntax.Unfold, t Term) {
	seed := g.solver.Fresh()
	r := g.recurse(&e.Sections[0].Arms[0].Member, t, seed)
	g.expr(e.Seed, seed)
	for _, section := range e.Sections {
		open, state := g.open, g.solver.Fresh()
		for _, arm := range section.Arms {
			if r.usable && arm.Member.Member != nil {
				g.solver.Equate(state, r.state(arm.Member.Member.Of), Reason{Arm, arm.Member.At, &arm.Member})
			}
		}
		g.openPattern(section.Seed, state)
		for _, arm := range section.Arms {
			g.arm(arm, r)
		}
		g.closePatterns(open)
	}
}
