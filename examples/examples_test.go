// Package examples_test holds each example to the verdict, the lines and the result that its comments give.
package examples_test

import (
	"slices"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

func TestExamplesDoWhatTheySay(t *testing.T) {
	for _, example := range cases.In(t, ".") {
		t.Run(example.Name, func(t *testing.T) {
			program, err := grips.Load(grips.File{Name: example.Path, Data: example.Source})
			if err != nil {
				t.Fatal(err)
			}
			result, err := check.Program(t.Context(), check.Options{}, program)
			if err != nil {
				t.Fatal(err)
			}
			isMarked := func(d diagnostic.Diagnostic) bool {
				return string(d.Code) == example.Check && (example.FaultLine == 0 || d.Line == example.FaultLine && d.Path[0].Line == example.OriginLine)
			}
			if all := result.Diagnostics(); example.Check == cases.Accepted && len(all) > 0 ||
				example.Check != cases.Accepted && (len(all) != 1 || !slices.ContainsFunc(all, isMarked)) {
				t.Errorf("the check gives %v, want %s", all, example.Check)
			}
			outcome, err := program.Run(t.Context(), grips.RunOptions{})
			if err != nil {
				t.Fatal(err)
			}
			got := outcome.Result()
			if fault, ok := outcome.Fault(); ok {
				got = "error " + string(fault.Code)
			}
			if got != example.Run {
				t.Errorf("the run gives %s, want %s", got, example.Run)
			}
		})
	}
}
