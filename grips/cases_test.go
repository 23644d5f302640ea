package grips_test

import (
	"errors"
	"slices"
	"testing"

	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

var loadCodes = []string{"syntax", "unbound-name", "duplicate-definition", "arity"}

func TestCases(t *testing.T) {
	for _, c := range cases.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			program, err := grips.Load(grips.File{Name: c.Path, Data: c.Source})
			if slices.Contains(loadCodes, c.Check) {
				checkRefusal(t, c, err)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if c.HasRun {
				checkRun(t, c, program)
			}
		})
	}
}

func checkRefusal(t *testing.T, c cases.Case, err error) {
	var refusal *grips.LoadError
	if !errors.As(err, &refusal) {
		t.Fatalf("got %v, want %s", err, c.Check)
	}
	all := refusal.Diagnostics()
	if len(all) != 1 || string(all[0].Code) != c.Check || c.FaultLine != 0 && all[0].Line != c.FaultLine {
		t.Errorf("got %v, want one %s on line %d", all, c.Check, c.FaultLine)
	}
}

func checkRun(t *testing.T, c cases.Case, program *grips.Program) {
	outcome, err := program.Run(t.Context(), grips.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	got := outcome.Result()
	fault, hasFault := outcome.Fault()
	if hasFault {
		got = "error " + string(fault.Code)
	}
	if got != c.Run || hasFault && c.FaultLine != 0 && (fault.Line != c.FaultLine || fault.File != c.Path) {
		t.Errorf("got %s %v, want %s on line %d", got, fault, c.Run, c.FaultLine)
	}
}
