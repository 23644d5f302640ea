package refine

// marks is a map from dense IDs that takes no time to clear.
type marks[ID ~int32] struct {
	stamp   uint32
	entries []mark
}

type mark struct {
	stamp uint32
	index int32
}

// clear empties the map, and makes room for the IDs up to last.
func (m *marks[ID]) clear(last ID) {
	if m.stamp++; m.entries == nil {
		m.entries = make([]mark, last+1)
	}
}

func (m *marks[ID]) get(id ID) (int, bool) {
	return int(m.entries[id].index), m.entries[id].stamp == m.stamp
}

func (m *marks[ID]) put(id ID, index int) { m.entries[id] = mark{m.stamp, int32(index)} }
