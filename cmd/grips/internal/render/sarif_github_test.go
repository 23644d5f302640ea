package render_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/grips/cmd/grips/internal/explain"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

func verdictOf(reports ...diag.Report) render.Verdict { return render.Verdict{Reports: reports} }

func TestALongFlowKeepsBothEnds(t *testing.T) {
	report := reportOf(t, "a.grips", "f x = x | A -> 1\nmain = f B")
	d := &report.Diagnostics[0]
	d.Path = slices.Concat(d.Path[:1], slices.Repeat(d.Path[1:2], 3000), d.Path[len(d.Path)-1:])
	steps := validSARIF(t, verdictOf(report), "").Results[0].CodeFlows[0].ThreadFlows[0].Locations
	note := func(i int) string { return steps[i].Location.Message.Text }
	if len(steps) != 1000 || !strings.Contains(note(0), "built") || !strings.Contains(note(499), "2002 steps left out") || !strings.Contains(note(999), "no branch") {
		t.Errorf("%d steps: %q, %q, %q", len(steps), note(0), note(499), note(len(steps)-1))
	}
}

func TestTooManyResultsKeepTheErrorsAndSaySo(t *testing.T) {
	sources := new(source.Set)
	at := sources.Add("a.grips", "x").Span(0, 1)
	warning := diag.Diagnostic{Severity: diagnostic.Warning, Code: diag.DeadBranch, At: at, Message: "dead"}
	report := diag.Report{Sources: sources, Diagnostics: append(slices.Repeat([]diag.Diagnostic{warning}, 25_001), diag.Errorf(diag.Syntax, at, "bad"))}
	run := sarifOf(t, verdictOf(report), render.Tool{}, false)
	if len(run.Results) != 25_000 || run.Results[0].RuleID != diag.Syntax || !strings.HasPrefix(run.Invocations[0].Notifications[0].Message.Text, "2 of 25002 results") {
		t.Errorf("%d results, and %+v", len(run.Results), run.Invocations)
	}
}

func TestFingerprintsSurviveLinesAbove(t *testing.T) {
	const text = "f x =\n  x | A -> 1 | A -> 2 | A -> 2\ng x =\n  x | A -> 1 | A -> 2 | A -> 2\nmain = f B"
	printsOf := func(text string) (prints []string) {
		for _, result := range validSARIF(t, verdictOf(reportOf(t, "a.grips", text)), "").Results {
			prints = append(prints, result.Fingerprints.Line)
		}
		return prints
	}
	before, after := printsOf(text), printsOf("-- new\n\nh x =\n  x | A -> 1 | A -> 2 | A -> 2\n"+text)
	if len(slices.Compact(slices.Sorted(slices.Values(before)))) != 5 || slices.ContainsFunc(before, func(p string) bool { return !slices.Contains(after, p) }) {
		t.Errorf("%q become %q", before, after)
	}
}

func TestPathsGoThroughLinks(t *testing.T) {
	top := t.TempDir()
	in := func(path string) string { return filepath.Join(top, path) }
	if err := os.CopyFS(in("repo/src"), os.DirFS("../../../../examples")); err != nil {
		t.Fatal(err)
	}
	if os.Symlink("repo", in("link")) != nil || os.Symlink("src", in("repo/alias")) != nil {
		t.Skip("skipping the test: this system makes no symbolic links")
	}
	for _, c := range [][2]string{{"link", in("repo/src/door.grips")}, {"repo", in("link/src/door.grips")}, {"link", "alias/door.grips"}} {
		run := validSARIF(t, verdictOf(reportOf(t, c[1], "main = (")), in(c[0]))
		at := run.Results[0].Locations[0].Physical.Artifact
		if at.URI != "src/door.grips" || !strings.HasSuffix(run.Bases[at.Base].URI, "/repo/") {
			t.Errorf("from %s, %s is %+v under %+v", c[0], c[1], at, run.Bases)
		}
	}
	outside := validSARIF(t, verdictOf(reportOf(t, "../a.grips", "main = (")), in("repo")).Results[0].Locations[0].Physical.Artifact
	if !strings.HasPrefix(outside.URI, "file:///") || outside.Base != "" {
		t.Errorf("a file outside is %+v", outside)
	}
}

func TestColumnsCountTheFilesOwnCharacters(t *testing.T) {
	const text = "\ufeff-- first\r\nmain = Pair \"e\u0301e\u0301😀\" cafe\u0301"
	tool := render.Tool{Saved: func(string) []byte { return []byte(text) }}
	at := sarifOf(t, verdictOf(reportOf(t, "a.grips", text)), tool, true).Results[0].Locations[0].Physical.Region
	if at.StartColumn != 21 || at.EndColumn != 26 {
		t.Errorf("got %+v", at)
	}
}

func TestHelpIsInTheLanguageOfTheFile(t *testing.T) {
	broken, err := mpl.Check("b.mpl", []byte("fun f = (\n"), mpl.Options{})
	if err != nil {
		t.Fatal(err)
	}
	verdict := verdictOf(reportOf(t, "a.grips", "main = ("), opaque.Open(broken).Report())
	verdict.Languages = []explain.Language{explain.Grips, explain.MPL}
	run := validSARIF(t, verdict, "")
	for i, example := range []string{"sign n =", "fun previous ="} {
		if help := run.Tool.Driver.Rules[run.Results[i].RuleIndex].Help.Markdown; !strings.Contains(help, example) {
			t.Errorf("%s is not in %s", example, help)
		}
	}
}

func TestBracesInHelpAreDoubled(t *testing.T) {
	sources, braces := new(source.Set), 0
	at := sources.Add("a", "x").Span(0, 1)
	for _, entry := range explain.All() {
		verdict := verdictOf(diag.Report{Sources: sources, Diagnostics: []diag.Diagnostic{diag.Errorf(entry.Code, at, "bad")}})
		verdict.Languages = []explain.Language{entry.Language}
		rule := sarifOf(t, verdict, render.Tool{}, false).Tool.Driver.Rules[0]
		text := fmt.Sprint(rule.Short.Text, rule.Full.Text, rule.Help.Text, rule.Help.Markdown)
		if braces += strings.Count(text, "{"); strings.ContainsAny(strings.NewReplacer("{{", "", "}}", "").Replace(text), "{}") {
			t.Errorf("%s has a single brace", entry.Code)
		}
	}
	if braces == 0 {
		t.Error("no help has a brace")
	}
}

func TestTheWorkflowInTheDocs(t *testing.T) {
	actionlint, err := exec.LookPath("actionlint")
	if err != nil {
		t.Skip("skipping the test of the workflow: there is no actionlint on the PATH")
	}
	page, err := os.ReadFile("../../../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	lint := exec.CommandContext(t.Context(), actionlint, "-")
	lint.Stdin = strings.NewReader(regexp.MustCompile("(?s)```yaml\r?\n(.*?)```").FindStringSubmatch(string(page))[1])
	if output, err := lint.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
