package coverage

import (
	"slices"
	"strconv"
	"strings"

	"example.com/grips/mpl/internal/syntax"
)

// A family is a set of heads that can meet in one column.
type family uint8

const (
	tuples family = iota
	records
	lists
	booleans
	integers
	characters
	doubles
	constructors
)

// A head is the outermost test of a pattern.
type head struct {
	family family
	value  int64 // of a literal; 1 for `:` and 0 for `[]`
	member *syntax.Member
}

// A field is one mention of a destructor in a record pattern. A second mention is another field.
type field struct {
	destructor *syntax.Member
	mention    int
}

// A pattern is a head with arguments. The nil pattern matches everything.
// A constructor has one argument, which is a tuple if it is declared with several.
type pattern struct {
	head
	args   []*pattern
	fields []field // of a record, beside args
}

var emptyList = &pattern{head: head{family: lists}}

func cons(first, rest *pattern) *pattern {
	return &pattern{head: head{family: lists, value: 1}, args: []*pattern{first, rest}}
}

func tuple(items ...*pattern) *pattern {
	switch {
	case !slices.ContainsFunc(items, func(p *pattern) bool { return p != nil }):
		return nil
	case len(items) == 1:
		return items[0]
	}
	return &pattern{args: items}
}

// isIrrefutable is a quick test that spares most matches all other work.
func isIrrefutable(patterns []syntax.Pattern) bool {
	for _, written := range patterns {
		switch p := written.(type) {
		case *syntax.Variable, *syntax.Wildcard:
		case *syntax.TuplePattern:
			if !isIrrefutable(p.Items) {
				return false
			}
		default:
			return false
		}
	}
	return true
}

// lowerAll reads several patterns as one tuple.
func (c *checker) lowerAll(written ...syntax.Pattern) *pattern {
	if len(written) == 1 {
		return c.lower(written[0])
	} else if isIrrefutable(written) {
		return nil
	}
	items := make([]*pattern, len(written))
	for i, p := range written {
		items[i] = c.lower(p)
	}
	return tuple(items...)
}

func (c *checker) lower(written syntax.Pattern) *pattern {
	c.budget += budgetPerPattern
	switch p := written.(type) {
	case *syntax.Literal:
		return c.lowerLiteral(p)
	case *syntax.TuplePattern:
		return c.lowerAll(p.Items...)
	case *syntax.ListPattern:
		list := emptyList
		if p.Rest != nil {
			list = c.lower(p.Rest)
		}
		for _, item := range slices.Backward(p.Items) {
			list = cons(c.lower(item), list)
		}
		return list
	case *syntax.ConstructorPattern:
		if m := p.Constructor.Member; !m.Of.Group.Broken {
			return &pattern{head: head{family: constructors, member: m}, args: []*pattern{c.lowerAll(p.Args...)}}
		}
	case *syntax.RecordPattern:
		record, mentions := &pattern{head: head{family: records}}, map[*syntax.Member]int{}
		for _, f := range p.Fields {
			if arg, m := c.lower(f.Pattern), f.Destructor.Member; arg != nil && !m.Of.Group.Broken {
				record.args, record.fields = append(record.args, arg), append(record.fields, field{m, mentions[m]})
				mentions[m]++
			}
		}
		if record.args != nil {
			return record
		}
	}
	return nil
}

func (c *checker) lowerLiteral(p *syntax.Literal) *pattern {
	switch p.Kind {
	case syntax.BoolLiteral:
		return &pattern{head: head{family: booleans, value: p.Value}}
	case syntax.IntLiteral:
		return &pattern{head: head{family: integers, value: p.Value}}
	case syntax.DoubleLiteral:
		return &pattern{head: head{family: doubles, value: p.Value}}
	case syntax.CharLiteral:
		return &pattern{head: head{family: characters, value: p.Value}}
	}
	list := emptyList
	for _, r := range slices.Backward([]rune(p.Text)) {
		c.budget += budgetPerPattern
		list = cons(&pattern{head: head{family: characters, value: int64(r)}}, list)
	}
	return list
}

// longestWitness is the length in bytes after which a missing pattern is cut short.
const longestWitness = 100

type speller struct{ strings.Builder }

// spell returns a row of patterns as it would be written.
func spell(p *pattern, width int) string {
	var s speller
	s.row(p, width)
	if s.Len() > longestWitness {
		return strings.ToValidUTF8(s.String()[:longestWitness], "") + " …"
	}
	return s.String()
}

// row writes a pattern that stands for width patterns.
func (s *speller) row(p *pattern, width int) {
	switch {
	case width == 1:
		s.pattern(p)
	case p == nil:
		s.list(make([]*pattern, width))
	default:
		s.list(p.args)
	}
}

func (s *speller) list(items []*pattern) {
	for i, item := range items {
		if i > 0 {
			s.WriteString(", ")
		}
		s.pattern(item)
	}
}

func (s *speller) pattern(p *pattern) {
	if p == nil || s.Len() > longestWitness {
		s.WriteString("_")
		return
	}
	switch p.family {
	case tuples:
		s.WriteString("(")
		s.list(p.args)
		s.WriteString(")")
	case records:
		separator := "("
		for i, f := range p.fields {
			s.WriteString(separator + f.destructor.Name.Text + " := ")
			s.pattern(p.args[i])
			separator = ", "
		}
		s.WriteString(")")
	case lists:
		s.listPattern(p)
	case booleans:
		s.WriteString([...]string{"False", "True"}[p.value])
	case integers:
		s.WriteString(strconv.FormatInt(p.value, 10))
	case doubles:
		s.WriteString(syntax.SpellDouble(p.value))
	case characters:
		s.WriteString(strconv.QuoteRune(rune(p.value)))
	case constructors:
		if s.WriteString(p.member.Name.Text); len(p.member.Args) > 0 {
			s.WriteString("(")
			s.row(p.args[0], len(p.member.Args))
			s.WriteString(")")
		}
	}
}

// isOpenList reports whether p is spelled with `:`, and returns the elements that it fixes.
func isOpenList(p *pattern) (items []*pattern, open bool) {
	for ; p != nil && p.family == lists && p.value == 1; p = p.args[1] {
		items = append(items, p.args[0])
	}
	return items, p == nil && items != nil
}

func (s *speller) listPattern(p *pattern) {
	items, open := isOpenList(p)
	if !open {
		s.WriteString("[")
		s.list(items)
		s.WriteString("]")
		return
	}
	for _, item := range items {
		if _, nested := isOpenList(item); nested {
			item = &pattern{args: []*pattern{item}}
		}
		s.pattern(item)
		s.WriteString(" : ")
	}
	s.WriteString("_")
}
