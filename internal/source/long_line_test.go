package source

import (
	"strings"
	"testing"
)

func TestColumnsOnALongLine(t *testing.T) {
	line := strings.Repeat("aé→😀\xff", 500)
	file := new(Set).Add("long", "first\n"+line)
	column := 1
	for offset := range line + "." {
		if got := file.Position(file.Base + Pos(len("first\n")+offset)); got != (Position{2, column}) {
			t.Fatalf("offset %d is at %v, want column %d", offset, got, column)
		}
		column++
	}
}
