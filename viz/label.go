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

// escape prepares a line for an HTML label, in which Graphviz still reads \N and its like.
func escape(line string) dot.HTML {
	return dot.HTML(strings.ReplaceAll(html.EscapeString(visible(line)), `\`, `\\`))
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

// prose gives the rows of wrapped text, with what is in `backquotes` set as code.
func prose(text string, width, size int) (rows []dot.HTML) {
	isCode, isBalanced := false, strings.Count(text, "`")%2 == 0
	for _, line := range wrap(text, width) {
		parts, row := []string{line}, dot.HTML("")
		if isBalanced {
			parts = strings.Split(line, "`")
		}
		for i, part := range parts {
			if isCode = isCode != (i > 0); isCode {
				row += font(codeFont, size, blue, escape(part))
			} else {
				row += font(textFont, size, ink, escape(part))
			}
		}
		rows = append(rows, row)
	}
	return rows
}
