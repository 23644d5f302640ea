package syntax

import (
	"hash/maphash"
	"math/bits"
	"slices"
)

// A Symbol is the spelling of a name or constructor, as an index into the Symbols of its tree.
type Symbol int32

// A symbolTable interns words by open addressing, which is about twice as fast as a map here.
type symbolTable struct {
	words []string
	slots []symbolSlot // a power of two, at most half full
}

type symbolSlot struct {
	hash      uint32
	successor Symbol // the symbol plus one, so that zero is a free slot
}

var hashSeed = maphash.MakeSeed()

func (t *symbolTable) intern(word string) Symbol {
	if 2*len(t.words) >= len(t.slots) {
		t.reserve(2 * len(t.words))
	}
	hash, mask := uint32(maphash.String(hashSeed, word)), uint32(len(t.slots)-1)
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := &t.slots[i]
		if slot.successor == 0 {
			t.words = append(t.words, word)
			*slot = symbolSlot{hash, Symbol(len(t.words))}
			return slot.successor - 1
		}
		if slot.hash == hash && t.words[slot.successor-1] == word {
			return slot.successor - 1
		}
	}
}

// reserve makes room for a number of words in all.
func (t *symbolTable) reserve(count int) {
	old := t.slots
	t.words = slices.Grow(t.words, count-len(t.words))
	t.slots = make([]symbolSlot, 2<<bits.Len(uint(max(count, 8)-1)))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		if slot.successor == 0 {
			continue
		}
		i := slot.hash & mask
		for t.slots[i].successor != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = slot
	}
}
