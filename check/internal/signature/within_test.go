package signature_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// Arrivals are the values that have come in for each type variable.
type arrivals map[string][]*term

// takes reports whether an argument is within a type. One whose constructor is named there must fit that member.
func (a arrivals) takes(t, value *term) (isTaken bool) {
	members := t.members()
	if len(members) > 1 && value.kind == replier {
		return false // A match would see its answer, and the type names that in its place.
	}
	for _, m := range members {
		trial := maps.Clone(a)
		switch {
		case m.kind == variable:
			a[m.name], isTaken = append(slices.Clip(a[m.name]), value), true
		case fits(m, value, trial.takes):
			maps.Copy(a, trial)
			isTaken = true
		case m.kind == constructor && m.name == value.name:
			return false
		}
	}
	return isTaken
}

// gives reports whether a result is within a type.
func (a arrivals) gives(t, value *term) bool {
	return slices.ContainsFunc(t.members(), func(m *term) bool {
		if m.kind == variable {
			return slices.ContainsFunc(a[m.name], func(arrived *term) bool { return isSame(arrived, value) })
		}
		return fits(m, value, a.gives)
	})
}

func fits(member, value *term, within func(t, value *term) bool) bool {
	switch {
	case member.kind == anything || value.kind == anything:
		return true
	case value.kind == literal && member.kind == constructor:
		return member.name == "Str" && value.name[0] == '"' || member.name == "Int" && value.name[0] != '"'
	case member.kind == function && value.kind == replier:
		asked := member.parts[0]
		return len(member.parts) == 2 && asked.kind == future && within(asked.parts[0], value.parts[0]) && within(member.parts[1], value.parts[1])
	case member.kind == function && value.kind == function:
		for i := 1; i < len(member.parts) && value.parts != nil; i += 2 {
			if !within(member.parts[i], value.parts[0]) {
				return false
			}
		}
		return true
	case member.kind == future && value.kind == future:
		return value.parts == nil || within(member.parts[0], value.parts[0])
	default:
		return member.kind == value.kind && member.name == value.name && slices.EqualFunc(member.parts, value.parts, within)
	}
}

// isSame reports whether a printed result is an argument. One that was an unbound future may have been bound since.
func isSame(argument, result *term) bool {
	switch argument.kind {
	case function, replier:
		return result.kind == function
	case future:
		return result.kind == future
	default:
		return argument.kind == result.kind && argument.name == result.name && slices.EqualFunc(argument.parts, result.parts, isSame)
	}
}

// A promise is what a signature says of one call.
type promise struct {
	arrivals
	results []*term // the call gives a value within one of these
	passed  []*term // the results of the earlier arrows, which do not take its messages
}

type outcome uint8

const (
	taken   outcome = iota
	refused         // a later arrow may take the messages
	tooMany         // what is left may be no function
)

// send follows the first arrow that takes all the messages, in each function that a type may be.
func (p *promise) send(t *term, messages []*term) outcome {
	if len(messages) == 0 {
		p.results = append(p.results, t)
		return taken
	}
	for _, m := range t.members() {
		if m.kind != function {
			return tooMany
		}
		got := refused
		for arrow := range slices.Chunk(m.parts, 2) {
			trial := promise{maps.Clone(p.arrivals), slices.Clip(p.results), slices.Clip(p.passed)}
			if trial.takes(arrow[0], messages[0]) {
				if got = trial.send(arrow[1], messages[1:]); got != refused {
					*p = trial
					break
				}
			}
			p.passed = append(p.passed, resultsAfter(arrow[1], len(messages)-1)...)
		}
		if got != taken {
			return got
		}
	}
	return taken
}

func (p *promise) holds(result *term) bool {
	return slices.ContainsFunc(p.results, func(t *term) bool { return p.gives(t, result) })
}

func resultsAfter(t *term, messages int) (all []*term) {
	if messages == 0 {
		return []*term{t}
	}
	for _, m := range t.members() {
		for i := 1; i < len(m.parts) && m.kind == function; i += 2 {
			all = append(all, resultsAfter(m.parts[i], messages-1)...)
		}
	}
	return all
}

// fitsEarlierArrow reports whether the result may be that of a branch whose pattern takes more than its arrow names:
// it is within that arrow's result, but for parts of the messages.
func (p *promise) fitsEarlierArrow(result *term, messages []*term) bool {
	var within func(t, value *term) bool
	within = func(t, value *term) bool {
		return isPartOf(messages, value) || slices.ContainsFunc(t.members(), func(m *term) bool { return fits(m, value, within) })
	}
	return slices.ContainsFunc(p.passed, func(t *term) bool { return within(t, result) })
}

func isPartOf(wholes []*term, value *term) bool {
	return slices.ContainsFunc(wholes, func(whole *term) bool { return isSame(whole, value) || isPartOf(whole.parts, value) })
}

// A sampler makes up arguments.
type sampler struct {
	*rand.Rand
	others []string // values for a variable
}

func pick[T any](random *rand.Rand, all []T) T { return all[random.IntN(len(all))] }

// messages returns up to four that a function of a type is likely to take.
func (s sampler) messages(t *term) (all []*term) {
	for members := t.members(); len(members) > 0 && len(all) < 4; members = t.members() {
		m := pick(s.Rand, members)
		if m.kind != function || len(all) > 0 && s.IntN(12) == 0 {
			break
		}
		arrow := m.parts[2*s.IntN(len(m.parts)/2):]
		all, t = append(all, s.value(arrow[0], 4)), arrow[1]
	}
	return all
}

// value returns one of a type, unless that has none so shallow.
func (s sampler) value(t *term, depth int) *term {
	members := t.members()
	if depth <= 0 {
		members = slices.DeleteFunc(members, func(m *term) bool { return len(m.parts) > 0 })
	}
	if len(members) == 0 {
		return built("Other")
	}
	switch m := pick(s.Rand, members); {
	case m.kind == variable || m.kind == anything:
		return readValue(pick(s.Rand, s.others))
	case m.kind == function && m.parts[0].kind == future:
		return &term{kind: replier, parts: []*term{s.value(m.parts[0].parts[0], depth-1), s.value(m.parts[1], depth-1)}}
	case m.kind == function:
		return &term{kind: function, parts: []*term{s.value(m.parts[1], depth-1)}}
	case m.kind == future && s.IntN(2) == 0:
		return &term{kind: future}
	case m.name == "Int":
		return readValue(pick(s.Rand, strings.Fields("0 1 2 -1")))
	case m.name == "Str":
		return readValue(pick(s.Rand, strings.Fields(`"s" "a" ""`)))
	default:
		value := &term{kind: m.kind, name: m.name}
		for _, part := range m.parts {
			value.parts = append(value.parts, s.value(part, depth-1))
		}
		return value
	}
}
