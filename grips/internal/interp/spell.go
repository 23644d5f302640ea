package interp

import (
	"strconv"
	"strings"

	"example.com/grips/internal/core"
)

// MaxResult is how many bytes of a result are spelled. A small value that shares its parts can have no end of text.
const MaxResult = 16 << 20

// A speller writes a value as source would. It keeps its own stack, since values nest without limit.
type speller struct {
	constructors []*core.Constructor
	out          []byte
	todo         []task
	onPath       map[*value]bool // by identity, what is being spelled; to meet it again is a cycle
	isList       map[*value]bool // whether a Cons leads to Nil, once known
}

// A task is to write prefix, and then either to leave a value that has been spelled or to spell one.
type task struct {
	prefix string
	leave  *value
	value  value
	role   role
}

type role uint8

const (
	whole role = iota
	field
	restOfList // after an item in brackets
)

// spell returns at most about limit bytes. What is not yet computed, which only a fault can show, is `_`.
func (m *machine) spell(v value, limit int) string {
	s := speller{constructors: m.program.Constructors, todo: []task{{value: v}}, onPath: map[*value]bool{}, isList: map[*value]bool{}}
	for len(s.todo) > 0 && len(s.out) <= limit {
		t := s.todo[len(s.todo)-1]
		s.todo = s.todo[:len(s.todo)-1]
		s.out = append(s.out, t.prefix...)
		if t.leave != nil {
			delete(s.onPath, t.leave)
		} else {
			s.write(t.value.settled(), t.role, limit)
		}
	}
	if len(s.out) > limit {
		return strings.ToValidUTF8(string(s.out[:limit]), "") + " …"
	}
	return string(s.out)
}

func (s *speller) write(v value, r role, limit int) {
	switch {
	case v.isInt() && v.n < 0 && r == field:
		s.out = append(strconv.AppendInt(append(s.out, '('), v.n, 10), ')')
	case v.isInt():
		s.out = strconv.AppendInt(s.out, v.n, 10)
	case v.kind == text:
		s.put(core.Quote(v.text[:min(len(v.text), limit)]))
	case v.kind == data:
		s.writeData(v, r)
	case v.kind == bound:
		if s.enter(&v.content, "&", "") {
			s.todo = append(s.todo, task{value: v.content, role: field})
		}
	case v.kind == unbound:
		s.put("&_")
	case v.kind == empty:
		s.put("skip")
	case v.kind == pending:
		s.put("_")
	default:
		s.put("<function>")
	}
}

func (s *speller) put(text string) { s.out = append(s.out, text...) }

// enter starts on a value that has parts, unless that closes a cycle.
func (s *speller) enter(identity *value, opening, closing string) bool {
	if s.onPath[identity] {
		s.put("...")
		return false
	}
	s.onPath[identity] = true
	s.put(opening)
	s.todo = append(s.todo, task{prefix: closing, leave: identity})
	return true
}

func (s *speller) writeData(v value, r role) {
	name := s.constructors[v.id].Name
	switch {
	case r == restOfList && v.id == int32(core.Nil):
	case r == restOfList:
		if s.onPath[&v.fields[0]] {
			s.put(", ")
		}
		s.writeItem(v, ", ", "")
	case v.id == int32(core.Nil):
		s.put("[]")
	case len(v.fields) == 0:
		s.put(name)
	case v.id == int32(core.Cons) && s.leadsToNil(v):
		s.writeItem(v, "[", "]")
	default:
		opening, closing := name, ""
		if r == field {
			opening, closing = "("+name, ")"
		}
		if s.enter(&v.fields[0], opening, closing) {
			for i := len(v.fields) - 1; i >= 0; i-- {
				s.todo = append(s.todo, task{prefix: " ", value: v.fields[i], role: field})
			}
		}
	}
}

func (s *speller) writeItem(cons value, opening, closing string) {
	if s.enter(&cons.fields[0], opening, closing) {
		s.todo = append(s.todo, task{value: cons.fields[1], role: restOfList}, task{value: cons.fields[0]})
	}
}

func isCons(v value) bool { return v.is(data) && v.id == int32(core.Cons) }

// leadsToNil reports whether a Cons starts a list. It walks each cell only once, however many lists share it.
func (s *speller) leadsToNil(start value) bool {
	v, answer, isKnown := start, false, false
	for ; isCons(v); v = v.fields[1].settled() {
		if answer, isKnown = s.isList[&v.fields[0]]; isKnown {
			break
		}
		s.isList[&v.fields[0]] = false // so that a cycle ends the walk
	}
	if !isKnown {
		answer = v.is(data) && v.id == int32(core.Nil)
	}
	for v = start; answer && isCons(v) && !s.isList[&v.fields[0]]; v = v.fields[1].settled() {
		s.isList[&v.fields[0]] = true
	}
	return answer
}
