// Package render writes diagnostics for terminals and for other programs. It analyses nothing.
package render

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

const (
	excerptWidth = 28 // of the source quoted in a step
	shownSteps   = 24 // a longer path loses its middle; JSON has all of it
)

// A Style says whether text carries terminal colours.
type Style bool

// The two styles.
const (
	Plain    Style = false
	Coloured Style = true
)

type colour string

const (
	bold   colour = "1"
	red    colour = "1;31"
	green  colour = "1;32"
	yellow colour = "1;33"
	blue   colour = "34"
	cyan   colour = "36"
)

func (s Style) paint(c colour, text string) string {
	if s == Plain {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}

// Text returns one diagnostic as a terminal shows it, ending in a newline.
func Text(sources *source.Set, d diag.Diagnostic, style Style) string {
	var out strings.Builder
	accent, at := yellow, diag.Locate(sources, d.At)
	if d.IsError() {
		accent = red
	}
	fmt.Fprintf(&out, "%s%s\n", style.paint(accent, fmt.Sprintf("%s[%s]", d.Severity, d.Code)), style.paint(bold, ": "+source.Printable(d.Message)))
	number := strconv.Itoa(at.Line)
	gutter := strings.Repeat(" ", len(number))
	if file := sources.File(d.At.Start); file != nil {
		bar, quoted := style.paint(blue, gutter+" |"), quoteLine(file, d.At)
		fmt.Fprintf(&out, "%s %s\n%s\n", style.paint(blue, gutter+"-->"), source.Printable(at.String()), bar)
		fmt.Fprintf(&out, "%s\n", strings.TrimRight(style.paint(blue, number+" |")+" "+quoted.text, " "))
		carets := strings.TrimSpace(strings.Repeat("^", quoted.width) + " " + source.Printable(d.Label))
		fmt.Fprintf(&out, "%s %s%s\n", bar, strings.Repeat(" ", quoted.indent), style.paint(accent, carets))
		if len(d.Path) > 0 {
			fmt.Fprintf(&out, "%s\n", bar)
		}
	}
	remark := func(text string) { fmt.Fprintf(&out, "%s %s\n", style.paint(blue, gutter+" ="), text) }
	if len(d.Path) > 0 {
		remark("how it gets here:")
		out.WriteString(Path(sources, d.Path, at.File, gutter+"   ", style))
	}
	for _, note := range d.Notes {
		remark(fmt.Sprintf("note: %s: %s", style.paint(blue, place(sources, note.At, at.File)), source.Printable(note.Note)))
	}
	if d.Confirmed {
		remark("confirmed: a run of the program meets this error")
	}
	if d.Hint != "" {
		remark("hint: " + source.Printable(d.Hint))
	}
	return out.String()
}

// Path returns steps as a table of place, source and note. Places in the file home leave out its name.
func Path(sources *source.Set, steps []diag.Step, home, indent string, style Style) string {
	omitted := len(steps) - shownSteps
	if omitted > 1 {
		steps = append(steps[:shownSteps/2:shownSteps/2], steps[len(steps)-shownSteps/2:]...)
	}
	places, excerpts := make([]string, len(steps)), make([]string, len(steps))
	for i, step := range steps {
		places[i], excerpts[i] = place(sources, step.At, home), source.Printable(sources.Excerpt(step.At, excerptWidth))
	}
	padToWidest(places)
	padToWidest(excerpts)
	var out strings.Builder
	for i, step := range steps {
		if omitted > 1 && i == shownSteps/2 {
			fmt.Fprintf(&out, "%s… %d more steps, which --format json lists\n", indent, omitted)
		}
		fmt.Fprintf(&out, "%s%s  %s  %s\n", indent, style.paint(blue, places[i]), style.paint(cyan, excerpts[i]), source.Printable(step.Note))
	}
	return out.String()
}

func place(sources *source.Set, span source.Span, home string) string {
	at := diag.Locate(sources, span)
	if at.File == home {
		return fmt.Sprintf("%d:%d", at.Line, at.Column)
	}
	return source.Printable(at.String())
}

func padToWidest(cells []string) {
	widest := 0
	for _, cell := range cells {
		widest = max(widest, uniseg.StringWidth(cell))
	}
	for i, cell := range cells {
		cells[i] = cell + strings.Repeat(" ", widest-uniseg.StringWidth(cell))
	}
}
