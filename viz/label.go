package viz

import (
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/emicklei/dot"
)

// longestLine is in code points. Graphviz refuses very long strings, and nobody could read them.
const longestLine = 120

// visible cuts a line, and spells out what Graphviz would draw wrongly or not at all.
func visible(line string) string {
	var out strings.Builder
	length := 0
	for _, r := range line {
		if length++; length > longestLine {
			out.WriteRune('…')
			break
		}
		if strconv.IsPrint(r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "<%U>", r)
		}
	}
	return out.String()
}

// plain prepares lines for a quoted label, in which Graphviz reads entities.
func plain(lines ...string) string {
	safe := make([]string, len(lines))
	for i, line := range lines {
		safe[i] = strings.ReplaceAll(visible(line), "&", "&amp;")
	}
	return strings.Join(safe, "\n")
}

// In an HTML label Graphviz still reads \N and its like, and it refuses a text that is only a closing bracket.
var htmlQuirks = strings.NewReplacer(`\`, `\\`, "]", "&#93;")

// escape prepares a line for an HTML label.
func escape(line string) dot.HTML {
	return dot.HTML(htmlQuirks.Replace(html.EscapeString(visible(line))))
}

// font leaves out an empty element, which Graphviz refuses.
func font(face string, size int, colour string, content dot.HTML) dot.HTML {
	if content == "" {
		return ""
	}
	return dot.HTML(fmt.Sprintf(`<font face="%s" point-size="%d" color="%s">%s</font>`, face, size, colour, content))
}

// mostLines bounds the prose in one label.
const mostLines = 8

// wrap breaks prose at spaces, into lines of about width code points.
func wrap(prose string, width int) (lines []string) {
	for word := range strings.SplitSeq(prose, " ") {
		last := len(lines) - 1
		isInCode := last >= 0 && strings.Count(lines[last], "`")%2 == 1
		switch {
		case last >= 0 && len([]rune(lines[last]+word)) < width, isInCode && len([]rune(lines[last]+word)) < 2*width:
			lines[last] += " " + word
		case len(lines) == mostLines:
			lines[last] += " …"
			return lines
		default:
			lines = append(lines, word)
		}
	}
	return lines
}

// table stacks rows flush left, in at least the given width in points.
func table(width int, rows ...dot.HTML) dot.HTML {
	out := dot.HTML(fmt.Sprintf(`<table border="0" cellspacing="0" cellpadding="1" width="%d">`, width))
	for _, row := range rows {
		if row != "" {
			out += `<tr><td align="left">` + row + `</td></tr>`
		}
	}
	return out + `</table>`
}

// prose gives the rows of wrapped text. Each is in one font: SVG places every run by itself, so that runs overlap where
// the viewer's font is wider than the one that was measured.
func prose(text string, width, size int) (rows []dot.HTML) {
	for _, line := range wrap(text, width) {
		rows = append(rows, font(textFont, size, ink, escape(line)))
	}
	return rows
}
