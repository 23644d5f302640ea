package assist

import (
	"fmt"
	"slices"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/level"
	"example.com/grips/internal/source"
)

// Mends returns the edits that answer a diagnostic: those that the checker names, and then the comment that allows it.
func Mends(sources *source.Set, d diag.Diagnostic) []diag.Mend {
	if sources.IsBuiltin(d.At) || !level.MayBeLowered(d) || d.Code == diag.UnusedAllow {
		return d.Mends
	}
	file := sources.File(d.At.Start)
	line := file.LineSpan(file.Position(d.At.Start).Line)
	text := sources.Text(line)
	indentation := text[:len(text)-len(strings.TrimLeft(text, " \t"))]
	return append(slices.Clip(d.Mends), diag.Mend{
		Title: fmt.Sprintf("Allow `%s` here", d.Code), At: source.Span{Start: line.Start, End: line.Start},
		Text: fmt.Sprintf("%s-- grips: allow %s\n", indentation, d.Code),
	})
}
