package cli

import (
	"io"
	"os"

	"golang.org/x/term"

	"example.com/grips/internal/view/render"
)

// isTerminal reports whether w understands escapes.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(file.Fd()))
}

func (c *call) style(w io.Writer) render.Style {
	switch c.flags.String("color") {
	case "always":
		return render.Coloured
	case "never":
		return render.Plain
	}
	return render.Style(os.Getenv("NO_COLOR") == "" && isTerminal(w))
}
