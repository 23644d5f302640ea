package cli

import (
	"io"
	"os"

	"example.com/grips/internal/excerpt"
	"golang.org/x/term"
)

// isTerminal reports whether w understands escapes.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(file.Fd())) && enableEscapes(file)
}

func (c *call) style(w io.Writer) excerpt.Style {
	switch c.flags.String("color") {
	case "always":
		isTerminal(w) // A Windows console must still be told.
		return excerpt.Coloured
	case "never":
		return excerpt.Plain
	}
	return excerpt.Style(os.Getenv("NO_COLOR") == "" && isTerminal(w))
}
