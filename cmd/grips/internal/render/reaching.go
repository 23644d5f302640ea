package render

import (
	"fmt"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/prose"
)

// Reaching returns what can reach an expression as a terminal shows it, ending in a newline.
func Reaching(sources *source.Set, reaching diag.Reaching, style excerpt.Style) string {
	at, subject := diag.Locate(sources, reaching.At), "`"+sources.Excerpt(reaching.At, excerpt.Width)+"`"
	heading := prose.Count(len(reaching.Values), "value") + " can reach " + subject
	switch {
	case len(reaching.Values) == 0 && reaching.More:
		heading = "nothing uses " + subject + ", so what reaches it is not followed"
	case len(reaching.Values) == 0:
		heading = "no value can reach " + subject
	case reaching.More:
		heading = "more than " + heading
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s: %s\n", style.Paint(excerpt.Blue, source.Printable(at.String())), style.Paint(excerpt.Bold, source.Printable(heading)))
	for _, arrival := range reaching.Values {
		fmt.Fprintf(&out, "\n%s\n%s", style.Paint(excerpt.Bold, source.Printable(arrival.Value)), excerpt.Path(sources, arrival.Path, at.File, "    ", style))
	}
	return out.String()
}
