// Package marks is a map from dense IDs that takes no time to clear, for walks that are made many times over one graph.
package marks

// A Map holds the marks of one walk. The zero Map must be cleared before use.
type Map[ID ~int32, Mark any] struct {
	walk    uint32
	entries []entry[Mark]
}

type entry[Mark any] struct {
	walk uint32
	mark Mark
}

// Clear empties the map, and makes room for the IDs up to last.
func (m *Map[ID, Mark]) Clear(last ID) {
	if m.walk++; len(m.entries) <= int(last) {
		m.entries = make([]entry[Mark], last+1)
	}
}

// Has reports whether an ID has a mark.
func (m *Map[ID, Mark]) Has(id ID) bool { return m.entries[id].walk == m.walk }

// Get returns the mark of an ID, or the zero Mark and false.
func (m *Map[ID, Mark]) Get(id ID) (mark Mark, ok bool) {
	if !m.Has(id) {
		return mark, false
	}
	return m.entries[id].mark, true
}

// Put marks an ID.
func (m *Map[ID, Mark]) Put(id ID, mark Mark) { m.entries[id] = entry[Mark]{m.walk, mark} }
