package report

// A table numbers distinct rows from 1, so that the page holds each once. The number 0 means none.
type table[ID ~int32, Row comparable] struct {
	rows []Row // rows[0] is the zero Row
	ids  map[Row]ID
}

func newTable[ID ~int32, Row comparable]() *table[ID, Row] {
	var none Row
	return &table[ID, Row]{[]Row{none}, map[Row]ID{none: 0}}
}

func (t *table[ID, Row]) id(row Row) ID {
	id, ok := t.ids[row]
	if !ok {
		id = ID(len(t.rows))
		t.rows, t.ids[row] = append(t.rows, row), id
	}
	return id
}
