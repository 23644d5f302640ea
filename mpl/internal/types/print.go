package types

import (
	"slices"
	"strconv"
	"strings"
)

// A Printer spells types. Variables keep their names across all the types that one printer prints.
type Printer struct {
	Store *Store
	// Limit is the number of bytes after which a type is cut short.
	Limit int
	// Name returns the name of a variable. If it is nil they are t0, t1, … in order of appearance.
	Name func(number int) string

	numbers map[ID]int
	pending []piece // in reverse order
}

// A piece is text, or if the text is empty a type.
type piece struct {
	text string
	t    ID
}

// Print returns the text of a type.
func (p *Printer) Print(t ID) string {
	if t == Invalid {
		return ""
	}
	var out strings.Builder
	for p.pending = append(p.pending[:0], piece{t: t}); len(p.pending) > 0; {
		if out.Len() > p.Limit {
			return strings.TrimRight(out.String(), " ") + " …"
		}
		top := len(p.pending) - 1
		next := p.pending[top]
		if p.pending = p.pending[:top]; next.text != "" {
			out.WriteString(next.text)
			continue
		}
		p.expand(next.t)
		slices.Reverse(p.pending[top:])
	}
	return out.String()
}

func (p *Printer) text(text string) { p.pending = append(p.pending, piece{text: text}) }

// list adds types with commas between them and, if there are any, text before and after.
func (p *Printer) list(before string, items []ID, after string) {
	// Each item prints at least a byte, so the limit is reached before any that are left out here.
	for i, item := range items[:min(len(items), p.Limit+1)] {
		if i > 0 {
			p.text(", ")
		} else if before != "" {
			p.text(before)
		}
		p.pending = append(p.pending, piece{t: item})
	}
	if len(items) > 0 && after != "" {
		p.text(after)
	}
}

// operands adds types, in brackets if the only one is of a kind written with an operator.
func (p *Printer) operands(items []ID, bracketed ...Kind) {
	if len(items) == 1 && slices.Contains(bracketed, p.Store.Kind(items[0])) {
		p.list("(", items, ")")
	} else {
		p.list("", items, "")
	}
}

func (p *Printer) expand(t ID) {
	shape, args := p.Store.Shape(p.Store.Former(t)), p.Store.Args(t)
	switch shape.Kind {
	case Variable:
		p.text(p.variable(t))
	case List:
		p.list("[", args, "]")
	case Tuple:
		p.text("(")
		p.list("", args, "")
		p.text(")")
	case Tensor, Par:
		p.operands(args[:1], Tensor, Par)
		p.text(" " + shape.Name + " ")
		p.operands(args[1:], Tensor, Par)
	case Function:
		if parameters := args[:len(args)-1]; len(parameters) > 0 {
			p.operands(parameters, Function)
			p.text(" ")
		}
		p.list("-> ", args[len(args)-1:], "")
	case Process:
		channels := args[shape.Values:]
		p.list("", args[:shape.Values], " ")
		p.text("|")
		p.list(" ", channels[:shape.Inputs], "")
		p.text(" =>")
		p.list(" ", channels[shape.Inputs:], "")
	case Get, Put, Protocol:
		if p.text(shape.Name); len(args) > 0 {
			p.text("(")
			p.list("", args[:shape.Values], " ")
			p.text("|")
			p.list(" ", args[shape.Values:], "")
			p.text(")")
		}
	default:
		p.text(shape.Name)
		p.list("(", args, ")")
	}
}

func (p *Printer) variable(t ID) string {
	if p.Name != nil {
		return p.Name(p.Store.Number(t))
	}
	number, ok := p.numbers[t]
	if !ok {
		if p.numbers == nil {
			p.numbers = map[ID]int{}
		}
		number = len(p.numbers)
		p.numbers[t] = number
	}
	return "t" + strconv.Itoa(number)
}
