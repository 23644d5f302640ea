package flow

import (
	"example.com/grips/internal/core"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

func siteOf(arms syntax.Arms) site { return site{arms.At, "arm", "pattern"} }

// recordFrom makes a record whose fields are functions of their packed arguments.
func (t *translator) recordFrom(d *syntax.Declaration, field func(m *syntax.Member, arg core.Expr) core.Expr) core.Expr {
	return t.recordWith(d, func(m *syntax.Member) core.Expr {
		return t.closure(func(arg core.Expr) core.Expr { return field(m, arg) })
	})
}

func (t *translator) recordWith(d *syntax.Declaration, field func(m *syntax.Member) core.Expr) core.Expr {
	fields := make([]core.Expr, len(d.Members))
	for i, m := range d.Members {
		fields[i] = field(m)
	}
	return t.buildRecord(t.formOf(d), fields, t.unit())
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
func (t *translator) record(where site, d *syntax.Declaration, byMember map[*syntax.Member]syntax.Arms, seed *core.Name, r *recursion) core.Expr {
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
				return nothing() // nothing can name this destructor, or no seed leads to its type
			}
			apply := func(arg core.Expr) core.Expr {
				return t.applyClauses(siteOf(arms), arms.Alternatives, seed, []core.Expr{arg}[:min(1, len(m.Args))])
			}
			if r == nil {
				return apply(arg)
			}
			return r.around(t.typing.Members[m.ID].Parts, forward, arg, apply)
		})
	})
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
			variants = append(variants, variant{t.memberOf(m), t.typing.PartsOf(m, id)[:len(m.Args)]})
		}
	}
	return variants
}

func (t *translator) fold(e *syntax.Fold) core.Expr {
	where, byMember := site{syntax.Keyword(e, "fold"), "`fold`", "arm"}, syntax.ArmsByMember(&syntax.Section{Arms: e.Arms})
	r := &recursion{translator: t, at: where.at, first: e.Arms[0].Member.Member.Of}
	r.ofState = func(d *syntax.Declaration, subject *core.Name) core.Expr {
		rows := []core.Row{takesNothing()}
		for _, m := range d.Members {
			if arms, ok := byMember[m]; ok {
				rows = append(rows, t.row(t.memberOf(m), func(fields []*core.Name) core.Expr {
					return t.applyClauses(siteOf(arms), arms.Alternatives, nil, r.overAll(t.typing.Members[m.ID].Parts, forward, fields))
				}))
			}
		}
		return t.finish(where, []core.Expr{ref(subject)}, rows)
	}
	return remark(where.at, "is the result of this `fold`", r.start(t.expr(e.Subject)))
}

func (t *translator) unfold(e *syntax.Unfold) core.Expr {
	byMember := syntax.ArmsByMember(e.Sections...)
	r := &recursion{translator: t, at: syntax.Keyword(e, "unfold"), first: e.Sections[0].Arms[0].Member.Member.Of}
	r.ofState = func(d *syntax.Declaration, seed *core.Name) core.Expr {
		return t.record(site{r.at, "`unfold`", "arm"}, d, byMember, seed, r)
	}
	return r.start(t.expr(e.Seed))
}
