package blame

import (
	"cmp"
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// A move is something that happens to a value, or to a constructor that holds it.
type move struct {
	kind  moveKind
	site  machine.SiteID
	fact  sets.FactID // that it gives
	link  sets.LinkID
	outer machine.Head // the constructor that it is stored in or taken out of
	field int32        // of that constructor
	depth int32        // of the constructors around the value
}

type moveKind uint8

const (
	starts moveKind = iota
	named
	passed
	returned
	stored
	taken
	bound
	answered
	read
	picked
	remarked
)

// mostDetours bounds the facts that are visited on behalf of constructors and by other calls than a fact's own.
// After that only first reasons are followed, which always lead to an origin.
const mostDetours = 100_000

// A trace is the way of a value, found backwards from where it has come to.
type trace struct {
	sets.Derivation
	moves []move
	// calls are those that the value has been returned from and not yet passed to, by frame.
	calls map[sets.FrameID][]sets.LinkID
	// entries are the calls that it has been passed to and not returned from.
	entries          map[sets.FrameID]sets.LinkID
	fields           []sets.FactID // to go on with when the constructor that is being followed has been built
	rerouted         map[reroute]bool
	visited, detours int
	// pattern is the one around the name that the value has just been given, and match is that of the last move, if any.
	pattern, match machine.SiteID
	// joined counts the moves after the last place at which the value goes in by one call and out by another.
	joined int
	silent int // takings out that only undo the rebuilding of a narrowed name
}

type reroute struct {
	fact sets.FactID
	link sets.LinkID
}

func follow(derivation sets.Derivation, fact sets.FactID) *trace {
	t := &trace{Derivation: derivation, calls: map[sets.FrameID][]sets.LinkID{}, entries: map[sets.FrameID]sets.LinkID{}, rerouted: map[reroute]bool{}}
	for fact != 0 {
		t.visited++
		t.arrive(fact)
		fact = t.before(fact)
	}
	slices.Reverse(t.moves)
	return t
}

func (t *trace) note(m move) {
	m.depth, t.pattern, t.match = int32(len(t.fields)), 0, 0
	if last := len(t.moves) - 1; last < 0 || t.moves[last].kind != m.kind || t.moves[last].site != m.site {
		t.moves = append(t.moves, m)
	}
}

// arrive notes what being in a fact's set means.
func (t *trace) arrive(id sets.FactID) {
	site := t.Sets.At(t.Fact(id).Set).Place
	switch place := t.Site(site); {
	case place.Role == machine.Local || place.Role == machine.Global:
		t.note(move{kind: named, site: site, fact: id})
	case place.Role == machine.PatternName && t.Site(place.Whole).At.IsValid():
		t.pattern = place.Whole
	}
}

// before notes how a fact comes about, and returns the one to go on with.
func (t *trace) before(id sets.FactID) sets.FactID {
	fact := t.Fact(id)
	role, m := t.Site(fact.Site).Role, move{site: fact.Site, fact: id, link: fact.Link}
	if len(t.fields) > 0 {
		t.detours++
	}
	switch {
	case fact.From == 0:
		return t.origin(m)
	case fact.Link != 0 && t.Frames.At(t.Links.At(fact.Link).Frame).Param == fact.Set:
		return t.enter(m)
	case fact.Link != 0:
		for link := fact.Link; link != 0; link = t.Links.At(link).Before {
			frame := t.Links.At(link).Frame
			t.calls[frame] = append(t.calls[frame], link)
		}
		m.kind = returned
	case role == machine.Part:
		return t.takeOut(m)
	case role == machine.Bound:
		m.kind = bound
	case role == machine.Result || role == machine.Asked:
		m.kind = answered
	case role == machine.Waited:
		m.kind = read
	case role == machine.Remarked:
		if m.kind = remarked; t.Program.Remarks[fact.Site].IsOrigin {
			m.kind, t.fields = starts, nil
			t.note(m)
			return 0
		}
	case role == machine.Use && t.isPick(fact):
		m.kind = picked
	default:
		return fact.From
	}
	t.note(m)
	return fact.From
}

// isPick reports whether a name is the result of a branch.
func (t *trace) isPick(fact *sets.Fact) bool {
	guard := t.Fact(fact.Guard)
	return guard.Set == 0 && guard.Link == 0 && t.Site(guard.Site).Role == machine.Subject && t.PlaceOf(fact.Set).Role != machine.Field
}

// enter leaves a frame, backwards, by the call that the value was returned to, if that call sends it too.
func (t *trace) enter(m move) sets.FactID {
	fact := t.Fact(m.fact)
	frame, from := t.Links.At(m.link).Frame, fact.From
	if open := t.calls[frame]; len(open) == 0 {
		t.entries[frame] = m.link
	} else if link := open[len(open)-1]; link == m.link {
		t.calls[frame] = open[:len(open)-1]
	} else if sent := t.Find(t.Sets.At(t.Links.At(link).Message), fact.Value); sent != 0 && t.mayReroute(reroute{m.fact, link}) {
		t.calls[frame], from, m.link = open[:len(open)-1], sent, link
	} else if t.joined == 0 {
		t.joined = len(t.moves)
	}
	m.kind, m.site = passed, t.Links.At(m.link).Pass
	t.note(m)
	return from
}

func (t *trace) mayReroute(r reroute) bool {
	if t.detours++; t.rerouted[r] || t.detours > mostDetours {
		return false
	}
	t.rerouted[r] = true
	return true
}

// takeOut goes on with the constructor that the value is taken out of, back to where it is stored.
func (t *trace) takeOut(m move) sets.FactID {
	fact := t.Fact(m.fact)
	m.kind, m.outer = taken, t.ValueOf(fact.Guard).Head
	m.field = int32(t.Fact(fact.From).Set - t.ValueOf(fact.Guard).Fields)
	match := t.Site(m.site).Whole
	switch {
	case t.silent > 0:
		t.silent--
	case match != 0 && match != t.match: // One pattern is one step, however deep it is.
		m.site = cmp.Or(t.pattern, m.site)
		t.note(m)
		t.match = match
	}
	// The field of a value that represents others also has theirs, and those were never in it.
	field := fact.From
	if t.isWidened(field) || t.detours > mostDetours {
		for t.isWidened(field) {
			field = t.Fact(field).From
		}
		t.store(field, m.outer, m.field)
		return field
	}
	t.fields = append(t.fields, field)
	return fact.Guard
}

func (t *trace) isWidened(field sets.FactID) bool {
	return t.Fact(field).Site == t.Program.Widening
}

func (t *trace) store(field sets.FactID, outer machine.Head, index int32) {
	if place := t.Sets.At(t.Fact(field).Set).Place; place != 0 {
		t.note(move{kind: stored, site: place, fact: field, outer: outer, field: index})
	}
}

func (t *trace) origin(m move) sets.FactID {
	value := t.ValueOf(m.fact)
	if last := len(t.fields) - 1; last >= 0 {
		field := t.fields[last]
		if t.fields = t.fields[:last]; value.Original != 0 {
			t.silent++
		} else {
			t.store(field, value.Head, int32(t.Fact(field).Set-value.Fields))
		}
		return field
	}
	if value.Original == 0 {
		m.kind = starts
		t.note(m)
	}
	return value.Original
}
