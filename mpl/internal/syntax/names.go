package syntax

import (
	"hash/maphash"

	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// A NameID numbers the spellings of a program densely, so that a scope can be a slice.
type NameID int32

// A Name is one spelling. Within a program, equal spellings are the same pointer.
type Name struct {
	Text string
	ID   NameID
	kind tokenKind
}

// An Ident is a name at a place.
type Ident struct {
	*Name
	At source.Span
}

// Names holds the spellings of all the files of a program.
type Names struct {
	all   []*Name
	slab  arena.Slab[Name]
	seed  maphash.Seed
	table []nameSlot // open addressing; its length is a power of two
}

// A nameSlot keeps the hash beside the name, so that probing and growing need not read any text.
type nameSlot struct {
	hash uint32
	next NameID // one more than the name's, or 0 if the slot is free
}

// NewNames returns a table that holds only the words and operators of the language.
func NewNames() *Names {
	names := &Names{seed: maphash.MakeSeed(), table: make([]nameSlot, 512)}
	for kind := firstKeyword; kind <= lastKeyword; kind++ {
		names.intern(tokenText[kind], kind)
	}
	for _, kind := range []tokenKind{tokUnderscore, tokLink, tokColon} {
		names.intern(tokenText[kind], kind)
	}
	for _, text := range []string{"+", "-", "*", "/", "==", "/=", "<", ">", "<=", ">="} {
		names.intern(text, tokBuiltinOp)
	}
	return names
}

// All returns the spellings in the order of their IDs.
func (n *Names) All() []*Name { return n.all }

// intern returns the name for a spelling, which makes tokens of the given kind if it is new.
func (n *Names) intern(text string, kind tokenKind) *Name {
	hash, mask := uint32(maphash.String(n.seed, text)), uint32(len(n.table)-1)
	at := hash & mask
	for ; n.table[at].next != 0; at = (at + 1) & mask {
		if slot := n.table[at]; slot.hash == hash && n.all[slot.next-1].Text == text {
			return n.all[slot.next-1]
		}
	}
	name := n.slab.New(Name{Text: text, ID: NameID(len(n.all)), kind: kind})
	n.all, n.table[at] = append(n.all, name), nameSlot{hash, name.ID + 1}
	if 2*len(n.all) > len(n.table) {
		n.grow()
	}
	return name
}

func (n *Names) grow() {
	old := n.table
	n.table = make([]nameSlot, 4*len(old))
	mask := uint32(len(n.table) - 1)
	for _, slot := range old {
		at := slot.hash & mask
		for slot.next != 0 && n.table[at].next != 0 {
			at = (at + 1) & mask
		}
		if slot.next != 0 {
			n.table[at] = slot
		}
	}
}
