package check_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

func checkSource(t *testing.T, options check.Options, source string) *check.Result {
	t.Helper()
	result, err := check.Files(t.Context(), options, grips.File{Name: "main.grips", Data: []byte(source)})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func withSeverity(all []diagnostic.Diagnostic, severity diagnostic.Severity) []diagnostic.Diagnostic {
	return slices.DeleteFunc(slices.Clone(all), func(d diagnostic.Diagnostic) bool { return d.Severity != severity })
}

func TestCases(t *testing.T) {
	for _, c := range cases.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			all := checkSource(t, check.Options{}, string(c.Source)).Diagnostics()
			errs, warnings := withSeverity(all, diagnostic.Error), withSeverity(all, diagnostic.Warning)
			if c.Warn != "" && !slices.ContainsFunc(warnings, func(d diagnostic.Diagnostic) bool { return string(d.Code) == c.Warn }) {
				t.Errorf("no warning %s among %v", c.Warn, warnings)
			}
			if c.Check == cases.Accepted {
				if len(errs) > 0 {
					t.Errorf("refused: %v", errs)
				}
				return
			}
			isMarked := func(d diagnostic.Diagnostic) bool {
				return string(d.Code) == c.Check && (c.FaultLine == 0 || d.Line == c.FaultLine) &&
					(c.OriginLine == 0 || len(d.Path) > 0 && d.Path[0].Line == c.OriginLine)
			}
			if !slices.ContainsFunc(errs, isMarked) || len(errs) > 3 {
				t.Errorf("want at most three errors, and %s on line %d from line %d among them; got %+v", c.Check, c.FaultLine, c.OriginLine, errs)
			}
			for _, d := range errs {
				checkWording(t, d)
			}
		})
	}
}

func checkWording(t *testing.T, d diagnostic.Diagnostic) {
	if d.Unproven {
		t.Errorf("left by the budget: %s", d)
	}
	if len(d.Path) > 0 && d.Path[len(d.Path)-1].Location != d.Location {
		t.Errorf("the path of %s ends at %s", d, d.Path[len(d.Path)-1].Location)
	}
	for _, step := range append(d.Path, diagnostic.Step{Location: d.Location, Note: d.Message}) {
		if step.File != "main.grips" || step.Note == "" || strings.Contains(step.Note, "``") {
			t.Errorf("%s has the step %+v", d, step)
		}
	}
}
