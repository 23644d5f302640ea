package render_test

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

func reportOf(t *testing.T, name, text string) diag.Report {
	t.Helper()
	result, err := check.Files(t.Context(), check.Options{Confirm: true}, grips.File{Name: name, Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	return opaque.Open(result).Report
}

// validSARIF writes a verdict, holds it to the schema, and reads it back.
func validSARIF(t *testing.T, verdict render.Verdict, folder string) render.SARIFRun {
	t.Helper()
	return sarifOf(t, verdict, render.Tool{Version: "1.2.3", Folder: folder}, true)
}

func sarifOf(t *testing.T, verdict render.Verdict, tool render.Tool, validates bool) render.SARIFRun {
	t.Helper()
	var out bytes.Buffer
	if err := verdict.WriteSARIF(&out, tool); err != nil {
		t.Fatal(err)
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(out.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	if validates {
		if err := sarifSchema(t).Validate(document); err != nil {
			t.Fatal(err)
		}
	}
	var log struct{ Runs []render.SARIFRun }
	if err := json.Unmarshal(out.Bytes(), &log); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0]
}

func TestSARIFHasRulesRelativePathsAndFlows(t *testing.T) {
	folder := t.TempDir()
	faulty := reportOf(t, filepath.Join(folder, "src", "a #é.grips"), "f x = x | A -> 1 | A -> 2\ng x = x | A -> 1\nmain = Pair (f b) (g b)\nb = B")
	clash, err := mpl.Check("b.mpl", []byte("fun f = -> 1 + 'a'\n"), mpl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	reports := []diag.Report{faulty, reportOf(t, "c.grips", "main = ("), opaque.Open(clash).Report()}
	run := validSARIF(t, render.Verdict{Reports: reports, Refusals: []string{"cannot read d.grips"}}, folder)

	first := run.Results[0]
	if uri := first.Locations[0].Physical.Artifact.URI; uri != "src/a%20%23%C3%A9.grips" {
		t.Errorf("the URI is %s", uri)
	}
	steps := first.CodeFlows[0].ThreadFlows[0].Locations
	if len(steps) != len(faulty.Diagnostics[0].Path) || steps[0].Location.Physical.Region.StartLine != 4 {
		t.Errorf("the flow is %+v", steps)
	}
	if len(first.Related) == 0 || !first.Properties.Confirmed || run.Invocations[0].ExecutionSuccessful {
		t.Errorf("a note, the confirmation or the refusal is missing from %+v", run)
	}
	for _, result := range run.Results {
		if rule := run.Tool.Driver.Rules[result.RuleIndex]; rule.ID != result.RuleID || rule.Help == nil {
			t.Errorf("%s has the rule %+v", result.RuleID, rule)
		}
	}
}

func TestSARIFOfACleanProgramHasNoResults(t *testing.T) {
	if run := validSARIF(t, render.Verdict{Reports: []diag.Report{reportOf(t, "a.grips", "main = 1")}}, ""); len(run.Results) != 0 {
		t.Errorf("the results are %+v", run.Results)
	}
}

func TestAColonDoesNotMakeAScheme(t *testing.T) {
	run := validSARIF(t, render.Verdict{Reports: []diag.Report{reportOf(t, "./javascript:a.grips", "main = (")}}, "")
	if uri := run.Results[0].Locations[0].Physical.Artifact.URI; uri != "javascript%3Aa.grips" {
		t.Errorf("the URI is %s", uri)
	}
}
