package render

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/explain"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// A Tool is what SARIF records of the call.
type Tool struct {
	Version string
	Folder  string // the absolute path to which files are made relative
}

// WriteSARIF writes the verdict as one run in SARIF 2.1.0, with a rule for each code that occurs.
func (v Verdict) WriteSARIF(w io.Writer, tool Tool) error {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{Name: "grips", Version: tool.Version, Rules: []sarifRule{}}
	rules := map[diagnostic.Code]int{}
	for _, report := range v.distinct() {
		for i, d := range report.Resolve() {
			if _, ok := rules[d.Code]; !ok {
				rules[d.Code] = len(rules)
				run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, ruleOf(d))
			}
			run.Results = append(run.Results, tool.result(d, report.Diagnostics[i], rules[d.Code]))
		}
	}
	invocation := sarifInvocation{ExecutionSuccessful: len(v.Refusals) == 0}
	for _, refusal := range v.Refusals {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{diagnostic.Error, message(refusal)})
	}
	run.Invocations = []sarifInvocation{invocation}
	return JSON(w, sarifLog{Schema: sarifSchema, Version: "2.1.0", Runs: []sarifRun{run}})
}

func ruleOf(d diagnostic.Diagnostic) sarifRule {
	rule := sarifRule{ID: d.Code}
	rule.Default.Level = d.Severity
	if entries := explain.Lookup(d.Code); len(entries) > 0 {
		rule.Short, rule.Full = &sarifMessage{Text: entries[0].Title}, &sarifMessage{Text: entries[0].Text}
		rule.Help = &sarifMessage{Text: entries[0].String(), Markdown: entries[0].Markdown()}
	}
	return rule
}

func (t Tool) result(d diagnostic.Diagnostic, unresolved diag.Diagnostic, rule int) sarifResult {
	text := d.Message
	for _, remark := range unresolved.Remarks() {
		text += "\n" + remark.String()
	}
	if d.Hint != "" {
		text += "\nhint: " + d.Hint
	}
	result := sarifResult{
		RuleID: d.Code, RuleIndex: rule, Level: d.Severity, Message: message(text),
		Properties: sarifProperties{Kind: unresolved.Kind(), Confirmed: d.Confirmed, Unproven: d.Unproven, Witness: d.Witness},
	}
	for _, condition := range d.Conditions {
		result.Properties.Conditions = append(result.Properties.Conditions, condition.Note)
	}
	if d.Line > 0 {
		result.Locations = []sarifLocation{{Physical: t.physical(d.Location)}}
	}
	var flow sarifThreadFlow
	for _, step := range d.Path {
		flow.Locations = append(flow.Locations, sarifFlowStep{sarifLocation{Physical: t.physical(step.Location), Message: message(step.Note)}})
	}
	if len(flow.Locations) > 0 {
		result.CodeFlows = []sarifCodeFlow{{[]sarifThreadFlow{flow}}}
	}
	for i, note := range slices.Concat(d.Notes, d.Conditions) {
		result.Related = append(result.Related, sarifLocation{ID: i + 1, Physical: t.physical(note.Location), Message: message(note.Note)})
	}
	return result
}

// notLinks keeps the program's text from being read as a link, `[words](target)`, or as a placeholder, `{0}`.
var notLinks = strings.NewReplacer("](", `\](`, "{", "{{", "}", "}}")

func message(text string) sarifMessage { return sarifMessage{Text: notLinks.Replace(text)} }

func (t Tool) physical(at diagnostic.Location) *sarifPhysical {
	if at.Line == 0 {
		return nil
	}
	return &sarifPhysical{sarifArtifact{t.uri(at.File)}, sarifRegion{at.Line, at.Column, at.EndLine, at.EndColumn}}
}

func (t Tool) uri(path string) string {
	if relative, err := filepath.Rel(t.Folder, path); err == nil && filepath.IsAbs(path) {
		path = relative
	}
	escaped := (&url.URL{Path: filepath.ToSlash(filepath.Clean(path))}).EscapedPath()
	return strings.ReplaceAll(escaped, ":", "%3A") // or what precedes it would be a scheme
}
