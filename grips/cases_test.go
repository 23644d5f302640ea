package grips_test

import (
	"errors"
	"slices"
	"testing"

	"example.com/grips/grips"
	"example.com/grips/internal/cases"
)

var loadCodes = []string{"syntax", "unbound-name", "duplicate-definition", "arity"}

func TestCases(t *testing.T) {
	for _, c := range cases.All(t) {
		t.Run(c.Name, func(t *testing.T) {
			_, err := grips.Load(grips.File{Name: c.Path, Data: c.Source})
			if slices.Contains(loadCodes, c.Check) {
				checkRefusal(t, c, err)
				return
			}
			if err != nil {
				t.Fatal(err)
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
