package signature

import (
	"strconv"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// A head is what a test can tell apart: a constructor, a literal, any integer, any string or the empty process.
// Heads are compared by address.
type head struct {
	name  string
	arity int
	whole *head // for a literal, anyInt or anyStr
}

var (
	anyInt   = &head{name: "Int"}
	anyStr   = &head{name: "Str"}
	skip     = &head{name: "skip"}
	asFuture = &head{name: "Future"} // stands for futures where the messages to a symbol are told apart

	falseHead = &head{name: "False"}
	trueHead  = &head{name: "True"}
	nilHead   = &head{name: "Nil"}
	consHead  = &head{name: "Cons", arity: 2}
)

// widened returns the head that values have: only tests know literals.
func (h *head) widened() *head {
	if h.whole != nil {
		return h.whole
	}
	return h
}

func isPrimitive(h *head) bool { return h.widened() == anyInt || h.widened() == anyStr }

// heads are those of one program.
type heads struct {
	constructors []*head // by core.ConstructorID
	literals     map[string]*head
}

func newHeads(constructors []*core.Constructor) *heads {
	all := []*head{core.False: falseHead, core.True: trueHead, core.Nil: nilHead, core.Cons: consHead}
	for _, constructor := range constructors[len(all):] {
		all = append(all, &head{name: constructor.Name, arity: int(constructor.Arity)})
	}
	return &heads{constructors: all, literals: map[string]*head{}}
}

// testedBy returns the head that a pattern asks for, or nil if it asks for none.
func (h *heads) testedBy(pattern *core.Pattern) *head {
	switch pattern.Kind {
	case core.IsConstructor:
		return h.constructors[pattern.Constructor.ID]
	case core.IsAnyInt:
		return anyInt
	case core.IsAnyStr:
		return anyStr
	case core.IsInt:
		return h.literal(strconv.FormatInt(pattern.Int, 10), anyInt)
	case core.IsStr:
		return h.literal(source.Printable(core.Quote(pattern.Str)), anyStr)
	default:
		return nil
	}
}

func (h *heads) literal(name string, whole *head) *head {
	if h.literals[name] == nil {
		h.literals[name] = &head{name: name, whole: whole}
	}
	return h.literals[name]
}
