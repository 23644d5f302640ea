package picture

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// A way is one path through a state's code, to a node or to a call.
type way struct {
	label       core.Pattern
	to          *node
	call        *call
	last        *turn
	isByMessage bool // it tests nothing but its label
}

// A call is a virtual node that may yet be resolved. It may have no messages.
type call struct {
	at       source.Span
	callee   core.Expr
	messages []core.Pattern
}

// A turn is a row that a way takes. Ways share the turns that they have in common.
type turn struct {
	match       *core.Match
	row         int
	isByMessage bool // the row tests nothing but the message
	before      *turn
	depth       int
}

// maxTurns bounds the length of a way, and so the depth of the search.
const maxTurns = 4000

func (t *turn) length() int {
	if t == nil {
		return 0
	}
	return t.depth
}

// after returns the turns up to t, with one more at their start.
func (t *turn) after(first *turn) *turn {
	if t == nil {
		return first
	}
	moved := *t
	moved.before, moved.depth = t.before.after(first), t.depth+1
	return &moved
}

// partingFrom returns the first turn up to t that is not on the other way.
func (t *turn) partingFrom(other *turn) (first *turn) {
	for t != other {
		if t.length() < other.length() {
			other = other.before
			continue
		}
		if t.length() == other.length() {
			if t.match == other.match && t.row == other.row {
				t, other = t.before, other.before
				continue
			}
			other = other.before
		}
		first, t = t, t.before
	}
	return first
}

func (t *turn) place() source.Span {
	if t.match.FaultAt.IsValid() {
		return t.match.FaultAt
	}
	return t.match.Span()
}

func (x *explorer) waysOf(n *node) []*way {
	if !n.isExpanded && n.lambda != nil {
		n.ways, n.isExpanded = x.search(n.lambda.Param, n.lambda.Body), true
	}
	return n.ways
}

// waysOfValue returns the ways of an expression that has no message yet, so their labels say nothing.
func (x *explorer) waysOfValue(e core.Expr) []*way {
	ways, ok := x.valueWays[e]
	if !ok {
		ways = x.search(nil, e)
		x.valueWays[e] = ways
	}
	return ways
}

// A search follows the paths from one state, depth first, refining what it knows of the message.
type search struct {
	*explorer
	knowledge
	message *part
	parts   map[*core.Name]*part // the names of the message and of its parts
	last    *turn
	guesses int // turns so far that the message alone does not decide
	joined  map[arrival]bool
	ways    []*way
}

// An arrival is a fall-through. What follows is the same for all that are alike.
type arrival struct {
	at      *core.Branching
	label   string
	guessed bool
}

func (x *explorer) search(param *core.Name, body core.Expr) []*way {
	s := search{explorer: x, message: new(part), joined: map[arrival]bool{}}
	s.parts = map[*core.Name]*part{param: s.message}
	s.follow(body)
	return s.ways
}

func (s *search) follow(e core.Expr) {
	switch e := e.(type) {
	case *core.Lambda:
		s.arrive(way{to: s.state(e)})
	case *core.Empty:
		s.arrive(way{to: s.final})
	case *core.Var, *core.Wait:
		s.arrive(way{call: &call{at: e.Span(), callee: e}})
	case *core.Apply:
		c := &call{at: e.At, callee: e.Receiver}
		for _, message := range e.Messages {
			c.messages = append(c.messages, s.known(message.Value, messageDepth))
		}
		s.arrive(way{call: c})
	case *core.FallThrough:
		s.fallThrough(e.After)
	case *core.Block:
		s.followRest(rest{e.Statements, e.Result})
	case *core.Match:
		s.match(e)
	case *core.Remark:
		s.follow(e.Value)
	case *core.Choice:
		for i, option := range e.Options {
			s.take(turn{match: &core.Match{Node: e.Node}, row: i}, option)
		}
	default:
		s.followValue(e)
	}
}

func (s *search) followValue(e core.Expr) {
	switch operator, ok := lastOperator(e); {
	case ok && operator == core.Fail:
		s.arrive(way{to: s.virtual("fail", &messages{})})
	case ok && operator.IsComparison():
		s.arrive(way{to: s.constructor("True | False")})
	default:
		value := s.known(e, 1)
		s.arrive(way{to: s.constructor(spell(&value))})
	}
}

// followRest goes to the first match that statements follow, or else to the result. Nothing else decides the way.
func (s *search) followRest(r rest) {
	for _, statement := range r.statements {
		if !s.spend(1) {
			return
		}
		if branching, ok := statement.(*core.Branching); ok {
			s.follow(branching.Body)
			return
		}
	}
	s.follow(r.result)
}

func (s *search) fallThrough(to *core.Branching) {
	label, _, ok := s.label()
	if !ok {
		return
	}
	if here := (arrival{to, spell(&label), s.guesses > 0}); !s.joined[here] {
		s.joined[here] = true
		s.followRest(s.rests[to])
	}
}

func (s *search) match(e *core.Match) {
	for i := range e.Rows {
		if !s.spend(1) {
			return
		}
		then := s.now()
		if fit := s.fitRow(e, i); fit != never {
			s.take(turn{match: e, row: i, isByMessage: fit == byMessage}, e.Rows[i].Body)
		}
		s.backTo(then)
	}
}

func (s *search) take(t turn, body core.Expr) {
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

// label returns what is known of the message. It reports false if an earlier row would have taken any such message.
func (s *search) label() (label core.Pattern, isWhole, ok bool) {
	for t := s.last; t != nil; t = t.before {
		if !s.spend(1 + t.row/8) {
			return label, false, false
		}
		for earlier := range min(t.row, len(t.match.Rows)) {
			if s.surelyFitsRow(t.match, earlier) {
				return label, false, false
			}
		}
	}
	left := patternRoom
	label = s.message.pattern(&left)
	s.isCut = s.isCut || left < 0
	return label, left >= 0, true
}

func (s *search) arrive(w way) {
	label, isWhole, ok := s.label()
	if !ok {
		return
	}
	if len(s.ways) == maxEdges {
		s.spend(s.steps + 1)
		return
	}
	w.label, w.last, w.isByMessage = label, s.last, isWhole && s.guesses == 0
	s.ways = append(s.ways, &w)
}
