package report

import (
	"encoding/json"
	"strconv"
)

// A table numbers distinct rows from 1, so that the page holds each once. The number 0 means none.
type table[ID ~int32, Row comparable] struct {
	rows []Row
	ids  map[Row]ID
}

func (t *table[ID, Row]) id(row Row) ID {
	if t.ids == nil {
		t.ids = map[Row]ID{}
	}
	id, ok := t.ids[row]
	if !ok {
		t.rows = append(t.rows, row)
		id = ID(len(t.rows))
		t.ids[row] = id
	}
	return id
}

// MarshalJSON writes an array that the numbers index.
func (t *table[ID, Row]) MarshalJSON() ([]byte, error) {
	return json.Marshal(append(make([]Row, 1, len(t.rows)+1), t.rows...))
}

// tuple writes the fields of a row as a JSON array. With their names they would take three times the room.
func tuple(fields ...int32) ([]byte, error) {
	text := []byte{'['}
	for i, field := range fields {
		if i > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(field), 10)
	}
	return append(text, ']'), nil
}
