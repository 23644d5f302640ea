package render

import (
	"fmt"
	"strings"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/prose"
)

// mostInARound is how many splits, and how many alarms, the text of a round lists.
const mostInARound = 20

// Round returns a round as `--trace` prints it.
func Round(round check.Round) string {
	var out strings.Builder
	list := func(word string, steps []diagnostic.Step) {
		for _, step := range steps[:min(len(steps), mostInARound)] {
			text := step.Note
			if step.Line > 0 {
				text = step.String()
			}
			fmt.Fprintf(&out, "  %s %s\n", word, source.Printable(text))
		}
		if more := len(steps) - mostInARound; more > 0 {
			fmt.Fprintf(&out, "  … and %d more\n", more)
		}
	}
	fmt.Fprintf(&out, "round %d\n", round.Number)
	list("split", round.Splits)
	list("alarm", round.Alarms)
	if round.Overran {
		fmt.Fprintf(&out, "  given up after %d steps\n", round.Steps)
	} else {
		fmt.Fprintf(&out, "  %d steps; %s cleared, %d standing\n", round.Steps, prose.Count(round.Cleared, "alarm"), len(round.Alarms))
	}
	return out.String()
}
