package flow

import (
	"strconv"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
)

// A spelling writes a constructor around its fields, as MPL would.
type spelling func(fields []string) string

// spellings are indexed by constructor.
type spellings []spelling

func (s spellings) spell(constructor *core.Constructor, fields []string) string {
	return s[constructor.ID](fields)
}

// A recordForm encodes one codata type. Whole has a function for each destructor, and then unit or, once a pattern
// has asked for them, the fields' values in a Forced.
type recordForm struct{ whole, forced *core.Constructor }

// A processShape is how many values and channels a process takes.
type processShape struct{ values, channels int }

// constructors makes each constructor of the core program when it is first needed.
type constructors struct {
	all       []*core.Constructor
	spellings spellings
	members   []*core.Constructor
	tuples    map[int]*core.Constructor
	groups    map[int]*core.Constructor
	scalars   map[scalar]*core.Constructor
	scalarOf  map[*core.Constructor]scalar
	records   map[*syntax.Declaration]recordForm
	recordOf  map[*core.Constructor]recordForm
	stores    map[processShape]*core.Constructor

	function *core.Constructor // a lambda
	lacking  *core.Constructor // in place of the function for a destructor without an arm: its name, and what refuses that
	opaque   *core.Constructor // a value that no pattern can look into
	message  *core.Constructor // a value and the next step
	foreign  *core.Constructor // the same, from outside
	halves   *core.Constructor // the two channels of a fork
}

func word(text string) spelling { return func([]string) string { return text } }

func newConstructors(program *scope.Program) constructors {
	c := constructors{
		all: core.NewConstructors(), spellings: spellings{word("False"), word("True"), word("[]"), spellCons},
		members: make([]*core.Constructor, program.Members), tuples: map[int]*core.Constructor{}, scalars: map[scalar]*core.Constructor{},
		groups: map[int]*core.Constructor{}, scalarOf: map[*core.Constructor]scalar{},
		records: map[*syntax.Declaration]recordForm{}, recordOf: map[*core.Constructor]recordForm{}, stores: map[processShape]*core.Constructor{},
	}
	c.function, c.lacking, c.opaque = c.hidden("function", 1), c.hidden("function", 2), c.hidden("_", 0)
	c.message, c.foreign, c.halves = c.hidden("message", 2), c.hidden("message", 2), c.hidden("channels", 2)
	return c
}

func spellCons(fields []string) string {
	if strings.Contains(fields[0], " : ") && !strings.HasSuffix(fields[0], ")") {
		return "(" + fields[0] + ") : " + fields[1]
	}
	return fields[0] + " : " + fields[1]
}

func (c *constructors) add(name string, arity int, spell spelling) *core.Constructor {
	constructor := &core.Constructor{ID: core.ConstructorID(len(c.all)), Name: name, Arity: int32(arity)}
	c.all, c.spellings = append(c.all, constructor), append(c.spellings, spell)
	return constructor
}

func (c *constructors) hidden(name string, arity int) *core.Constructor {
	constructor := c.add(name, arity, word(name))
	constructor.IsHidden = true
	return constructor
}

func bracketed(fields []string) string { return "(" + strings.Join(fields, ", ") + ")" }

func (c *constructors) tupleOf(n int) *core.Constructor {
	if c.tuples[n] == nil {
		c.tuples[n] = c.add("tuple", n, bracketed)
	}
	return c.tuples[n]
}

// A scalar is a Char or a Double, as a literal has it. Neither has arithmetic, so each is a constructor of its own.
type scalar struct {
	kind  syntax.LiteralKind
	value int64
}

func char(r rune) scalar { return scalar{syntax.CharLiteral, int64(r)} }

func (c *constructors) constantOf(s scalar) *core.Constructor {
	if c.scalars[s] == nil {
		text := strconv.QuoteRune(rune(s.value))
		if s.kind == syntax.DoubleLiteral {
			text = syntax.SpellDouble(s.value)
		}
		c.scalars[s] = c.add(text, 0, word(text))
		c.scalarOf[c.scalars[s]] = s
	}
	return c.scalars[s]
}

// memberOf returns a constructor, or a handle, whose one field is the channel's next step.
func (c *constructors) memberOf(m *syntax.Member) *core.Constructor {
	if c.members[m.ID] == nil {
		spell := word(m.Name.Text)
		if m.Kind() == syntax.Data && len(m.Args) > 0 {
			spell = func(fields []string) string { return m.Name.Text + bracketed(fields) }
		}
		c.members[m.ID] = c.add(m.Name.Text, len(m.Args), spell)
	}
	return c.members[m.ID]
}

func (c *constructors) storeOf(shape processShape) *core.Constructor {
	if c.stores[shape] == nil {
		c.stores[shape] = c.hidden("store", 1)
	}
	return c.stores[shape]
}

func (c *constructors) formOf(d *syntax.Declaration) recordForm {
	form, ok := c.records[d]
	if !ok {
		form = recordForm{c.hidden(d.Name.Text, topCount(len(d.Members))+1), c.hidden(d.Name.Text, len(d.Members))}
		c.spellings[form.whole.ID] = func(fields []string) string { return fields[len(fields)-1] }
		c.spellings[form.forced.ID] = func(fields []string) string {
			var known []string
			for i, field := range fields {
				if field != "_" {
					known = append(known, d.Members[i].Name.Text+" := "+field)
				}
			}
			return bracketed(known)
		}
		c.records[d], c.recordOf[form.whole] = form, form
	}
	return form
}
