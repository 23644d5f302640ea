package picture

import "example.com/grips/internal/core"

// A part is a value, or a field of one, as far as the branches taken so far have tested it.
type part struct {
	test   *core.Pattern // its head; nil while that is unknown
	fields []part
	// A match on a value of unknown head tests what it answers, and `?` tests its content.
	answer, content *part
	refused         *refusal
}

// Knowledge is a set of parts whose refinements can be taken back.
type knowledge struct {
	changes []change
	newest  []part // those made last, with room for more
}

type change struct {
	part   *part
	before part
}

// A checkpoint is a state of knowledge to go back to.
type checkpoint int

func (k *knowledge) now() checkpoint { return checkpoint(len(k.changes)) }

func (k *knowledge) backTo(then checkpoint) {
	for i := len(k.changes) - 1; i >= int(then); i-- {
		*k.changes[i].part = k.changes[i].before
	}
	k.changes = k.changes[:then]
}

// edit returns p, for a change that backTo undoes.
func (k *knowledge) edit(p *part) *part {
	k.changes = append(k.changes, change{p, *p})
	return p
}

const partsAtOnce = 64

func (k *knowledge) newParts(count int) []part {
	if cap(k.newest)-len(k.newest) < count {
		k.newest = make([]part, 0, max(count, partsAtOnce))
	}
	start := len(k.newest)
	k.newest = k.newest[:start+count]
	return k.newest[start:]
}

// forget lets the parts be used again.
func (k *knowledge) forget() {
	clear(k.newest)
	k.newest = k.newest[:0]
}

func (k *knowledge) newPart() *part { return &k.newParts(1)[0] }

// refine adds what a pattern tests to a part, and calls name for each of its variables.
// It reports false, perhaps half-way, if no value can pass both the earlier tests and these.
func (k *knowledge) refine(p *part, pattern *core.Pattern, name func(*core.Name, *part)) bool {
	for _, variable := range pattern.Names {
		name(variable, p)
	}
	switch {
	case pattern.Kind == core.Anything:
		return true
	case pattern.Kind == core.Nothing:
		return false
	case p.test == nil:
		// A constructor answers with itself.
		if p.answer != nil && p.answer.test != nil && headOf(p.answer.test).wider() != headOf(pattern).wider() {
			return false
		}
		k.edit(p).test, p.fields = pattern, k.newParts(len(pattern.Fields))
	case headOf(pattern).includes(headOf(p.test)):
	case headOf(p.test).includes(headOf(pattern)):
		k.edit(p).test = pattern
	default:
		return false
	}
	for i := range pattern.Fields {
		if !k.refine(&p.fields[i], &pattern.Fields[i], name) {
			return false
		}
	}
	return true
}

// isWithin reports whether a pattern takes the part, whatever is still unknown of it.
func (p *part) isWithin(pattern *core.Pattern) bool {
	if pattern.Kind == core.Anything {
		return true
	}
	if p.test == nil || !headOf(pattern).includes(headOf(p.test)) {
		return false
	}
	for i := range pattern.Fields {
		if !p.fields[i].isWithin(&pattern.Fields[i]) {
			return false
		}
	}
	return true
}

// A room counts down the nodes that a pattern may still have. It is negative once something did not fit.
type room int

const patternRoom room = 200

// pattern returns what is known of a part, with `_` for what does not fit.
func (p *part) pattern(left *room) core.Pattern {
	if p.test == nil {
		return core.Pattern{}
	}
	if *left -= room(1 + len(p.fields)); *left < 0 {
		return core.Pattern{}
	}
	known := core.Pattern{Kind: p.test.Kind, Constructor: p.test.Constructor, Int: p.test.Int, Str: p.test.Str}
	for i := range p.fields {
		known.Fields = append(known.Fields, p.fields[i].pattern(left))
	}
	return known
}
