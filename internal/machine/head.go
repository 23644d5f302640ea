package machine

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/run"
)

// A Head is the outermost part of a value, which is all that one test can see. The zero Head is none.
type Head int32

// The heads of every program. Constructors follow them, and then the literals that some pattern names.
const (
	Closure Head = iota + 1
	Future
	Empty
	Unknown  // a message to a global that nothing calls: it fits every pattern and causes no fault
	Reply    // an answer with the remainder that goes with it
	AnyReply // a remainder that goes with any answer
	AnyInt   // a computed integer, or the test `Int _`
	OtherInt
	AnyStr
	OtherStr
	firstConstructor
)

// The heads that comparisons give.
const (
	False = firstConstructor + Head(core.False)
	True  = firstConstructor + Head(core.True)
)

// Truth returns True or False.
func Truth(holds bool) Head {
	if holds {
		return True
	}
	return False
}

// Kinds is a set of kinds of value.
type Kinds uint8

// The kinds.
const (
	IsClosure Kinds = 1 << iota
	IsFuture
	IsEmpty
	IsUnknown
	IsInt
	IsStr
	IsConstructor

	// IsData is what answers a future with itself.
	IsData = IsInt | IsStr | IsConstructor
)

// Heads describes the heads of one program.
//
// No run can tell apart two literals that no pattern and no `==` names, since any other comparison may give either answer.
// They are all OtherInt or OtherStr, which keeps sets small.
type Heads struct {
	constructors []*core.Constructor
	literals     []run.Scalar
	ints         map[int64]Head
	strs         map[string]Head
	kinds        []Kinds
}

// NewHeads returns the heads of a program whose patterns name no literal.
func NewHeads(constructors []*core.Constructor) Heads {
	kinds := make([]Kinds, int(firstConstructor)+len(constructors))
	for head := range kinds {
		kinds[head] = IsConstructor
	}
	kinds[Closure], kinds[Future], kinds[Empty], kinds[Unknown] = IsClosure, IsFuture, IsEmpty, IsUnknown
	kinds[AnyInt], kinds[OtherInt], kinds[AnyStr], kinds[OtherStr] = IsInt, IsInt, IsStr, IsStr
	return Heads{constructors: constructors, ints: map[int64]Head{}, strs: map[string]Head{}, kinds: kinds}
}

// NameInt gives an integer a head of its own.
func (h *Heads) NameInt(value int64) {
	if h.ints[value] == 0 {
		h.ints[value] = h.addLiteral(IsInt, run.Scalar{Int: value})
	}
}

// NameStr gives a string a head of its own.
func (h *Heads) NameStr(value string) {
	if h.strs[value] == 0 {
		h.strs[value] = h.addLiteral(IsStr, run.Scalar{IsStr: true, Str: value})
	}
}

func (h *Heads) addLiteral(kind Kinds, value run.Scalar) Head {
	h.kinds, h.literals = append(h.kinds, kind), append(h.literals, value)
	return h.Last()
}

// Int returns the head of an integer literal.
func (h *Heads) Int(value int64) Head { return max(h.ints[value], OtherInt) }

// Str returns the head of a string literal.
func (h *Heads) Str(value string) Head { return max(h.strs[value], OtherStr) }

// HeadOf returns the head of a constructor.
func HeadOf(constructor core.ConstructorID) Head { return firstConstructor + Head(constructor) }

// Last returns the highest head.
func (h *Heads) Last() Head { return Head(len(h.kinds) - 1) }

// Kind returns the one kind of a head.
func (h *Heads) Kind(head Head) Kinds { return h.kinds[head] }

// Constructor returns the constructor of a head, or nil.
func (h *Heads) Constructor(head Head) *core.Constructor {
	if index := int(head - firstConstructor); index >= 0 && index < len(h.constructors) {
		return h.constructors[index]
	}
	return nil
}

// Literal returns the literal that has a head of its own.
func (h *Heads) Literal(head Head) (run.Scalar, bool) {
	if index := int(head-firstConstructor) - len(h.constructors); index >= 0 {
		return h.literals[index], true
	}
	return run.Scalar{}, false
}

// General returns AnyInt for an integer, AnyStr for a string, and any other head as it is.
func (h *Heads) General(head Head) Head {
	switch h.kinds[head] {
	case IsInt:
		return AnyInt
	case IsStr:
		return AnyStr
	default:
		return head
	}
}

// Arity returns the number of fields.
func (h *Heads) Arity(head Head) int32 {
	switch constructor := h.Constructor(head); {
	case constructor != nil:
		return constructor.Arity
	case head == Reply:
		return 2
	case head == AnyReply:
		return 1
	default:
		return 0
	}
}
