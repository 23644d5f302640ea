package picture

import (
	"strings"

	"example.com/grips/internal/describe"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// A shape is a label, or what is known of a message that is sent. Unlike a value it never changes.
type shape struct {
	head    machine.Head // none for anything
	asks    int32        // how many askings it takes to get this; none if it is the data itself
	literal string       // the spelling of a head that stands for many literals
	fields  []shape
}

// A room counts down the parts that a shape may still have. It is negative once something did not fit.
type room int

const shapeRoom room = 200

// A reading is a value that a label speaks of: the value itself, or an answer of it.
type reading struct {
	*value
	asks int32
}

// mostReadings bounds the answers that one part of a shape is made from. The latest come first.
const mostReadings = 64

// A shaper turns a value into a shape of bounded size.
type shaper struct {
	left          room
	missesAnswers bool
}

// shapeOf returns what is known of a value, with anything for what does not fit. A label does not tell data from a
// process that answers with it, so the value's answers count too; the first of them to have a head decides.
func (s *shaper) shapeOf(v *value) shape { return s.merged([]reading{{value: v}}) }

func (s *shaper) merged(all []reading) shape {
	var first *reading
	for i := 0; i < len(all); i++ {
		for list := all[i].answers; list != nil; list = list.before {
			if len(all) == mostReadings {
				s.missesAnswers = true
				break
			}
			all = append(all, reading{list.latest, all[i].asks + 1})
		}
		if all[i].head != 0 && (first == nil || isLiteralOf(all[i].head, first.head)) {
			first = &all[i]
		}
	}
	if first == nil {
		return shape{}
	}
	if s.left -= room(1 + len(first.fields)); s.left < 0 {
		return shape{}
	}
	known := shape{head: first.head, asks: first.asks, literal: first.literal}
	for i := range first.fields {
		var fields []reading
		for _, r := range all {
			if r.head == first.head {
				fields = append(fields, reading{value: r.fields[i]})
			}
		}
		known.fields = append(known.fields, s.merged(fields))
	}
	return known
}

// isLiteralOf reports whether a head says more than one that is only `Int _` or `Str _`.
func isLiteralOf(head, wide machine.Head) bool {
	return head != wide && (wide == machine.AnyInt || wide == machine.AnyStr)
}

// covers reports whether a label surely takes every message of a shape.
func covers(heads *machine.Heads, label, message *shape) bool {
	if label.head == 0 {
		return true
	}
	if !includes(heads, label.head, message.head) || message.asks > label.asks {
		return false
	}
	for i := range label.fields {
		if !covers(heads, &label.fields[i], &message.fields[i]) {
			return false
		}
	}
	return true
}

// overlap reports whether some value has both shapes.
func overlap(heads *machine.Heads, a, b *shape) bool {
	if a.head == 0 || b.head == 0 {
		return true
	}
	if !mayAgree(heads, a.head, b.head) {
		return false
	}
	for i := range a.fields {
		if !overlap(heads, &a.fields[i], &b.fields[i]) {
			return false
		}
	}
	return true
}

// spell writes a shape as a pattern, with `_` for what is unknown.
func spell(heads *machine.Heads, s *shape) string {
	var text strings.Builder
	spellInto(&text, heads, s, false)
	return text.String()
}

func spellInto(text *strings.Builder, heads *machine.Heads, s *shape, isArgument bool) {
	word, isAny := spellHead(heads, s), s.head == machine.AnyInt || s.head == machine.AnyStr
	if isArgument && (len(s.fields) > 0 || isAny || word[0] == '-') {
		text.WriteByte('(')
		defer text.WriteByte(')')
	}
	text.WriteString(word)
	for i := range s.fields {
		text.WriteByte(' ')
		spellInto(text, heads, &s.fields[i], true)
	}
}

func spellHead(heads *machine.Heads, s *shape) string {
	if literal, ok := heads.Literal(s.head); ok {
		return source.Printable(describe.Scalar(literal))
	}
	switch constructor := heads.Constructor(s.head); {
	case constructor != nil:
		return constructor.Name
	case s.head == machine.AnyInt:
		return "Int _"
	case s.head == machine.AnyStr:
		return "Str _"
	default:
		return orBlank(s.literal)
	}
}
