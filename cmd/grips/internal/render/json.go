package render

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
)

// WriteJSON writes the verdict as `grips check --format json` does.
func (v Verdict) WriteJSON(w io.Writer) error {
	all := []diagnostic.Diagnostic{}
	for _, report := range v.distinct() {
		all = append(all, report.Resolve()...)
	}
	return JSON(w, struct {
		OK          bool                    `json:"ok"`
		Diagnostics []diagnostic.Diagnostic `json:"diagnostics"`
		Refusals    []string                `json:"refusals,omitempty"`
	}{v.OK(), all, v.Refusals})
}

// JSON writes a document, indented. Whatever could act on a terminal or end a script element is escaped.
func JSON[Document any](w io.Writer, document Document) error {
	var raw, out strings.Builder
	encoder := json.NewEncoder(&raw)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false) // types are full of arrows
	if err := encoder.Encode(document); err != nil {
		return err
	}
	out.Grow(raw.Len())
	for _, r := range strings.ReplaceAll(raw.String(), "</", `<\/`) {
		if r >= 0x7f && source.Printable(string(r)) != string(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}
