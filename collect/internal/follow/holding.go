package follow

import (
	"iter"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/support/arena"
)

// A holding says where in a value the future is. The zero holding is a value that does not have it.
type holding int32

// itself is the future.
const itself holding = 1

// A holder is a kind of value: a constructor, a closure, another future, or the pair that an ask gives.
type holder struct {
	head   machine.Head
	lambda *node
}

var (
	inFuture = holder{head: machine.Future}
	inPair   = holder{head: machine.Reply}
)

// A parts names a list of slots with their holdings, by slot. It is also the names of an env, by their numbers.
type parts int32

type part struct {
	slot    int32
	holding holding
	rest    parts
}

// A shape is a holding other than the future itself. An exact one has its parts. An open one stands for many, as the
// cells of a list do, and has in place of each part only its outline. A table then has the parts, and is apart for each
// place that makes a future, so that one's lists do not blur another's.
type shape struct {
	holder
	parts       parts
	site, maker machine.SiteID // of an open one
	isOpen      bool
}

type holdings struct {
	shapes  arena.Table[holding, shape]
	ofShape map[shape]holding
	nesting []nesting // by holding
	lists   arena.Table[parts, part]
	ofPart  map[part]parts
}

// nesting bounds exact holdings, so that there are finitely many.
type nesting struct {
	depth   int8
	holders uint64 // a hash set
}

// deepestExact is deep enough for a message in a record in a closure in a reply.
const deepestExact = 6

func (h *holdings) cons(slot int32, held holding, rest parts) parts {
	if held == 0 {
		return rest
	}
	key := part{slot, held, rest}
	if h.ofPart[key] == 0 {
		h.ofPart[key] = h.lists.Add(key)
	}
	return h.ofPart[key]
}

func (h *holdings) each(list parts) iter.Seq2[int32, holding] {
	return func(yield func(int32, holding) bool) {
		for list != 0 && yield(h.lists.At(list).slot, h.lists.At(list).holding) {
			list = h.lists.At(list).rest
		}
	}
}

func (h *holdings) at(list parts, slot int32) holding {
	for s, held := range h.each(list) {
		if s == slot {
			return held
		}
	}
	return 0
}

// with keeps a list in order, the highest slot first.
func (h *holdings) with(list parts, slot int32, held holding) parts {
	switch first := h.lists.At(list); {
	case list == 0 || first.slot < slot:
		return h.cons(slot, held, list)
	case first.slot == slot:
		return h.cons(slot, held, first.rest)
	default:
		return h.cons(first.slot, first.holding, h.with(first.rest, slot, held))
	}
}

func (h *holdings) intern(s shape, n nesting) holding {
	if h.ofShape[s] == 0 {
		h.ofShape[s], h.nesting = h.shapes.Add(s), append(h.nesting, n)
	}
	return h.ofShape[s]
}

// hold returns the holding of a value that is built at a site.
func (f *follower) hold(what holder, site machine.SiteID, list parts) holding {
	if list == 0 {
		return 0
	}
	own, inner := uint64(1)<<(what.head%64), nesting{}
	if what.lambda != nil {
		own = 1 << (what.lambda.names[0].number % 64)
	}
	for _, held := range f.each(list) {
		inner = nesting{max(inner.depth, f.nesting[held].depth), inner.holders | f.nesting[held].holders}
	}
	if what == inPair || inner.depth < deepestExact && inner.holders&own == 0 {
		return f.intern(shape{holder: what, parts: list}, nesting{inner.depth + 1, inner.holders | own})
	}
	open := f.intern(shape{what, f.outlineOf(list), site, f.maker, true}, nesting{depth: deepestExact})
	f.grow(f.entry(question{about: partsOf, held: open}), outcomes{{holding: holding(list)}})
	return open
}

// outlineOf keeps of each part only what it is, and which of its own slots hold the future.
func (f *follower) outlineOf(list parts) (outline parts) {
	for slot, held := range f.each(list) {
		if s := f.shapes.At(held); held != itself {
			var slots parts
			for inner := range f.each(s.parts) {
				slots = f.with(slots, inner, itself)
			}
			held = f.intern(shape{holder: s.holder, parts: slots, isOpen: true}, nesting{})
		}
		outline = f.with(outline, slot, held)
	}
	return outline
}

// partsOf returns each way in which a holding can look inside, and the effect of looking.
func (f *follower) partsOf(held holding) (ways []parts, e effect) {
	s := f.shapes.At(held)
	if !s.isOpen {
		return []parts{s.parts}, 0
	}
	for _, o := range f.read(question{about: partsOf, held: held}) {
		ways = append(ways, parts(o.holding))
	}
	return ways, inexact
}

func (f *follower) holderOf(held holding) holder { return f.shapes.At(held).holder }

func (f *follower) isData(held holding) bool {
	return held > itself && f.Program.Heads.Kind(f.holderOf(held).head) == machine.IsConstructor && f.holderOf(held) != inPair
}

// extend gives a name a holding.
func (f *follower) extend(env parts, x *name, held holding) parts {
	if x == nil || held == 0 || len(x.uses) == 0 {
		return env
	}
	return f.with(env, x.number, held)
}

// needed returns the part of an env that a node may use.
func (f *follower) needed(env parts, n *node) parts {
	if env == 0 {
		return 0
	}
	first := *f.lists.At(env)
	if rest := f.needed(first.rest, n); !n.needs(f.named[first.slot]) {
		return rest
	} else if rest != first.rest {
		return f.cons(first.slot, first.holding, rest)
	}
	return env
}
