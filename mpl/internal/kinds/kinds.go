package kinds

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// A Table holds the declared types of a program, by the IDs of the tree.
type Table struct {
	Store      *types.Store
	Dialect    syntax.Dialect
	Selves     []types.ID                           // by declaration: its type applied to its parameters
	ByFormer   map[types.Former]*syntax.Declaration // those that have a name
	Members    []Member
	Signatures []types.Scheme // by definition; Invalid where there is none
}

// A Member is the type of a constructor, destructor or handle. Variables are the group's parameters, in order.
type Member struct {
	// Parts are the arguments and then the result; for a handle, just its other side. A destructor's subject is left out.
	// State variables stay variables here, numbered after the parameters.
	Parts []types.ID
	// Closed are the Parts with each state variable replaced by its type.
	Closed []types.ID
	// Type is that of a constructor or destructor as a function.
	Type types.ID
}

type checker struct {
	Table
	sorts       []sort // of the variables in scope
	failed      bool
	stack       []types.ID
	diagnostics []diag.Diagnostic
}

// Check checks all declarations and signatures.
func Check(program *scope.Program, store *types.Store, dialect syntax.Dialect) (*Table, []diag.Diagnostic) {
	c := &checker{Table: Table{
		Store: store, Dialect: dialect, Selves: make([]types.ID, len(program.Declarations)),
		ByFormer: make(map[types.Former]*syntax.Declaration, len(program.Declarations)),
		Members:  make([]Member, program.Members), Signatures: make([]types.Scheme, len(program.Definitions)),
	}}
	for _, d := range program.Declarations {
		c.declare(d)
	}
	for _, g := range program.Groups {
		if !g.Broken {
			c.group(g)
		}
		if g.Broken && g.Owner != nil {
			g.Owner.Broken = true
		}
	}
	for _, d := range program.Definitions {
		if s := d.Signature; s != nil && !s.Broken {
			c.signature(d, s)
		}
	}
	return &c.Table, c.diagnostics
}

// PartsOf returns the types in a member of the given instance of its declaration.
func (t *Table) PartsOf(m *syntax.Member, instance types.ID) []types.ID {
	parts := slices.Clone(t.Members[m.ID].Closed)
	for i, part := range parts {
		parts[i] = t.Store.Substitute(part, t.Store.Args(instance))
	}
	return parts
}

// Arrow returns the type of a function whose parameters and result are parts. With no parameters that is the result,
// and in the first-class dialect several parameters are one tuple.
func (t *Table) Arrow(parts []types.ID) types.ID {
	switch n := len(parts) - 1; {
	case n == 0:
		return parts[0]
	case n > 1 && t.Dialect == syntax.FirstClass:
		return t.Store.Make(t.Store.Function(1), t.Store.Make(t.Store.Tuple(n), parts[:n]...), parts[n])
	default:
		return t.Store.Make(t.Store.Function(n), parts...)
	}
}

func (c *checker) variables(n int) []types.ID {
	variables := make([]types.ID, n)
	for i := range variables {
		variables[i] = c.Store.Variable(i)
	}
	return variables
}

func (c *checker) declare(d *syntax.Declaration) {
	if d.Name.Name == nil {
		return
	}
	shape := types.Shape{Kind: types.Data, Name: d.Name.Text, Arity: len(d.Parameters), Values: d.Sequential}
	if d.Group.Kind.IsConcurrent() {
		shape.Kind, shape.IsCoprotocol = types.Protocol, d.Group.Kind == syntax.Coprotocol
	}
	former := c.Store.Declare(shape)
	c.Selves[d.ID], c.ByFormer[former] = c.Store.Make(former, c.variables(shape.Arity)...), d
}

func (c *checker) group(g *syntax.Group) {
	first, own := g.Declarations[0], sortOf(g.Kind)
	meanings := c.variables(len(first.Parameters))
	for _, d := range g.Declarations {
		meanings = append(meanings, c.Selves[d.ID])
	}
	c.sorts, c.failed = slices.Repeat([]sort{own}, len(meanings)), false
	for i := range first.Sequential {
		c.sorts[i] = sequential
	}
	for _, d := range g.Declarations {
		for i, m := range d.Members {
			if i > 0 && m.State == d.Members[i-1].State {
				c.Members[m.ID] = c.Members[m.ID-1]
			} else {
				c.Members[m.ID] = c.member(m, meanings)
			}
		}
	}
	g.Broken = c.failed
}

func (c *checker) member(m *syntax.Member, meanings []types.ID) (member Member) {
	for _, arg := range m.Args {
		member.Parts = append(member.Parts, c.check(arg, sortOf(m.Kind())))
	}
	switch m.Kind() {
	case syntax.Data:
		member.Parts = append(member.Parts, c.check(m.State, sequential))
	case syntax.Codata:
		member.Parts = append(member.Parts, c.check(m.Result, sequential))
	}
	if c.failed {
		return Member{}
	}
	for _, part := range member.Parts {
		member.Closed = append(member.Closed, c.Store.Substitute(part, meanings))
	}
	switch m.Kind() {
	case syntax.Data:
		member.Type = c.Arrow(member.Closed)
	case syntax.Codata:
		member.Type = c.Arrow(slices.Insert(slices.Clone(member.Closed), len(m.Args), c.Selves[m.Of.ID]))
	}
	return member
}

func (c *checker) signature(d *syntax.Definition, s *syntax.Signature) {
	c.sorts, c.failed = make([]sort, len(s.Variables)), false
	if t := c.check(s.Type, sequential); c.failed {
		s.Broken, d.Owner.Broken = true, true
	} else {
		c.Signatures[d.ID] = types.Scheme{Type: t, Variables: len(s.Variables)}
	}
}
