// Package excerpt writes one diagnostic as text, with the source that it quotes. The command shows diagnostics so, and
// MPL's equations end in them.
package excerpt

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

const (
	// Width is that of the source quoted in a step.
	Width      = 28
	shownSteps = 24 // a longer path loses its middle; JSON has all of it
)

// A Style says whether text carries terminal colours.
type Style bool

// The two styles.
const (
	Plain    Style = false
	Coloured Style = true
)

// A Colour is the parameter of a terminal's escape sequence.
type Colour string

// The colours.
const (
	Bold   Colour = "1"
	Red    Colour = "1;31"
	Green  Colour = "1;32"
	Yellow Colour = "1;33"
	Blue   Colour = "34"
	Cyan   Colour = "36"
)

// Paint returns the text in a colour, if the style has any.
func (s Style) Paint(c Colour, text string) string {
	if s == Plain {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}

// Text returns one diagnostic as a terminal shows it, ending in a newline.
func Text(sources *source.Set, d diag.Diagnostic, style Style) string {
	var out strings.Builder
	accent, at := Yellow, diag.Locate(sources, d.At)
	if d.IsError() {
		accent = Red
	}
	fmt.Fprintf(&out, "%s%s\n", style.Paint(accent, fmt.Sprintf("%s[%s]", d.Severity, d.Code)), style.Paint(Bold, ": "+source.Printable(d.Message)))
	number := strconv.Itoa(at.Line)
	gutter := strings.Repeat(" ", len(number))
	if file := sources.File(d.At.Start); file != nil {
		bar, quoted := style.Paint(Blue, gutter+" |"), quoteLine(file, d.At)
		fmt.Fprintf(&out, "%s %s\n%s\n", style.Paint(Blue, gutter+"-->"), source.Printable(at.String()), bar)
		fmt.Fprintf(&out, "%s\n", strings.TrimRight(style.Paint(Blue, number+" |")+" "+quoted.text, " "))
		carets := strings.TrimSpace(strings.Repeat("^", quoted.width) + " " + source.Printable(d.Label))
		fmt.Fprintf(&out, "%s %s%s\n", bar, strings.Repeat(" ", quoted.indent), style.Paint(accent, carets))
		if len(d.Path) > 0 || d.Kind() != "" {
			fmt.Fprintf(&out, "%s\n", bar)
		}
	}
	remark := func(text string) { fmt.Fprintf(&out, "%s %s\n", style.Paint(Blue, gutter+" ="), text) }
	for _, r := range d.Remarks() {
		text := style.Paint(Bold, r.Label) + ": " + source.Printable(r.Text)
		if r.At.IsValid() && r.At != d.At {
			text += " " + style.Paint(Blue, "("+place(sources, r.At, at.File)+")")
		}
		remark(text)
	}
	if len(d.Path) > 0 {
		remark("how it gets here:")
		out.WriteString(Path(sources, d.Path, at.File, gutter+"   ", style))
	}
	for _, note := range d.Notes {
		remark(fmt.Sprintf("note: %s: %s", style.Paint(Blue, place(sources, note.At, at.File)), source.Printable(note.Note)))
	}
	if d.Hint != "" {
		remark("hint: " + source.Printable(d.Hint))
	}
	if d.Advice != "" {
		remark("help: " + source.Printable(d.Advice))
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
		places[i], excerpts[i] = place(sources, step.At, home), source.Printable(sources.Excerpt(step.At, Width))
	}
	PadToWidest(places)
	PadToWidest(excerpts)
	var out strings.Builder
	for i, step := range steps {
		if omitted > 1 && i == shownSteps/2 {
			fmt.Fprintf(&out, "%s… %d more steps, which --format json lists\n", indent, omitted)
		}
		fmt.Fprintf(&out, "%s%s  %s  %s\n", indent, style.Paint(Blue, places[i]), style.Paint(Cyan, excerpts[i]), source.Printable(step.Note))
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

// PadToWidest makes the cells of a column equally wide.
func PadToWidest(cells []string) {
	widest := 0
	for _, cell := range cells {
		widest = max(widest, uniseg.StringWidth(cell))
	}
	for i, cell := range cells {
		cells[i] = cell + strings.Repeat(" ", widest-uniseg.StringWidth(cell))
	}
}
