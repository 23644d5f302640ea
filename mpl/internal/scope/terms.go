package scope

import (
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A row is patterns whose variables should all differ.
type row struct {
	first      syntax.VariableID
	ofFunction bool
}

func (r *resolver) newRow(ofFunction bool) row {
	return row{syntax.VariableID(r.Variables), ofFunction}
}

func (r *resolver) patterns(patterns []syntax.Pattern, in row) {
	for _, p := range patterns {
		r.pattern(p, in)
	}
}

func (r *resolver) pattern(pattern syntax.Pattern, in row) {
	switch p := pattern.(type) {
	case *syntax.Variable:
		if isBlank(r, &r.members, syntax.Ident{Name: p.Name, At: p.At}) {
			r.gap.IsPattern = r.gap.IsPattern || p.At.Start == r.blanks.Cursor
		}
		p.ID = syntax.VariableID(r.Variables)
		r.Variables++
		if twin := r.values.lookup(p.Name).variable; twin != nil && twin.ID >= in.first {
			r.repeated(syntax.Ident{Name: p.Name, At: p.At}, twin.At, in.ofFunction && twin.ID == p.ID-1, "in these patterns")
		}
		r.values.bind(p.Name, value{variable: p})
	case *syntax.TuplePattern:
		r.patterns(p.Items, in)
	case *syntax.ListPattern:
		r.patterns(p.Items, in)
		r.pattern(p.Rest, in)
	case *syntax.ConstructorPattern:
		r.memberOfKind(&p.Constructor, syntax.Data)
		r.gap.IsPattern = r.gap.IsPattern || r.gap.IsMet && p.Constructor.At.Start == r.blanks.Cursor
		r.patterns(p.Args, in)
	case *syntax.RecordPattern:
		for i := range p.Fields {
			r.memberOfKind(&p.Fields[i].Destructor, syntax.Codata)
			r.pattern(p.Fields[i].Pattern, in)
		}
	}
}

func (r *resolver) member(use *syntax.MemberUse, in *table[*syntax.Member], what string) {
	if use.Member = in.lookup(use.Name); use.Member == nil {
		unbound(r, in, what, syntax.Ident{Name: use.Name, At: use.At}, "")
	}
}

func (r *resolver) memberOfKind(use *syntax.MemberUse, kind syntax.GroupKind) {
	r.member(use, &r.members, kind.Member())
	if m := use.Member; m != nil && m.Kind() != kind {
		r.errorf(mplinfo.WrongMember, use.At, "`%s` is a %s, but this place needs a %s", use.Name.Text, m.Kind().Member(), kind.Member())
		use.Member = nil
	}
}

func (r *resolver) clause(c *syntax.Clause, ofFunction bool) {
	outer := r.values.mark()
	r.patterns(c.Patterns, r.newRow(ofFunction))
	r.expr(c.Body)
	r.values.undo(outer)
}

func (r *resolver) exprs(exprs []syntax.Expr) {
	for _, e := range exprs {
		r.expr(e)
	}
}

func (r *resolver) expr(expr syntax.Expr) {
	switch e := expr.(type) {
	case *syntax.Use:
		r.valueUse(e)
	case *syntax.MemberUse:
		r.member(e, &r.members, "constructor or destructor")
	case *syntax.OperatorUse:
		r.operator(e)
	case *syntax.Apply:
		r.expr(e.Function)
		r.exprs(e.Args)
	case *syntax.Chain:
		for i := range e.Operators {
			r.operator(&e.Operators[i])
		}
		r.exprs(e.Operands)
	case *syntax.Tuple:
		r.exprs(e.Items)
	case *syntax.List:
		r.exprs(e.Items)
	case *syntax.Record:
		r.arms(e.Fields, syntax.Codata)
	case *syntax.Lambda:
		r.clause(e.Clause, false)
	case *syntax.If:
		r.expr(e.Condition)
		r.expr(e.Then)
		r.expr(e.Else)
	case *syntax.Let:
		r.let(e)
	case *syntax.Case:
		r.expr(e.Subject)
		for _, clause := range e.Clauses {
			r.clause(clause, false)
		}
	case *syntax.Switch:
		r.guards(e.Guards)
		r.exprs(e.Results)
	case *syntax.Fold:
		r.expr(e.Subject)
		r.arms(e.Arms, syntax.Data)
		r.checkGroup(e.Arms, e.Arms[0], "fold")
	case *syntax.Unfold:
		r.unfold(e)
	case *syntax.Store:
		if e.Process != nil {
			r.processUse(e.Process)
		} else {
			r.processClause(e.Clause)
		}
	}
}

// guards resolves those of a `switch`, where `default` is `True` unless it names something.
func (r *resolver) guards(guards []syntax.Expr) {
	for i, guard := range guards {
		use, ok := guard.(*syntax.Use)
		if !ok || use.Name.Text != "default" || use.Module != nil || r.values.lookup(use.Name) != (value{}) || r.lost[use.Name] {
			r.expr(guard)
			continue
		}
		guards[i] = &syntax.Literal{Extent: use.Extent, Kind: syntax.BoolLiteral, Value: 1}
		d := mplinfo.NotInCaMPLAt(use.At, "the guard `default`").WithHint("it is of the 2017 typing rules; write `True`")
		d.Mends = diag.Respell(r.loaded.Sources, use.At, "default", "True")
		r.report(d)
	}
}

func (r *resolver) let(e *syntax.Let) {
	for _, s := range e.Statements {
		r.statement(s)
	}
	outer := r.mark()
	for _, s := range e.Statements {
		r.define(s)
	}
	r.expr(e.Body)
	r.undo(outer)
}

func (r *resolver) arms(arms []*syntax.Arm, kind syntax.GroupKind) {
	for _, arm := range arms {
		r.memberOfKind(&arm.Member, kind)
		r.clause(arm.Clause, false)
	}
}

func (r *resolver) unfold(e *syntax.Unfold) {
	r.expr(e.Seed)
	for _, section := range e.Sections {
		outer := r.values.mark()
		r.pattern(section.Seed, r.newRow(false))
		r.arms(section.Arms, syntax.Codata)
		r.values.undo(outer)
		r.checkGroup(section.Arms, e.Sections[0].Arms[0], "unfold")
	}
}

func (r *resolver) checkGroup(arms []*syntax.Arm, first *syntax.Arm, construct string) {
	for _, arm := range arms {
		if m, home := arm.Member.Member, first.Member.Member; m != nil && home != nil && m.Of.Group != home.Of.Group {
			r.foreign(arm.Member.At, m, home, construct)
		}
	}
}

func (r *resolver) foreign(at source.Span, m, home *syntax.Member, construct string) {
	if m.Of.Group.Broken || home.Of.Group.Broken {
		r.faults++
		return
	}
	r.errorf(mplinfo.ForeignArm, at, "`%s` belongs to `%s`, but the first arm makes this a `%s` of `%s`", m.Name.Text, m.Of.Name.Text, construct, home.Of.Name.Text)
}

func (r *resolver) valueUse(use *syntax.Use) {
	if use.Module != nil {
		r.qualified(use, false)
		return
	}
	meaning := r.values.lookup(use.Name)
	if use.Variable, use.Definition = meaning.variable, meaning.definition; meaning == (value{}) {
		hint := ""
		if r.channel(use.Name) != nil {
			hint = "`" + use.Name.Text + "` is a channel, and channels are not values; receive a value with `get`, or a handle with `hcase`"
		} else if text := use.Name.Text; text == "true" || text == "false" {
			hint = "write `" + strings.ToUpper(text[:1]) + text[1:] + "`"
		} else if text == "otherwise" {
			hint = "the guard that always holds is `True`"
		}
		unbound(r, &r.values, "variable or function", syntax.Ident{Name: use.Name, At: use.At}, hint)
	}
}

func (r *resolver) processUse(use *syntax.Use) {
	if use.Module != nil {
		r.qualified(use, true)
	} else if use.Definition = r.processes.lookup(use.Name); use.Definition == nil {
		unbound(r, &r.processes, "process", syntax.Ident{Name: use.Name, At: use.At}, "")
	}
}

func (r *resolver) qualified(use *syntax.Use, process bool) {
	from := r.module.Included[use.Module]
	switch use.Definition = r.exports[export{from, use.Name, process}]; {
	case from == nil:
		r.faults++ // package modules has reported it
	case use.Definition == nil && !r.isExplained(use.Name):
		what := "function"
		if process {
			what = "process"
		}
		r.errorf(mplinfo.Unbound, use.At, "`%s` defines no %s `%s`", from.Source.Name, what, use.Name.Text)
	}
}

func (r *resolver) operator(use *syntax.OperatorUse) {
	if use.Definition = r.values.lookup(use.Name).definition; use.Definition != nil {
		return
	}
	switch use.Name.Text {
	case "+", "-", "*", "/":
		use.Builtin = syntax.Arithmetic
	case "<", ">", "<=", ">=":
		use.Builtin = syntax.Ordering
	case "==", "/=":
		use.Builtin = syntax.Equality
	case ":":
		use.Builtin = syntax.Cons
	case "||", "&&":
		use.Builtin = syntax.Logical
	case "++":
		use.Builtin = syntax.Append
	}
	name := syntax.Ident{Name: use.Name, At: use.At}
	switch isDefault := use.Builtin >= syntax.Logical; {
	case isDefault && r.definedOperator[use.Name]:
		unbound(r, &r.values, "operator", name, "a definition of `"+name.Text+"` anywhere in the program switches its built-in meaning off everywhere")
	case use.Builtin == syntax.UserOperator:
		unbound(r, &r.values, "operator", name, foreignOperators[name.Text])
	}
}

// foreignOperators are those that other languages have built in, with what to write in MPL.
var foreignOperators = map[string]string{
	"!=": "`a /= b` is true where `a` and `b` differ",
	"%":  "there is no built-in remainder; define it with `fun (%) = a, b -> a - a / b * b`",
	"^":  "there is no built-in power; define it with `fun (^) = …`",
	"!!": "there is no built-in indexing; define it with `fun (!!) = …`",
	"&":  "write `&&`",
}
