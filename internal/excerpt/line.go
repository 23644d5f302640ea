package excerpt

import (
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"example.com/grips/internal/source"
)

const (
	contextBytes = 100 // of a very long line, shown before, within and after the marked part
	tabStop      = 8
)

// A quotedLine is a source line ready for a terminal, and where its carets go, in terminal columns.
type quotedLine struct {
	text          string
	indent, width int
}

func quoteLine(file *source.File, span source.Span) quotedLine {
	number := file.Position(span.Start).Line
	line, bounds := file.Line(number), file.LineSpan(number)
	start := int(min(span.Start, bounds.End) - bounds.Start)
	end := max(start, int(min(span.End, bounds.End)-bounds.Start))
	before, marked, after := line[:start], line[start:end], line[end:]
	if len(before) > contextBytes {
		before = "…" + before[runeStart(before, len(before)-contextBytes/2):]
	}
	if len(marked) > contextBytes {
		marked, after = marked[:runeStart(marked, contextBytes)], "…"
	} else if len(after) > contextBytes {
		after = after[:runeStart(after, contextBytes/2)] + "…"
	}
	text := appendVisible("", before)
	indent := uniseg.StringWidth(text)
	text = appendVisible(text, marked)
	return quotedLine{appendVisible(text, after), indent, max(1, uniseg.StringWidth(text)-indent)}
}

func runeStart(text string, at int) int {
	for at > 0 && !utf8.RuneStart(text[at]) {
		at--
	}
	return at
}

// appendVisible expands tabs, which have no width of their own, and defuses control characters.
func appendVisible(line, more string) string {
	for i, part := range strings.Split(more, "\t") {
		if i > 0 {
			line += strings.Repeat(" ", tabStop-uniseg.StringWidth(line)%tabStop)
		}
		line += source.Printable(part)
	}
	return line
}
