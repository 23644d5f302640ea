// Package render writes verdicts for terminals and for other programs. It analyses nothing.
package render

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/explain"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/level"
	"example.com/grips/internal/support/prose"
)

// MostListed is how many errors, and how many warnings, the text shows of one program. JSON has them all.
const MostListed = 50

// A Verdict is the outcome of checking one or more programs.
type Verdict struct {
	Reports   []diag.Report
	Languages []explain.Language // of each report; Grips if it has none
	Files     int                // how many the reports cover
	Refusals  []string           // why other programs could not be checked
}

// OK reports whether every program was checked and accepted.
func (v Verdict) OK() bool { return len(v.Refusals) == 0 && v.rejected() == 0 }

func (v Verdict) rejected() (programs int) {
	for _, report := range v.Reports {
		if !report.OK() {
			programs++
		}
	}
	return programs
}

// distinct returns the reports without what an earlier one has said, as it has if two programs include one file.
func (v Verdict) distinct() []diag.Report {
	reports, firstIn := slices.Clone(v.Reports), map[string]int{}
	for i, report := range v.Reports {
		report = report.ConfirmedFirst()
		if len(v.Reports) == 1 {
			return []diag.Report{report}
		}
		reports[i].Diagnostics = nil
		for j, resolved := range report.Resolve() {
			text, _ := json.Marshal(resolved) // it has only strings and numbers
			if first, ok := firstIn[string(text)]; !ok || first == i {
				firstIn[string(text)], reports[i].Diagnostics = i, append(reports[i].Diagnostics, report.Diagnostics[j])
			}
		}
	}
	return reports
}

// WriteText writes the diagnostics, and then a summary on one line.
func (v Verdict) WriteText(w io.Writer, style excerpt.Style) error {
	all, reports := tally{}, v.distinct()
	for _, report := range reports {
		for _, d := range report.Diagnostics {
			all[d.Severity]++
		}
		if len(report.Diagnostics) > 0 {
			if _, err := fmt.Fprintln(w, Listing(style, report)); err != nil {
				return err
			}
		}
	}
	_, err := fmt.Fprintln(w, v.summary(all, style)+sureness(reports)+v.futures())
	return err
}

func (v Verdict) summary(all tally, style excerpt.Style) string {
	extent := prose.Count(v.Files, "file")
	if len(v.Reports) > 1 {
		extent = prose.Count(len(v.Reports), "program")
	}
	if len(v.Reports) > 1 && v.rejected() > 0 {
		extent += fmt.Sprintf(", of which %d passed", len(v.Reports)-v.rejected())
	}
	if len(v.Refusals) > 0 {
		extent += fmt.Sprintf("; %d more could not be checked", len(v.Refusals))
	}
	word := style.Paint(excerpt.Green, "ok")
	if !v.OK() {
		word = style.Paint(excerpt.Red, "failed")
	}
	if len(all) == 0 {
		return fmt.Sprintf("%s: no problems in %s", word, extent)
	}
	return fmt.Sprintf("%s: %s in %s", word, all, extent)
}

// sureness counts the kinds of error, and what is not shown.
func sureness(reports []diag.Report) string {
	kinds, heldBack, allowed := map[diag.Kind]int{}, 0, 0
	for _, report := range reports {
		heldBack += report.HeldBack
		for _, d := range report.Diagnostics {
			kinds[d.Kind()]++
		}
		allowed += countAllowed(report)
	}
	var counts []string
	for _, kind := range []diag.Kind{diag.Confirmed, diag.Possible, diag.Unproven} {
		if kinds[kind] > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", kinds[kind], kind))
		}
	}
	text := ""
	if len(counts) > 0 {
		text = " (" + strings.Join(counts, ", ") + ")"
	}
	if allowed > 0 {
		text += fmt.Sprintf("; %d allowed", allowed)
	}
	if heldBack > 0 {
		text += fmt.Sprintf("; %d more held back until what is confirmed is mended", heldBack)
	}
	return text
}

// futures says what an `ok` has shown of deadlock and double bind, in programs that could have them.
func (v Verdict) futures() string {
	var all diag.Futures
	unlisted := 0
	for _, report := range v.Reports {
		all = diag.Futures{AreChecked: all.AreChecked || report.Futures.AreChecked, Unproved: all.Unproved + report.Futures.Unproved}
		if slices.ContainsFunc(report.Allowed, func(d diag.Diagnostic) bool { return d.Code == diag.UnprovedFuture }) {
			unlisted++
		}
	}
	switch {
	case !v.OK() || !all.AreChecked:
		return ""
	case all.Unproved == 0:
		return "; proved free of deadlock and double bind"
	case unlisted == 0:
		return fmt.Sprintf("; %s not proved free of deadlock and double bind", prose.Count(all.Unproved, "future"))
	}
	return fmt.Sprintf("; %s not proved free of deadlock and double bind (`--warn unproved-future` lists them)", prose.Count(all.Unproved, "future"))
}

func countAllowed(report diag.Report) (count int) {
	for _, d := range report.Allowed {
		if !level.IsAllowedByDefault(d.Code) {
			count++
		}
	}
	return count
}

// Listing returns a program's diagnostics with blank lines between them. Past MostListed, it only counts them.
func Listing(style excerpt.Style, report diag.Report) string {
	var parts []string
	listed, omitted := tally{}, tally{}
	for _, d := range report.ConfirmedFirst().Diagnostics {
		if listed[d.Severity]++; listed[d.Severity] > MostListed {
			omitted[d.Severity]++
		} else {
			parts = append(parts, excerpt.Text(report.Sources, d, style))
		}
	}
	if len(omitted) > 0 {
		parts = append(parts, fmt.Sprintf("… %s not shown; `grips check --format json` lists them all\n", omitted))
	}
	return strings.Join(parts, "\n")
}

type tally map[diagnostic.Severity]int

func (t tally) String() string {
	parts := []string{prose.Count(t[diagnostic.Error], "error"), prose.Count(t[diagnostic.Warning], "warning")}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part[0] == '0' }), " and ")
}
