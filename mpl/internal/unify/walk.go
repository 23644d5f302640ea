package unify

// A stamp tells the marks of one walk from those of earlier ones. A walk uses two: its stamp for a class that it is
// inside, and the next for one that it has left. It lies in the node, unlike a marks.Map, since nodes are added all
// the time between walks.
type stamp uint32

type frame struct {
	class Term
	next  int32 // the argument to visit
}

func (s *Solver) newWalk() { s.stamp += 2 }

// walk visits the classes under root that this walk has not yet seen and whose level is at least from, each after its
// arguments. If it meets a cycle it stops, returns false, and leaves the way into the cycle in s.frames.
func (s *Solver) walk(root Term, from level, leave func(class Term)) bool {
	s.frames = s.frames[:0]
	for t := s.find(root); ; {
		if n := &s.nodes[t]; n.mark == s.stamp {
			return false
		} else if n.mark < s.stamp && n.level >= from {
			n.mark, s.frames = s.stamp, append(s.frames, frame{class: t})
		}
		for {
			if len(s.frames) == 0 {
				return true
			}
			top := &s.frames[len(s.frames)-1]
			n := &s.nodes[top.class]
			if top.next < n.arity {
				t = s.find(s.args[n.first+top.next])
				top.next++
				break
			}
			n.mark, s.frames = s.stamp+1, s.frames[:len(s.frames)-1]
			if leave != nil {
				leave(top.class)
			}
		}
	}
}

// HasCycle reports whether any type contains itself. It is meaningful unless an equation has clashed.
func (s *Solver) HasCycle() bool {
	s.newWalk()
	for t := range s.nodes {
		if n := &s.nodes[t]; n.arity > 0 && n.parent == Term(t) && n.mark < s.stamp && !s.walk(Term(t), 0, nil) {
			return true
		}
	}
	return false
}
