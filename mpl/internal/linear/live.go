package linear

import (
	"cmp"
	"slices"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A liveSet is the channels that still have to be finished.
type liveSet struct {
	members []*syntax.Channel
	index   []int32       // by channel: one more than its place in members, or 0
	endedAt []source.Span // by channel: where it was last used up
	trail   []*syntax.Channel
}

func (s *liveSet) has(c *syntax.Channel) bool { return s.index[c.ID] != 0 }

func (s *liveSet) flip(c *syntax.Channel) {
	if at := s.index[c.ID]; at == 0 {
		s.members = append(s.members, c)
		s.index[c.ID] = int32(len(s.members))
	} else {
		last := s.members[len(s.members)-1]
		s.members[at-1], s.index[last.ID] = last, at
		s.members, s.index[c.ID] = s.members[:len(s.members)-1], 0
	}
}

func (s *liveSet) set(c *syntax.Channel, live bool) {
	if s.has(c) != live {
		s.flip(c)
		s.trail = append(s.trail, c)
	}
}

// undo goes back to when the trail had the given length.
func (s *liveSet) undo(length int) {
	for _, c := range slices.Backward(s.trail[length:]) {
		s.flip(c)
	}
	s.trail = s.trail[:length]
}

// takeAll empties the set and returns its members in the order they were bound.
func (s *liveSet) takeAll() []*syntax.Channel {
	all := slices.Clone(s.members)
	for _, c := range all {
		s.set(c, false)
	}
	slices.SortFunc(all, func(a, b *syntax.Channel) int { return cmp.Compare(a.ID, b.ID) })
	return all
}
