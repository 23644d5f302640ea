package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/marks"
)

// A distance counts the implications between a fact and the fault.
type distance int32

// A Reader walks the proofs of one round.
type Reader struct {
	store sets.Derivation
	// Work counts the facts read so far.
	Work sets.Steps

	inProof   marks.Map[sets.FactID, factUse]
	pending   []sets.FactID
	depths    []distance // of pending
	depth     distance   // of the premises that are being used
	witnesses []int      // indices into pending, of the guards whose own witness is needed only if the proof has no other
	// Where the frames and sets of the proof are in the reading, and which links it has.
	frameIndex marks.Map[sets.FrameID, int32]
	placeIndex marks.Map[sets.SetID, int32]
	hasLink    marks.Map[sets.LinkID, struct{}]
	reading
	teacher machine.Teacher
}

// A reading is the ways in which one proof uses frames and sets, nearest to the fault first.
type reading struct {
	frames []frameUse
	places []placeUse
	// The sends whose answers or remainders it uses.
	answers, remainders []siteUse
	// The matches that were tried row by row, those that passed a name on without building it anew, and the flows
	// to a representative.
	rowByRow, notRebuilt, widenings []siteUse
	// The matches whose branches it takes, the answers that it has from tests, and the remainders that it takes for any integer.
	branches, trues, falses, bounded []siteUse
	tested                           map[tested]bool
}

type factUse struct {
	index int32 // into pending
	// isPassed marks a guard that a value of the proof has passed, so that its first witness is not needed.
	isPassed bool
}

type frameUse struct {
	frame    sets.FrameID
	links    []sets.LinkID
	distance distance
}

type placeUse struct {
	set      sets.SetID
	uses     []use
	distance distance
}

// A use is a member of a set with what the proof does with it next.
type use struct {
	fact sets.FactID
	way  way
	next sets.FactID // the same value one step on; none if it is used up here
}

// A way is where a use takes a value: into a set, perhaps by a call; through a test; or into a guard.
type way struct {
	set   sets.SetID
	link  sets.LinkID
	site  machine.SiteID
	guard sets.FactID
}

type siteUse struct {
	site     machine.SiteID
	distance distance
}

// NewReader returns a reader for the proofs in a store.
func NewReader(store *sets.Store) *Reader {
	return &Reader{store: sets.Derivation{Store: store}, teacher: store.Program.NewTeacher()}
}

// read walks the derivation of some facts.
//
// A guard keeps the first value or call that opened it, which is often not the one that this proof is about. Where the
// proof itself brings a value through the branch, or a call into the frame, that one is its witness instead.
func (r *Reader) read(roots []sets.FactID) {
	r.inProof.Clear(r.store.Facts.Last())
	r.frameIndex.Clear(r.store.Frames.Last())
	r.placeIndex.Clear(r.store.Sets.Last())
	r.hasLink.Clear(r.store.Links.Last())
	r.reading = reading{frames: r.frames[:0], places: r.places[:0], tested: map[tested]bool{}}
	r.pending, r.depths, r.depth, r.witnesses = r.pending[:0], r.depths[:0], 0, r.witnesses[:0]
	for _, root := range roots {
		r.use(root, way{})
	}
	r.followAll(0, 0)
}

// readOtherCalls is for a proof that has a message from one call of a frame, and uses another call that sends it too.
// A run would need the message from that other call, so its derivation is read as well. It reports whether there is any.
func (r *Reader) readOtherCalls() bool {
	next, waiting := len(r.pending), len(r.witnesses)
	for _, used := range r.frames {
		index, ok := r.placeIndex.Get(r.store.Frames.At(used.frame).Param)
		if !ok || len(used.links) < 2 {
			continue
		}
		r.depth = used.distance
		for _, u := range r.places[index].uses {
			for _, link := range used.links {
				if sent := r.store.Find(r.store.Sets.At(r.store.Links.At(link).Message), r.store.Fact(u.fact).Value); !r.inProof.Has(sent) {
					r.use(sent, way{set: r.places[index].set, link: link})
				}
			}
		}
	}
	r.followAll(next, waiting)
	return len(r.pending) > next
}

func (r *Reader) followAll(next, waiting int) {
	r.Work -= sets.Steps(next)
	for next < len(r.pending) || waiting < len(r.witnesses) {
		if next < len(r.pending) {
			r.depth = r.depths[next] + 1
			r.follow(next)
			next++
		} else {
			r.depth = r.depths[r.witnesses[waiting]] + 1
			r.followWitness(r.pending[r.witnesses[waiting]])
			waiting++
		}
	}
	r.Work += sets.Steps(len(r.pending))
}

func (r *Reader) use(id sets.FactID, how way) { r.useFor(id, how, 0) }

func (r *Reader) useFor(id sets.FactID, how way, next sets.FactID) {
	if id == 0 {
		return
	}
	if set := r.store.Fact(id).Set; set != 0 && r.store.Sets.At(set).Place != 0 {
		index, ok := r.placeIndex.Get(set)
		if !ok {
			index, r.places = int32(len(r.places)), slices.Grow(r.places, 1)[:len(r.places)+1]
			r.places[index] = placeUse{set: set, uses: r.places[index].uses[:0], distance: r.depth}
			r.placeIndex.Put(set, index)
		}
		place := &r.places[index]
		place.uses, place.distance = append(place.uses, use{id, how, next}), min(place.distance, r.depth)
	}
	if !r.inProof.Has(id) {
		r.inProof.Put(id, factUse{index: int32(len(r.pending))})
		r.pending, r.depths = append(r.pending, id), append(r.depths, r.depth)
	}
}

func (r *Reader) follow(index int) {
	id := r.pending[index]
	fact := r.store.Fact(id)
	site := r.store.Site(fact.Site)
	switch {
	case fact.Set != 0:
		how := way{set: fact.Set, link: fact.Link}
		r.useFor(fact.From, how, id)
		r.use(fact.Guard, how)
		r.useLink(fact.Link)
		r.markPassed(fact)
		r.noteTest(fact, site)
		switch {
		case fact.Site == r.store.Program.Widening:
			r.widenings = append(r.widenings, siteUse{fact.Site, r.depth})
		case site.Role == machine.Answer:
			r.answers = append(r.answers, siteUse{site.Whole, r.depth})
		case site.Role == machine.Remainder:
			r.remainders = append(r.remainders, siteUse{site.Whole, r.depth})
		}
	case fact.Site == 0:
		r.use(fact.From, way{guard: id})
		r.use(fact.Guard, way{guard: id})
	default:
		if _, isLiteral := r.store.Program.Heads.Literal(machine.Head(fact.Value)); isLiteral && r.store.Plan.IsRough() {
			r.widenings = append(r.widenings, siteUse{r.store.Program.Widening, r.depth})
		}
		if site.Role == machine.Subject {
			r.branches = append(r.branches, siteUse{site.Whole, r.depth})
			r.tested[tested{fact.Site, machine.Head(fact.Value)}] = true
			r.noteBlindTest(fact)
		}
		if site.Role == machine.Matched && fact.From == 0 {
			r.notRebuilt = append(r.notRebuilt, siteUse{fact.Site, r.depth})
		} else if site.Role == machine.Matched {
			r.rowByRow = append(r.rowByRow, siteUse{fact.Site, r.depth})
		}
		if r.witnesses = append(r.witnesses, index); fact.Link == 0 {
			r.use(fact.Guard, way{guard: id})
		}
	}
}

// markPassed notes that a value has passed the guard that it is under, if it comes from the same set as the guard's witness.
func (r *Reader) markPassed(fact *sets.Fact) {
	if fact.From == 0 || fact.Guard == 0 {
		return
	}
	guard := r.store.Fact(fact.Guard)
	if guard.Set == 0 && guard.From != 0 && r.store.Fact(guard.From).Set == r.store.Fact(fact.From).Set {
		used, _ := r.inProof.Get(fact.Guard)
		r.inProof.Put(fact.Guard, factUse{used.index, true})
	}
}

func (r *Reader) followWitness(id sets.FactID) {
	guard := r.store.Fact(id)
	if guard.Link == 0 {
		if used, _ := r.inProof.Get(id); !used.isPassed {
			r.use(guard.From, way{site: guard.Site})
		}
	} else if _, isEntered := r.frameIndex.Get(r.store.Links.At(guard.Link).Frame); !isEntered {
		r.useLink(guard.Link)
		r.use(guard.Guard, way{guard: id})
	}
}

func (r *Reader) useLink(id sets.LinkID) {
	for ; id != 0; id = r.store.Links.At(id).Before {
		if r.hasLink.Has(id) {
			return
		}
		r.hasLink.Put(id, struct{}{})
		frame := r.store.Links.At(id).Frame
		index, ok := r.frameIndex.Get(frame)
		if !ok {
			index, r.frames = int32(len(r.frames)), slices.Grow(r.frames, 1)[:len(r.frames)+1]
			r.frames[index] = frameUse{frame: frame, links: r.frames[index].links[:0], distance: r.depth}
			r.frameIndex.Put(frame, index)
		}
		used := &r.frames[index]
		used.links, used.distance = append(used.links, id), min(used.distance, r.depth)
	}
}
