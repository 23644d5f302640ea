package render

import (
	"crypto/sha256"
	"fmt"
	"strings"
)

// fingerprints count the findings that look alike, to tell them apart by their order.
type fingerprints map[[2]string]int

// linesSearched bounds the way up to the start of a definition.
const linesSearched = 200

// of names a finding by its code, its words, its line and the definition that it is in, but by no number of a line or column.
func (seen fingerprints) of(f finding) string {
	parts, at := []string{string(f.Code)}, f.unresolved.At
	if file := f.sources.File(at.Start); file != nil {
		number := file.Position(at.Start).Line
		parts = append(parts, f.sources.Excerpt(at, 80), "|")
		parts = append(parts, firstWords(file.Line(number), 50)...)
		for above := number; above > max(0, number-linesSearched); above-- {
			if line := file.Line(above); line != "" && line[0] > ' ' && !strings.HasPrefix(line, "--") {
				parts = append(parts, firstWords(line, 2)...)
				break
			}
		}
	}
	sum := sha256.Sum256([]byte(strings.Join(parts, " ")))
	key := [2]string{f.File, fmt.Sprintf("%x", sum[:8])}
	seen[key]++
	return fmt.Sprintf("%s:%d", key[1], seen[key])
}

func firstWords(line string, most int) (words []string) {
	for word := range strings.FieldsSeq(line) {
		if words = append(words, word); len(words) == most {
			break
		}
	}
	return words
}
