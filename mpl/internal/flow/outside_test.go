package flow_test

import (
	"fmt"
	"math"

	"example.com/grips/mpl/internal/sample"
	"example.com/grips/mpl/internal/syntax"
)

// A world plays the outside of an open program. It decides each part of a value when the run first looks at it, and
// goes through all sequences of decisions, so a few runs stand for all small arguments.
type world struct {
	*machine
	decisions []decision
	made      int // in this run
}

type decision struct{ taken, options int }

// smallDepth is how deep recursive data goes, and how far the outside follows what it is given.
const smallDepth = 2

func (w *world) decide(options int) int {
	if w.made == len(w.decisions) {
		w.decisions = append(w.decisions, decision{0, options})
	}
	w.made++
	return w.decisions[w.made-1].taken
}

// advance prepares the next run, if there is one.
func (w *world) advance() bool {
	for w.made = 0; len(w.decisions) > 0; w.decisions = w.decisions[:len(w.decisions)-1] {
		last := &w.decisions[len(w.decisions)-1]
		if last.taken++; last.taken < last.options {
			return true
		}
	}
	return false
}

func (w *world) give(t *sample.Type, depth int) *value {
	switch t.Form {
	case sample.Stream:
		var head, tail *value
		return &value{observe: func(m *syntax.Member, _ *value) *value {
			if head == nil {
				head, tail = w.give(t.Args[0], smallDepth), w.give(t, depth)
			}
			if m.Name.Text == "Head" {
				return head
			}
			return tail
		}}
	case sample.Closure, sample.Arrow:
		results := map[string]*value{}
		call := func(arg *value) *value {
			key := arg.key()
			if results[key] == nil {
				results[key] = w.give(t.Args[1], smallDepth)
				w.take(t.Args[0], arg, smallDepth)
			}
			return results[key]
		}
		return &value{call: call, observe: func(_ *syntax.Member, arg *value) *value { return call(arg) }}
	}
	return &value{undecided: func() *value { return w.data(t, depth) }}
}

func (w *world) data(t *sample.Type, depth int) *value {
	deeper := min(depth, 1)
	switch t.Form {
	case sample.Int:
		return &value{number: int64(w.decide(3))}
	case sample.Double:
		return &value{number: int64(math.Float64bits([...]float64{0.5, 1.5, 7}[w.decide(3)]))}
	case sample.Bool:
		return truth(w.decide(2) == 1)
	case sample.Pair:
		return tuple(w.give(t.Args[0], smallDepth), w.give(t.Args[1], smallDepth))
	case sample.Option:
		return []*value{{tag: "None"}, {tag: "Some", fields: []*value{w.give(t.Args[0], smallDepth)}}}[w.decide(2)]
	case sample.List:
		return []*value{{tag: "[]"}, cons([]*value{w.give(t.Args[0], smallDepth)}, w.give(t, depth-1))}[w.decide(1+deeper)]
	}
	return []*value{
		{tag: "Dot"},
		{tag: "Line", fields: []*value{w.give(&sample.Type{Form: sample.Int}, 0)}},
		{tag: "Box", fields: []*value{w.give(t, depth-1), w.give(&sample.Type{Form: sample.Bool}, 0)}},
	}[w.decide(2+deeper)]
}

// key is the same for equal data, so that a function from outside is a function.
func (v *value) key() string {
	if v.decided(); v.call != nil || v.observe != nil {
		return fmt.Sprintf("%p", v)
	}
	key := fmt.Sprint("(", v.tag, v.number)
	for _, field := range v.fields {
		key += field.key()
	}
	return key + ")"
}

// take may use one function within a value that the program has given away.
func (w *world) take(t *sample.Type, v *value, depth int) {
	if len(t.Args) == 0 || depth == 0 || v.undecided != nil || w.decide(2) == 0 {
		return
	}
	switch t.Form {
	case sample.Arrow:
		w.take(t.Args[1], v.call(w.give(t.Args[0], smallDepth)), depth)
	case sample.Closure:
		w.take(t.Args[1], v.observe(w.members["App"], w.give(t.Args[0], smallDepth)), depth)
	case sample.Stream:
		if w.decide(2) == 0 {
			w.take(t.Args[0], v.observe(w.members["Head"], tuple()), depth)
		} else {
			w.take(t, v.observe(w.members["Tail"], tuple()), depth-1)
		}
	default:
		if len(v.fields) > 0 {
			field, parts := w.decide(len(v.fields)), t.Args
			if t.Form == sample.List {
				parts = []*sample.Type{t.Args[0], t}
			}
			w.take(parts[field], v.fields[field], depth)
		}
	}
}

// converse plays one end of a channel.
func (w *world) converse(e *end, isOutput bool, s *sample.Session) {
	item := func(sends bool, then func()) {
		if sends {
			e.send(message{value: w.give(s.Value, smallDepth)})
			then()
			return
		}
		w.await(e, func(got message) {
			w.take(s.Value, got.value, smallDepth)
			then()
		})
	}
	rest := func() { w.converse(e, isOutput, s.Rest) }
	switch s.Step {
	case sample.Sending, sample.Receiving:
		item(isOutput == (s.Step == sample.Sending), rest)
	case sample.Feeding, sample.Sourcing:
		more, last := w.members["Item"], w.members["Done"]
		if s.Step == sample.Sourcing {
			more, last = w.members["Next"], w.members["Stop"]
		}
		var round func(left int)
		round = func(left int) {
			after := func(got message) {
				if got.handle == last {
					rest()
				} else {
					item(isOutput, func() { round(left - 1) })
				}
			}
			if isOutput != (s.Step == sample.Feeding) {
				w.await(e, after)
				return
			}
			sent := message{handle: []*syntax.Member{last, more}[w.decide(1+min(left, 1))]}
			e.send(sent)
			after(sent)
		}
		round(smallDepth)
	case sample.Forking, sample.Splitting:
		halves := func(got message) {
			w.converse(got.halves[0], isOutput, s.Rest)
			w.converse(got.halves[1], isOutput, s.Second)
		}
		if isOutput != (s.Step == sample.Forking) {
			w.await(e, halves)
			return
		}
		var near, far message
		near.halves[0], far.halves[0] = newChannel()
		near.halves[1], far.halves[1] = newChannel()
		e.send(far)
		halves(near)
	}
}

// use calls the last definition of an open program.
func (w *world) use(p sample.OpenProgram, root *value) {
	var args []*value
	for _, t := range p.Parameters {
		args = append(args, w.give(t, smallDepth))
	}
	if p.Result != nil {
		w.take(p.Result, root.call(tuple(args...)), smallDepth)
		return
	}
	var ends []*end
	for _, port := range p.Ports {
		near, far := newChannel()
		ends = append(ends, near)
		w.converse(far, !port.IsOutput, port.Session)
	}
	root.start(args, ends)
}
