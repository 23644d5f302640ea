package picture

import (
	"fmt"
	"strings"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// A way is one path through a state's code, to a node or to a call.
type way struct {
	label       shape
	to          *node
	call        *call
	last        *turn
	isByMessage bool // it tests nothing but its label
}

// A call is a virtual node that may yet be resolved. It may have no messages.
type call struct {
	at       source.Span
	callee   machine.Node
	messages []shape
}

func (x *explorer) waysOf(n *node) []*way {
	if !n.isExpanded && n.lambda != nil {
		n.ways, n.isExpanded = x.search(x.params[n.lambda], n.lambda.Body), true
	}
	return n.ways
}

// waysOfValue returns the ways of a node that has no message yet, so their labels say nothing.
func (x *explorer) waysOfValue(node machine.Node) []*way {
	ways, ok := x.valueWays[node]
	if !ok {
		ways = x.search(nil, node)
		x.valueWays[node] = ways
	}
	return ways
}

// A search follows the paths from one state, depth first, refining what it knows of the message.
type search struct {
	*explorer
	knowledge
	message  *value
	parts    map[*variable]*value // the names of the message and of its parts
	answered map[*machine.Send]*value
	last     *turn
	guesses  int // turns so far that the message alone does not decide
	ways     []*way

	isSettled map[arrival]bool // it is there once it has been followed, and true if that has found all its ways
	refusals  int              // how often a way was dropped because an earlier row takes it
	forgotten int              // so many of the first turns drop no way
}

// An arrival is a jump, with what is known of the message.
type arrival struct {
	at      *machine.Join
	known   string
	guessed bool
}

func (x *explorer) search(param *variable, body machine.Node) []*way {
	s := search{explorer: x, knowledge: knowledge{heads: &x.program.Heads}, message: new(value)}
	s.parts = map[*variable]*value{param: s.message}
	s.answered, s.isSettled = map[*machine.Send]*value{}, map[arrival]bool{}
	s.follow(body)
	return s.ways
}

func (s *search) follow(node machine.Node) {
	for node != nil && s.spend(1) {
		node = s.step(node)
	}
}

// step returns the node that surely comes next. If there is none, it has ended the way or followed each branch.
func (s *search) step(node machine.Node) machine.Node {
	switch n := node.(type) {
	case *machine.Scope:
		return n.Body
	case *machine.Remark:
		return n.Value
	case *machine.Define:
		return n.Then
	case *machine.Bind:
		return n.Then
	case *machine.Send:
		s.send(n)
		return n.Then
	case *machine.Join:
		return n.Body
	case *machine.Jump:
		s.jump(n.Join)
	case *machine.Match:
		s.match(n)
	case *machine.Choice:
		for i, option := range n.Options {
			then := s.now()
			s.take(turn{fork: n, at: s.words.span(n), option: i}, option)
			s.backTo(then)
		}
	default:
		s.arrive(s.ending(n))
	}
	return nil
}

// ending returns where a way leads that ends in a node.
func (s *search) ending(node machine.Node) way {
	switch n := node.(type) {
	case *machine.Lambda:
		return way{to: s.state(n)}
	case *machine.Load, *machine.Callee, *machine.Inline, *machine.Wait:
		return way{call: &call{at: s.words.span(n), callee: n}}
	case *machine.Call:
		c := &call{at: s.words.span(n), callee: n.Receiver}
		for i := range n.Messages {
			c.messages = append(c.messages, s.shapeOf(n.Messages[i].Value, messageDepth))
		}
		return way{call: c}
	case *machine.Atom:
		if n.Head == machine.Empty {
			return way{to: s.final}
		}
	case *machine.Compute:
		if n.Gives == 0 {
			return way{to: s.virtual("fail", &messages{})}
		}
		if n.Gives == machine.True {
			return way{to: s.constructor("True | False")}
		}
	}
	data := s.shapeOf(node, 1)
	return way{to: s.constructor(spell(s.heads, &data))}
}

// jump follows the statements after a join point at most twice for all arrivals that are alike. They have the same
// ways, unless the first lost one to a row that it had passed by. The second then goes on as if it had passed none.
func (s *search) jump(join *machine.Join) {
	if s.isRefused() {
		return
	}
	here := arrival{join, s.fingerprint(), s.guesses > 0}
	isSettled, isSecond := s.isSettled[here]
	if isSettled {
		return
	}
	refusals, forgotten := s.refusals, s.forgotten
	if isSecond {
		s.forgotten = s.last.length()
	}
	s.follow(join.Then)
	s.isSettled[here], s.forgotten = isSecond || s.refusals == refusals, forgotten
}

// fingerprint is the label, with how many askings each part of it takes.
func (s *search) fingerprint() string {
	var text strings.Builder
	var write func(*shape)
	write = func(part *shape) {
		fmt.Fprint(&text, part.head, part.asks, ";")
		for i := range part.fields {
			write(&part.fields[i])
		}
	}
	label, _ := s.label()
	write(&label)
	return text.String()
}

func (s *search) match(match *machine.Match) {
	at, subjects := match.Core.FaultAt, s.subjects(match)
	if !at.IsValid() {
		at = match.Core.Span()
	}
	for i := range match.Rows {
		if !s.spend(1) {
			return
		}
		row, then := &match.Rows[i], s.now()
		if fit := s.enter(match, row, subjects); fit != never {
			for _, name := range s.names[row] {
				if s.parts[name.variable] = s.at[name.position]; s.at[name.position].isFixed {
					delete(s.parts, name.variable)
				}
			}
			s.take(turn{fork: match, at: at, option: i, subjects: subjects, isByMessage: fit == exactly}, row.Body)
		}
		s.backTo(then)
	}
}

func (s *search) take(t turn, body machine.Node) {
	if t.before, t.depth = s.last, s.last.length()+1; t.depth > maxTurns {
		s.isCut = true
		return
	}
	guesses := s.guesses
	if s.last = &t; !t.isByMessage {
		s.guesses++
	}
	s.follow(body)
	s.last, s.guesses = t.before, guesses
}

// isRefused reports whether some match on the way would take an earlier row, given all that is known by now.
func (s *search) isRefused() bool {
	for t := s.last; t.length() > s.forgotten; t = t.before {
		if !s.spend(1) {
			return true
		}
		if match, ok := t.fork.(*machine.Match); ok && s.takenBefore(match, &match.Rows[t.option], t.subjects) != nil {
			s.refusals++
			return true
		}
	}
	return false
}

// label returns what is known of the message, and whether all of that fits.
func (s *search) label() (label shape, isWhole bool) {
	shaper := shaper{left: shapeRoom}
	label = shaper.shapeOf(s.message)
	s.spend(int(shapeRoom-shaper.left) / 8)
	s.isCut = s.isCut || shaper.left < 0
	return label, shaper.left >= 0 && !shaper.missesAnswers
}

func (s *search) arrive(w way) {
	if s.isRefused() {
		return
	}
	if len(s.ways) == maxEdges {
		s.spend(s.steps + 1)
		return
	}
	label, isWhole := s.label()
	w.label, w.last, w.isByMessage = label, s.last, isWhole && s.guesses == 0
	s.ways = append(s.ways, &w)
}
