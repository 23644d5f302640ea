package picture

import "example.com/grips/internal/machine"

const (
	maxAliases   = 16 // bounds a chain of names that stand for each other, which may be a cycle
	messageDepth = 3  // how many constructors deep the messages of a call are known
	subjectDepth = 8  // and the subject of a match

	writtenRoom room = 1000 // fields in all, since names can make a value far larger than its source
)

// subjects returns what the columns of a match test.
func (s *search) subjects(match *machine.Match) []subject {
	all := make([]subject, len(match.Subjects))
	for i := range all {
		if wait, ok := match.Subjects[i].Value.(*machine.Wait); ok {
			all[i].value = s.contentOf(wait.Future)
		} else {
			all[i].value = s.valueOf(match.Subjects[i].Value, subjectDepth)
		}
		if !match.IsRaw {
			all[i] = s.ask(all[i].value)
		}
	}
	return all
}

// send gives a future its content.
func (s *search) send(send *machine.Send) {
	s.answered[send] = s.ask(s.valueOf(send.Receiver, subjectDepth)).value
}

// valueOf returns the part of the message that a node gives, or else a fixed value, with constructors down to a depth.
func (s *search) valueOf(node machine.Node, depth int) *value {
	left := writtenRoom
	return s.valueWithin(node, depth, &left)
}

func (s *search) valueWithin(node machine.Node, depth int, left *room) *value {
	if depth == 0 || !s.spend(1) {
		return s.fixed(0)
	}
	for range maxAliases {
		switch n := node.(type) {
		case *machine.Load:
			if part := s.parts[s.reads[n]]; part != nil {
				return part
			}
			node = s.reads[n].definition
		case *machine.Remark:
			node = n.Value
		default:
			return s.written(node, depth, left)
		}
	}
	return s.fixed(0)
}

// contentOf returns the answer of what a future was sent to.
func (s *search) contentOf(future machine.Node) *value {
	name := s.reads[future]
	if name == nil || name.send == nil {
		return s.fixed(0)
	}
	if answer := s.answered[name.send]; answer != nil {
		return answer
	}
	// The send is not on this way, so it comes before the message. Only data that is written there is known.
	if receiver := s.valueOf(name.send.Receiver, subjectDepth); receiver.isFixed {
		return receiver
	}
	return s.fixed(0)
}

// written returns what the form of a node says of its value.
func (s *search) written(node machine.Node, depth int, left *room) *value {
	switch n := node.(type) {
	case *machine.Atom:
		if n.Head != machine.Empty {
			v := s.fixed(n.Head)
			v.literal = s.words.literals[s.words.span(n)]
			return v
		}
	case *machine.Compute:
		if n.Gives != machine.True {
			return s.fixed(n.Gives)
		}
	case *machine.Build:
		if *left -= room(len(n.Fields)); *left < 0 {
			break
		}
		v := s.fixed(n.Head)
		v.fields = make([]*value, len(n.Fields))
		for i, field := range n.Fields {
			// The tail of a list in brackets has no place in the source, and is left out.
			if v.fields[i] = s.fixed(0); s.program.Sites.At(field.Place).At.IsValid() {
				v.fields[i] = s.valueWithin(field.Value, depth-1, left)
			}
		}
		return v
	}
	return s.fixed(0)
}

func (s *search) fixed(head machine.Head) *value { return &value{head: head, isFixed: true} }

// shapeOf returns what is known of the value of a node.
func (s *search) shapeOf(node machine.Node, depth int) shape {
	shaper := shaper{left: shapeRoom}
	return shaper.shapeOf(s.valueOf(node, depth))
}
