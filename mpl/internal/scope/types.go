package scope

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/syntax"
)

func (r *resolver) group(g *syntax.Group) {
	g.Owner = r.owner
	r.Groups = append(r.Groups, g)
	for _, d := range g.Declarations {
		d.ID = syntax.DeclarationID(len(r.Declarations))
		r.Declarations = append(r.Declarations, d)
		for _, m := range d.Members {
			m.ID = syntax.MemberID(r.Members)
			r.Members++
		}
	}
	if g.Broken {
		return
	}
	outer, faults := r.types.mark(), r.faults
	variables := slices.Clone(g.Declarations[0].Parameters)
	for _, d := range g.Declarations {
		variables = append(variables, d.State)
		r.checkParameters(d)
	}
	if r.faults == faults {
		r.distinct(variables, "among the parameters and state variables")
	}
	if r.faults == faults {
		for i, name := range variables {
			if twin := r.types.lookup(name.Name).variable; twin > len(g.Declarations[0].Parameters) {
				r.errorf(mplinfo.Duplicate, name.At, "each type of a group needs a state variable of its own")
			}
			r.types.bind(name.Name, typeName{variable: i + 1})
		}
		for _, d := range g.Declarations {
			r.memberTypes(d)
		}
	}
	r.types.undo(outer)
	g.Broken = r.faults > faults
}

func (r *resolver) checkParameters(d *syntax.Declaration) {
	first := d.Group.Declarations[0]
	if d.Sequential != first.Sequential || !slices.EqualFunc(d.Parameters, first.Parameters, func(a, b syntax.Ident) bool { return a.Name == b.Name }) {
		r.report(diag.Errorf(mplinfo.GroupParameters, d.Name.At, "`%s` and `%s` are joined by `and`, but list different parameters", first.Name.Text, d.Name.Text).
			WithHint("give every type of the group the same parameter names, in the same order"))
	}
}

func (r *resolver) memberTypes(d *syntax.Declaration) {
	var previous *syntax.Type
	for _, m := range d.Members {
		if m.State == previous {
			continue // `K, L :: …` share their types
		}
		previous = m.State
		faults := r.faults
		if r.typeExpr(m.State, nil); r.faults == faults && m.State.Name.Name != d.State.Name {
			r.errorf(mplinfo.StateVariable, m.State.At, "this must be `%s`, the state variable of `%s`", d.State.Text, d.Name.Text)
		}
		for _, t := range m.Args {
			r.typeExpr(t, nil)
		}
		if m.Result != nil {
			r.typeExpr(m.Result, nil)
		}
	}
}

func (r *resolver) signature(s *syntax.Signature) {
	outer, faults := r.types.mark(), r.faults
	r.typeExpr(s.Type, s)
	r.types.undo(outer)
	s.Broken = s.Broken || r.faults > faults
}

// typeExpr resolves a type. In a signature, a name with no other meaning becomes one of its variables.
func (r *resolver) typeExpr(t *syntax.Type, in *syntax.Signature) {
	if t.Kind == syntax.NamedType {
		r.typeName(t, in)
	}
	for _, arg := range t.Args {
		r.typeExpr(arg, in)
	}
}

func (r *resolver) typeName(t *syntax.Type, in *syntax.Signature) {
	if t.Builtin = syntax.BuiltinNamed(t.Name.Name); t.Builtin != syntax.NotBuiltin {
		return
	}
	switch meaning := r.types.lookup(t.Name.Name); {
	case meaning != typeName{}:
		t.Declaration, t.Variable = meaning.declaration, meaning.variable-1
	case isBlank(r, &r.types, t.Name):
		r.faults++
	case r.dialect == syntax.FirstClass && t.Name.Text == "Integer":
		t.Builtin = syntax.IntType
	case in == nil && t.Name.Text == "String":
		unbound(r, &r.types, "type", t.Name, "a string is a `[Char]`")
	case in == nil:
		unbound(r, &r.types, "type", t.Name, "")
	case !r.isExplained(t.Name.Name):
		t.Variable, in.Variables = len(in.Variables), append(in.Variables, t.Name.Name)
		r.types.bind(t.Name.Name, typeName{variable: len(in.Variables)})
	}
}
