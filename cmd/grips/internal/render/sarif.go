package render

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/explain"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/prose"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// The limits of GitHub's code scanning. It refuses a file with more results, and cuts what else is longer as it sees fit.
const (
	mostResults        = 25_000
	mostFlowLocations  = 1_000
	mostRelated        = 100
	longestDescription = 1_024
)

// A Tool is what SARIF records of the call.
type Tool struct {
	Version string
	Folder  string // the absolute path to which files are made relative
	// Saved returns a file of a program as it was saved, or nothing. It may be nil.
	Saved func(name string) []byte
}

// A finding is one diagnostic of one program.
type finding struct {
	diagnostic.Diagnostic
	unresolved diag.Diagnostic
	sources    *source.Set
	language   explain.Language
}

// WriteSARIF writes the verdict as one run in SARIF 2.1.0, with a rule for each code of each language that occurs.
func (v Verdict) WriteSARIF(w io.Writer, tool Tool) error {
	places := newSARIFPlaces(tool)
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}, Bases: places.bases()}
	run.Tool.Driver = sarifDriver{Name: "grips", Version: tool.Version, Rules: []sarifRule{}}
	invocation := sarifInvocation{ExecutionSuccessful: len(v.Refusals) == 0}
	for _, refusal := range v.Refusals {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{diagnostic.Error, message(refusal)})
	}
	findings := v.findings()
	if len(findings) > mostResults {
		slices.SortStableFunc(findings, func(a, b finding) int { return cmp.Compare(a.rank(), b.rank()) })
		invocation.Notifications = append(invocation.Notifications, sarifNotification{diagnostic.Warning, message(fmt.Sprintf(
			"%d of %d results are left out, since code scanning takes at most %d; `--format json` has them all", len(findings)-mostResults, len(findings), mostResults))})
		findings = findings[:mostResults]
	}
	type ruleKey struct {
		code     diagnostic.Code
		language explain.Language
	}
	rules, prints := map[ruleKey]int{}, fingerprints{}
	for _, f := range findings {
		key := ruleKey{f.Code, f.language}
		if _, ok := rules[key]; !ok {
			rules[key] = len(rules)
			run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, f.rule())
		}
		result := f.result(places)
		result.RuleIndex, result.Fingerprints.Line = rules[key], prints.of(f)
		run.Results = append(run.Results, result)
	}
	run.Invocations = []sarifInvocation{invocation}
	return JSON(w, sarifLog{Schema: sarifSchema, Version: "2.1.0", Runs: []sarifRun{run}})
}

func (v Verdict) findings() (all []finding) {
	for i, report := range v.distinct() {
		language := explain.Grips
		if i < len(v.Languages) {
			language = v.Languages[i]
		}
		for j, d := range report.Resolve() {
			all = append(all, finding{d, report.Diagnostics[j], report.Sources, language})
		}
	}
	return all
}

// rank is lowest for what is kept longest.
func (f finding) rank() int {
	if f.Confirmed {
		return 0
	} else if f.Severity == diagnostic.Error {
		return 1
	}
	return 2
}

// rule may share its id with that of the other language, as the standard allows (section 3.19.23).
func (f finding) rule() sarifRule {
	rule := sarifRule{ID: f.Code, Name: fmt.Sprintf("%s/%s", f.language, f.Code)}
	rule.Default.Level = f.Severity
	if entries := explain.Lookup(f.Code); len(entries) > 0 {
		entry := entries[max(0, slices.IndexFunc(entries, func(e explain.Entry) bool { return e.Language == f.language }))]
		full := []rune(notPlaceholders.Replace(entry.Text))
		rule.Short, rule.Full = new(message(entry.Title)), &sarifMessage{Text: string(full[:min(len(full), longestDescription)])}
		rule.Help = &sarifMessage{Text: notPlaceholders.Replace(entry.String()), Markdown: notPlaceholders.Replace(entry.Markdown())}
	}
	return rule
}

func (f finding) result(places *sarifPlaces) sarifResult {
	text := f.Message
	for _, remark := range f.unresolved.Remarks() {
		text += "\n" + remark.String()
	}
	if f.Hint != "" {
		text += "\nhint: " + f.Hint
	}
	result := sarifResult{
		RuleID: f.Code, Level: f.Severity, Message: message(text),
		Properties: sarifProperties{Kind: f.unresolved.Kind(), Confirmed: f.Confirmed, Unproven: f.Unproven, Witness: f.Witness},
	}
	for _, condition := range f.Conditions {
		result.Properties.Conditions = append(result.Properties.Conditions, condition.Note)
	}
	if f.Line > 0 {
		result.Locations = []sarifLocation{{Physical: places.physical(f.Location)}}
	}
	var flow sarifThreadFlow
	for _, step := range bothEnds(f.Path) {
		flow.Locations = append(flow.Locations, sarifFlowStep{sarifLocation{Physical: places.physical(step.Location), Message: message(step.Note)}})
	}
	if len(flow.Locations) > 0 {
		result.CodeFlows = []sarifCodeFlow{{[]sarifThreadFlow{flow}}}
	}
	related := slices.Concat(f.Notes, f.Conditions)
	for i, note := range related[:min(len(related), mostRelated)] {
		result.Related = append(result.Related, sarifLocation{ID: i + 1, Physical: places.physical(note.Location), Message: message(note.Note)})
	}
	return result
}

// bothEnds leaves out the middle of a path that is too long, and says so in the step before the gap.
func bothEnds(path []diagnostic.Step) []diagnostic.Step {
	if len(path) <= mostFlowLocations {
		return path
	}
	const half = mostFlowLocations / 2
	kept := slices.Concat(path[:half], path[len(path)-half:])
	kept[half-1].Note += fmt.Sprintf("; the next %s left out", prose.Count(len(path)-len(kept), "step"))
	return kept
}

// Text must not be read as a placeholder, `{0}`, nor a message's as a link, `[words](target)` (section 3.11).
var (
	notPlaceholders = strings.NewReplacer("{", "{{", "}", "}}")
	notLinks        = strings.NewReplacer("](", `\](`)
)

func message(text string) sarifMessage {
	return sarifMessage{Text: notLinks.Replace(notPlaceholders.Replace(text))}
}
