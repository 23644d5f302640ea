package interp

import (
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/syntax"
)

type compiler struct {
	table *kinds.Table

	builder        *builder
	constants      []value
	memos          []value // of the top-level definitions
	size, mostSize int64   // in instructions and captures

	definitions map[*syntax.Definition]register
	variables   map[*syntax.Variable]register
	channels    map[*syntax.Channel]register
	converters  map[conversion]register

	members map[*syntax.Member]*former
	handles map[*former]*syntax.Member
	records map[*syntax.Declaration]*former
	tuples  map[int]*former
}

func newCompiler(table *kinds.Table, mostSize int64) *compiler {
	return &compiler{
		table: table, mostSize: mostSize,
		definitions: map[*syntax.Definition]register{}, variables: map[*syntax.Variable]register{},
		channels: map[*syntax.Channel]register{}, converters: map[conversion]register{},
		members: map[*syntax.Member]*former{}, handles: map[*former]*syntax.Member{},
		records: map[*syntax.Declaration]*former{}, tuples: map[int]*former{0: unit.object.former},
	}
}

func formerIn[K comparable](all map[K]*former, key K, like former) *former {
	if all[key] == nil {
		all[key] = new(like)
	}
	return all[key]
}

func (c *compiler) memberOf(m *syntax.Member) *former {
	f := formerIn(c.members, m, former{name: m.Name.Text})
	if m.Kind().IsConcurrent() {
		c.handles[f] = m
	}
	return f
}

func (c *compiler) recordOf(d *syntax.Declaration) *former {
	return formerIn(c.records, d, former{kind: record, name: d.Name.Text})
}

func (c *compiler) tupleOf(size int) *former { return formerIn(c.tuples, size, former{}) }

// construct makes data. Without fields it is a constant.
func (c *compiler) construct(f *former, fields ...register) register {
	if len(fields) == 0 {
		return c.constant(atom(f))
	}
	return c.build(f, fields...)
}

// use returns the closure of a function or process.
func (c *compiler) use(d *syntax.Definition) register {
	if _, ok := c.definitions[d]; !ok {
		code := c.definition(d, func() register {
			c.memos = append(c.memos, value{object: &object{former: memoFormer}})
			return c.constant(c.memos[len(c.memos)-1])
		})
		c.definitions[d] = c.lazily(parametersOf(d), code)
	}
	return c.definitions[d]
}

func parametersOf(d *syntax.Definition) int {
	if d.IsProcess() {
		return len(d.Processes[0].Patterns) + len(d.Processes[0].Ports.All)
	}
	return d.Arity()
}

func (c *compiler) definition(d *syntax.Definition, newMemo func() register) body {
	where := &site{d.Name.At, "`" + d.Name.Text + "` has no clause", "it is called here"}
	if d.IsProcess() {
		return c.process(where, d.Processes)
	}
	if !d.IsValue {
		return func(args []register) register {
			return c.applyClauses(where, syntax.Alternatives(d.Clauses...), gone, args, final)
		}
	}
	// A value is computed when it is first used, as the flow analysis assumes, and then kept.
	kept := newMemo()
	return func([]register) register {
		c.emit(instruction{op: opRecall, a: c.read(kept)})
		result := c.expr(d.Clauses[0].Body, inner)
		c.emit(instruction{op: opRemember, a: c.read(kept), b: c.read(result)})
		return result
	}
}

func (c *compiler) localStatements(statements []*syntax.Statement) {
	for _, s := range statements {
		c.localStatements(s.Where)
		k := knot{compiler: c}
		for i, name := range c.fresh(len(s.Definitions)) {
			c.definitions[s.Definitions[i]] = name
		}
		for _, d := range s.Definitions {
			k.define(c.definitions[d], parametersOf(d), c.definition(d, func() register { return c.build(memoFormer) }))
		}
		k.tie()
	}
}
