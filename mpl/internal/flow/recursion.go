package flow

import (
	"math/bits"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// memberArms are the arms for one member, with where the first of them names it.
type memberArms struct {
	at           source.Span
	alternatives []alternative
}

func (a memberArms) site() site { return site{a.at, "arm", "pattern"} }

func armsOf(sections ...*syntax.Section) map[*syntax.Member]memberArms {
	byMember := map[*syntax.Member]memberArms{}
	for _, section := range sections {
		for _, arm := range section.Arms {
			arms, ok := byMember[arm.Member.Member]
			if !ok {
				arms.at = arm.Member.At
			}
			arms.alternatives = append(arms.alternatives, alternative{section.Seed, arm.Clause})
			byMember[arm.Member.Member] = arms
		}
	}
	return byMember
}

// recordFrom makes a record whose fields are functions of their packed arguments.
func (t *translator) recordFrom(d *syntax.Declaration, field func(m *syntax.Member, arg core.Expr) core.Expr) core.Expr {
	return t.recordWith(d, func(m *syntax.Member) core.Expr {
		return t.closure(func(arg core.Expr) core.Expr { return field(m, arg) })
	})
}

func (t *translator) recordWith(d *syntax.Declaration, field func(m *syntax.Member) core.Expr) core.Expr {
	fields := make([]core.Expr, len(d.Members), len(d.Members)+1)
	for i, m := range d.Members {
		fields[i] = field(m)
	}
	return construct(nowhere, t.formOf(d).whole, append(fields, t.unit())...)
}

// refusal stands for the field of a destructor that has no arm. Whatever uses it sends the destructor to a match that takes nothing.
func (t *translator) refusal(where site, m *syntax.Member) core.Expr {
	refuse := t.unary(func(destructor *core.Name) core.Expr {
		return t.finish(where, []core.Expr{ref(destructor)}, []core.Row{takesNothing()})
	})
	return construct(nowhere, t.lacking, construct(nowhere, t.add(m.Name.Text, 0, word(m.Name.Text))), refuse)
}

// takesNothing is a row that keeps a match from being empty.
func takesNothing() core.Row {
	return core.Row{Patterns: []core.Pattern{{Kind: core.Nothing}}, Body: nothing()}
}

// record translates a record or, with a seed, one step of an `unfold`.
func (t *translator) record(where site, d *syntax.Declaration, byMember map[*syntax.Member]memberArms, seed *core.Name, r *recursion) core.Expr {
	visible := map[*syntax.Member]bool{}
	if t.incomplete[where.at] {
		for _, m := range d.VisibleMembers() {
			visible[m] = true
		}
	}
	return t.recordWith(d, func(m *syntax.Member) core.Expr {
		arms, ok := byMember[m]
		if !ok && visible[m] {
			return t.refusal(where, m)
		}
		return t.closure(func(arg core.Expr) core.Expr {
			if !ok {
				return nothing()
			}
			value := t.applyClauses(arms.site(), arms.alternatives, seed, []core.Expr{arg}[:min(1, len(m.Args))])
			if r == nil {
				return value
			}
			return r.over(t.typing.Members[m.ID].Parts[len(m.Args)], value)
		})
	})
}

// A recursion is the functions of one `fold` or `unfold`: one for each state variable, which consumes or makes its type,
// and one for each type that has a state variable inside it, which applies those there.
type recursion struct {
	*translator
	at        source.Span
	first     *syntax.Declaration
	ofState   func(d *syntax.Declaration, arg *core.Name) core.Expr
	functions map[types.ID]*core.Name
	queue     []types.ID
}

// start applies the function of the first state variable.
func (r *recursion) start(value core.Expr) core.Expr {
	r.functions = map[types.ID]*core.Name{}
	result, define := r.over(r.store.Variable(len(r.first.Parameters)+r.first.Position), value), &core.Define{IsRecursive: true}
	for i := 0; i < len(r.queue); i++ {
		limit(r.at, i) // only a type that nests itself ever deeper has no end of instances
		id := r.queue[i]
		function := r.unary(func(arg *core.Name) core.Expr { return r.body(id, arg) })
		define.Definitions = append(define.Definitions, core.Definition{Name: r.functions[id], Value: function})
	}
	return block{define}.end(result)
}

// over applies the recursion at each state variable within a value of the given type.
func (r *recursion) over(id types.ID, value core.Expr) core.Expr {
	// The state variables are numbered after the parameters. One bit stands for all that are numbered 63 and up.
	if bits.Len64(uint64(r.store.Variables(id))) <= min(len(r.first.Parameters), 63) ||
		r.store.Kind(id) == types.Variable && r.store.Number(id) < len(r.first.Parameters) {
		return value
	}
	if r.functions[id] == nil {
		r.functions[id], r.queue = r.local(), append(r.queue, id)
		r.functions[id].Text = r.program.Sources.Text(r.at)
	}
	return r.call(nowhere, ref(r.functions[id]), value)
}

func (r *recursion) overAll(ids []types.ID, names []*core.Name) []core.Expr {
	values := vars(names)
	for i := range values {
		values[i] = r.over(ids[i], values[i])
	}
	return values
}

func (r *recursion) body(id types.ID, arg *core.Name) core.Expr {
	args := r.store.Args(id)
	switch d := r.declarations[r.store.Former(id)]; {
	case r.store.Kind(id) == types.Variable:
		return r.ofState(r.first.Group.Declarations[r.store.Number(id)-len(r.first.Parameters)], arg)
	case r.store.Kind(id) == types.Function:
		return r.closure(func(x core.Expr) core.Expr { return r.over(args[len(args)-1], r.applyValue(nowhere, ref(arg), x)) })
	case d != nil && d.Group.Kind == syntax.Codata:
		return r.recordFrom(d, func(m *syntax.Member, x core.Expr) core.Expr {
			field := r.project(ref(arg), r.formOf(d).whole, m.Position)
			return r.over(r.partsOf(m, id)[len(m.Args)], r.applyValue(nowhere, field, x))
		})
	}
	var rows []core.Row
	for _, v := range r.variantsOf(id) {
		rows = append(rows, r.row(v.constructor, func(fields []*core.Name) core.Expr {
			return construct(nowhere, v.constructor, r.overAll(v.fields, fields)...)
		}))
	}
	if rows == nil {
		return ref(arg) // a stored process, which no recursion can enter
	}
	return total(ref(arg), rows...)
}

// A variant is a constructor with the types of its fields.
type variant struct {
	constructor *core.Constructor
	fields      []types.ID
}

// variantsOf lists the constructors of a list, tuple or data type.
func (t *translator) variantsOf(id types.ID) (variants []variant) {
	switch d, args := t.declarations[t.store.Former(id)], t.store.Args(id); {
	case t.store.Kind(id) == types.List:
		return []variant{{t.all[core.Nil], nil}, {t.all[core.Cons], []types.ID{args[0], id}}}
	case t.store.Kind(id) == types.Tuple:
		return []variant{{t.tupleOf(len(args)), args}}
	case d != nil && d.Group.Kind == syntax.Data:
		for _, m := range d.VisibleMembers() {
			variants = append(variants, variant{t.memberOf(m), t.partsOf(m, id)[:len(m.Args)]})
		}
	}
	return variants
}

// partsOf returns the types in a member of the given instance of its declaration.
func (t *translator) partsOf(m *syntax.Member, instance types.ID) []types.ID {
	parts := slices.Clone(t.typing.Members[m.ID].Closed)
	for i, part := range parts {
		parts[i] = t.store.Substitute(part, t.store.Args(instance))
	}
	return parts
}

func (t *translator) fold(e *syntax.Fold) core.Expr {
	where, byMember := site{syntax.Keyword(e, "fold"), "`fold`", "arm"}, armsOf(&syntax.Section{Arms: e.Arms})
	r := &recursion{translator: t, at: where.at, first: e.Arms[0].Member.Member.Of}
	r.ofState = func(d *syntax.Declaration, subject *core.Name) core.Expr {
		rows := []core.Row{takesNothing()}
		for _, m := range d.Members {
			if arms, ok := byMember[m]; ok {
				rows = append(rows, t.row(t.memberOf(m), func(fields []*core.Name) core.Expr {
					return t.applyClauses(arms.site(), arms.alternatives, nil, r.overAll(t.typing.Members[m.ID].Parts, fields))
				}))
			}
		}
		return t.finish(where, []core.Expr{ref(subject)}, rows)
	}
	return remark(where.at, "is the result of this `fold`", r.start(t.expr(e.Subject)))
}

func (t *translator) unfold(e *syntax.Unfold) core.Expr {
	byMember := armsOf(e.Sections...)
	r := &recursion{translator: t, at: syntax.Keyword(e, "unfold"), first: e.Sections[0].Arms[0].Member.Member.Of}
	r.ofState = func(d *syntax.Declaration, seed *core.Name) core.Expr {
		return t.record(site{r.at, "`unfold`", "arm"}, d, byMember, seed, r)
	}
	return r.start(t.expr(e.Seed))
}
