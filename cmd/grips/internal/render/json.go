package render

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
)

// WriteJSON writes the verdict as `grips check --format json` does.
func (v Verdict) WriteJSON(w io.Writer) error {
	document := struct {
		OK          bool                    `json:"ok"`
		Run         diagnostic.Run          `json:"run,omitempty"`
		Diagnostics []diagnostic.Diagnostic `json:"diagnostics"`
		Allowed     int                     `json:"allowed,omitempty"`
		HeldBack    int                     `json:"heldBack,omitempty"`
		Unproved    int                     `json:"unprovedFutures,omitempty"`
		Refusals    []string                `json:"refusals,omitempty"`
	}{OK: v.OK(), Diagnostics: []diagnostic.Diagnostic{}, Refusals: v.Refusals}
	for _, report := range v.distinct() {
		document.Diagnostics = append(document.Diagnostics, report.Resolve()...)
		document.Allowed += countAllowed(report)
		document.Unproved += report.Futures.Unproved
		document.HeldBack += report.HeldBack
		if slices.Index(worseRuns, report.Run) > slices.Index(worseRuns, document.Run) {
			document.Run = report.Run
		}
	}
	return JSON(w, document)
}

// worseRuns ranks the ends of runs, since several programs share one field.
var worseRuns = []diagnostic.Run{diagnostic.RunFinished, diagnostic.RunLimit, diagnostic.RunFault}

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
