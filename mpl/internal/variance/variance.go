package variance

import (
	"example.com/grips/mpl/internal/syntax"
)

// A variance is the ways in which a type holds one of its parts. A channel's type produces what its output end sends.
type variance uint8

const (
	produced variance = 1 << iota
	consumed
)

// within returns the variance of a part of something that itself has the variance outer.
func (v variance) within(outer variance) (whole variance) {
	if outer&produced != 0 {
		whole |= v
	}
	if outer&consumed != 0 {
		whole |= v&produced<<1 | v&consumed>>1
	}
	return whole
}

// A table has the variance of each parameter of each declaration, by its ID.
type table [][]variance

// solve returns the least variances that agree with all members. A parameter that no value holds has none.
func solve(declarations []*syntax.Declaration) table {
	variances, users := make(table, len(declarations)), make([][]*syntax.Declaration, len(declarations))
	var queue []*syntax.Declaration
	isQueued := make([]bool, len(declarations))
	for _, d := range declarations {
		if variances[d.ID] = make([]variance, len(d.Parameters)); d.Group.Broken || len(d.Parameters) == 0 {
			continue
		}
		queue, isQueued[d.ID] = append(queue, d), true
		syntax.Walk(d, func(node syntax.Node) bool {
			if t, ok := node.(*syntax.Type); ok && t.Declaration != nil {
				users[t.Declaration.ID] = append(users[t.Declaration.ID], d)
			} else if ok && d.StateOf(t) != nil {
				users[d.StateOf(t).ID] = append(users[d.StateOf(t).ID], d)
			}
			return true
		})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		d := queue[0]
		if isQueued[d.ID] = false; !variances.widen(d) {
			continue
		}
		for _, user := range users[d.ID] {
			if !isQueued[user.ID] {
				queue, isQueued[user.ID] = append(queue, user), true
			}
		}
	}
	return variances
}

// widen adds what the members of d show about its parameters, and reports whether that is anything new.
func (variances table) widen(d *syntax.Declaration) (grew bool) {
	own := variances[d.ID]
	add := func(parameter int, v variance) {
		grew = grew || v&^own[parameter] != 0
		own[parameter] |= v
	}
	for _, m := range d.Members {
		variances.member(m, func(variable *syntax.Type, v variance) {
			if state := d.StateOf(variable); state == nil {
				add(variable.Variable, v)
			} else {
				for parameter, inner := range variances[state.ID] {
					add(parameter, inner.within(v))
				}
			}
		})
	}
	return grew
}

// member visits each variable in the type of a member, but for the subject of a destructor and the like.
func (variances table) member(m *syntax.Member, visit func(variable *syntax.Type, v variance)) {
	ofArgs := produced
	if m.Kind() == syntax.Codata {
		ofArgs = consumed
		variances.walk(m.Result, produced, visit)
	}
	for _, arg := range m.Args {
		variances.walk(arg, ofArgs, visit)
	}
}

func (variances table) walk(t *syntax.Type, v variance, visit func(variable *syntax.Type, v variance)) {
	if t.IsVariable() {
		visit(t, v)
	}
	for i, arg := range t.Args {
		variances.walk(arg, variances.ofArgument(t, i).within(v), visit)
	}
}

func (variances table) ofArgument(t *syntax.Type, i int) variance {
	switch {
	case t.Declaration != nil:
		return variances[t.Declaration.ID][i]
	case t.Kind == syntax.ArrowType && i < len(t.Args)-1,
		t.Kind == syntax.ProcessType && i < t.Values+t.Inputs,
		t.Builtin == syntax.GetType && i == 0,
		t.Builtin == syntax.NegType:
		return consumed
	}
	return produced
}
