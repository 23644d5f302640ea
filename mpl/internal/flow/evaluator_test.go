package flow_test

import (
	"slices"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// This evaluator runs the programs of package sample, strictly and from the tree. It shares nothing with the translation.

// A value is data, which has a tag and fields or is a number, or else something that can be called.
type value struct {
	tag     string
	number  int64
	fields  []*value
	call    func(arg *value) *value                   // a function; several arguments are one tuple
	observe func(m *syntax.Member, arg *value) *value // a record
	start   func(args []*value, ends []*end)          // a process

	undecided func() *value // data from outside that nothing has looked at
}

func (v *value) decided() *value {
	if v.undecided != nil {
		*v = *v.undecided()
	}
	return v
}

func equal(a, b *value) bool {
	return a.decided().tag == b.decided().tag && a.number == b.number && slices.EqualFunc(a.fields, b.fields, equal)
}

func tuple(items ...*value) *value {
	if len(items) == 1 {
		return items[0]
	}
	return &value{tag: "tuple", fields: items}
}

func truth(b bool) *value {
	if b {
		return &value{number: 1}
	}
	return &value{}
}

func cons(items []*value, rest *value) *value {
	for _, item := range slices.Backward(items) {
		rest = &value{tag: ":", fields: []*value{item, rest}}
	}
	return rest
}

// An env binds a variable, a definition or a channel.
type env struct {
	variable   *syntax.Variable
	definition *syntax.Definition
	channel    *syntax.Channel
	value      *value
	end        *end
	outer      *env
}

func (e *env) with(binding env) *env {
	binding.outer = e
	return &binding
}

func (e *env) find(is func(*env) bool) *env {
	for !is(e) {
		e = e.outer
	}
	return e
}

// stuck is the panic of a match that has no branch for its value. It holds where the match is reported.
type stuck source.Pos

type machine struct {
	taken   map[source.Pos]bool // the starts of the branches that have run
	ready   []func() (moved bool)
	members map[string]*syntax.Member // those that the outside uses
}

func newMachine() *machine {
	return &machine{taken: map[source.Pos]bool{}, members: map[string]*syntax.Member{}}
}

func (m *machine) match(pattern syntax.Pattern, v *value, in **env) bool {
	all := func(patterns []syntax.Pattern, values []*value) bool {
		for i, p := range patterns {
			if !m.match(p, values[i], in) {
				return false
			}
		}
		return true
	}
	switch p := pattern.(type) {
	case *syntax.Variable:
		*in = (*in).with(env{variable: p, value: v})
	case *syntax.Literal:
		return v.decided().number == p.Value
	case *syntax.TuplePattern:
		return all(p.Items, v.decided().fields)
	case *syntax.ConstructorPattern:
		return v.decided().tag == p.Constructor.Name.Text && all(p.Args, v.fields)
	case *syntax.ListPattern:
		for _, item := range p.Items {
			if v.decided().tag != ":" || !m.match(item, v.fields[0], in) {
				return false
			}
			v = v.fields[1]
		}
		return p.Rest == nil && v.decided().tag != ":" || p.Rest != nil && m.match(p.Rest, v, in)
	case *syntax.RecordPattern:
		return !slices.ContainsFunc(p.Fields, func(f syntax.FieldPattern) bool { return !m.match(f.Pattern, v.observe(f.Destructor.Member, nil), in) })
	}
	return true
}

// choose returns the first row that matches.
func (m *machine) choose(site source.Pos, count int, row func(int) []syntax.Pattern, arg *value, in *env) (int, *env) {
	for i := range count {
		inner, patterns := in, row(i)
		if len(patterns) == 0 {
			return i, in
		}
		if len(patterns) == 1 && m.match(patterns[0], arg, &inner) || len(patterns) > 1 && m.match(&syntax.TuplePattern{Items: patterns}, arg, &inner) {
			m.taken[patterns[0].Span().Start] = true
			return i, inner
		}
	}
	panic(stuck(site))
}

func (m *machine) clauses(site source.Pos, clauses []*syntax.Clause, arg *value, in *env) *value {
	i, inner := m.choose(site, len(clauses), func(i int) []syntax.Pattern { return clauses[i].Patterns }, arg, in)
	return m.eval(clauses[i].Body, inner)
}

func (m *machine) define(statements []*syntax.Statement, in *env) *env {
	for _, s := range statements {
		for _, d := range s.Definitions {
			in = in.with(env{definition: d})
			if home := in; d.IsProcess() {
				in.value = m.process(d.Name.At.Start, d.Processes, home)
			} else {
				in.value = &value{call: func(arg *value) *value { return m.clauses(d.Name.At.Start, d.Clauses, arg, home) }}
			}
		}
	}
	return in
}

func (m *machine) evalAll(exprs []syntax.Expr, in *env) (values []*value) {
	for _, e := range exprs {
		values = append(values, m.eval(e, in))
	}
	return values
}

func armFor(arms []*syntax.Arm, name string) *syntax.Arm {
	if i := slices.IndexFunc(arms, func(arm *syntax.Arm) bool { return arm.Member.Name.Text == name }); i >= 0 {
		return arms[i]
	}
	return nil
}

func (m *machine) arm(arm *syntax.Arm, arg *value, in *env) *value {
	return m.clauses(arm.Member.At.Start, []*syntax.Clause{arm.Clause}, arg, in)
}

func (m *machine) eval(expr syntax.Expr, in *env) *value {
	switch e := expr.(type) {
	case *syntax.Literal:
		return &value{number: e.Value}
	case *syntax.Use:
		named := in.find(func(b *env) bool { return b.value != nil && b.variable == e.Variable && b.definition == e.Definition }).value
		if e.Definition != nil && e.Definition.IsValue {
			return named.call(nil)
		}
		return named
	case *syntax.MemberUse:
		return &value{tag: e.Name.Text}
	case *syntax.Apply:
		return m.apply(e, in)
	case *syntax.Chain:
		return operate(e.Operators[0].Name.Text, m.eval(e.Operands[0], in), m.eval(e.Operands[1], in))
	case *syntax.Tuple:
		return tuple(m.evalAll(e.Items, in)...)
	case *syntax.List:
		return cons(m.evalAll(e.Items, in), &value{tag: "[]"})
	case *syntax.Lambda:
		return &value{call: func(arg *value) *value { return m.clauses(e.At.Start, []*syntax.Clause{e.Clause}, arg, in) }}
	case *syntax.Record:
		return &value{observe: func(d *syntax.Member, arg *value) *value { return m.arm(armFor(e.Fields, d.Name.Text), arg, in) }}
	case *syntax.If:
		return m.eval([]syntax.Expr{e.Else, e.Then}[m.eval(e.Condition, in).decided().number], in)
	case *syntax.Switch:
		return m.eval(e.Results[m.guard(e, e.Guards, len(e.Results), in)], in)
	case *syntax.Let:
		return m.eval(e.Body, m.define(e.Statements, in))
	case *syntax.Case:
		return m.clauses(e.At.Start, e.Clauses, m.eval(e.Subject, in), in)
	case *syntax.Fold:
		return m.fold(e, m.eval(e.Subject, in), in)
	case *syntax.Unfold:
		return m.unfold(e.Sections[0], m.eval(e.Seed, in), in)
	default:
		return m.process(e.Span().Start, []*syntax.ProcessClause{e.(*syntax.Store).Clause}, in)
	}
}

func (m *machine) guard(site syntax.Node, guards []syntax.Expr, bodies int, in *env) int {
	for i := range bodies {
		if i == len(guards) {
			return i
		} else if m.eval(guards[i], in).decided().number == 1 {
			m.taken[guards[i].Span().Start] = bodies == len(guards) && syntax.IsTrue(guards[i])
			return i
		}
	}
	panic(stuck(site.Span().Start))
}

func (m *machine) apply(e *syntax.Apply, in *env) *value {
	written := e.Args
	if pair, ok := written[0].(*syntax.Tuple); ok && e.Curried {
		if use, ok := e.Function.(*syntax.MemberUse); ok && len(use.Member.Args)+int(use.Member.Kind()-syntax.Data) > 1 {
			written = pair.Items
		}
	}
	args := m.evalAll(written, in)
	switch use, ok := e.Function.(*syntax.MemberUse); {
	case !ok:
		return m.eval(e.Function, in).call(tuple(args...))
	case use.Member.Kind() == syntax.Data:
		return &value{tag: use.Name.Text, fields: args}
	default:
		return args[len(args)-1].observe(use.Member, tuple(args[:len(args)-1]...))
	}
}

func operate(operator string, a, b *value) *value {
	if operator == ":" {
		return cons([]*value{a}, b)
	}
	switch a, b = a.decided(), b.decided(); operator {
	case "-":
		return &value{number: a.number - b.number}
	case "<":
		return truth(a.number < b.number)
	case "==":
		return truth(equal(a, b))
	case "&&":
		return &value{number: a.number & b.number}
	case "||":
		return &value{number: a.number | b.number}
	}
	if a.tag != ":" {
		return b
	}
	return cons(a.fields[:1], operate("++", a.fields[1], b))
}

func (m *machine) fold(e *syntax.Fold, v *value, in *env) *value {
	arm := armFor(e.Arms, v.decided().tag)
	if arm == nil {
		panic(stuck(e.At.Start))
	}
	m.taken[arm.Member.At.Start] = true
	fields, member := slices.Clone(v.fields), arm.Member.Member
	for i, t := range member.Args {
		if member.Of.StateOf(t) != nil {
			fields[i] = m.fold(e, fields[i], in)
		}
	}
	return m.arm(arm, tuple(fields...), in)
}

func (m *machine) unfold(section *syntax.Section, seed *value, in *env) *value {
	return &value{observe: func(d *syntax.Member, arg *value) *value {
		inner := in
		m.match(section.Seed, seed, &inner)
		result := m.arm(armFor(section.Arms, d.Name.Text), arg, inner)
		if d.Of.StateOf(d.Result) != nil {
			return m.unfold(section, result, in)
		}
		return result
	}}
}
