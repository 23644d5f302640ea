package workload_test

import (
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/tools/workload"
)

func diagnose(t *testing.T, program string) []diagnostic.Diagnostic {
	t.Helper()
	result, err := check.Files(t.Context(), check.Options{}, grips.File{Name: "workload.grips", Data: []byte(program)})
	if err != nil {
		t.Fatal(err)
	}
	var errs []diagnostic.Diagnostic
	for _, d := range result.Diagnostics() {
		if d.Severity == diagnostic.Error {
			errs = append(errs, d)
		}
	}
	return errs
}

func TestFamiliesAreSafeUntilBroken(t *testing.T) {
	for _, family := range workload.Families {
		t.Run(family.Name, func(t *testing.T) {
			program := family.Generate(300, 1)
			lines := strings.Count(program, "\n")
			if lines < 270 || lines > 330 {
				t.Errorf("asked for 300 lines, got %d", lines)
			}
			for _, safe := range []string{program, family.Generate(1, 1), family.Generate(3000, 2)} {
				if errs := diagnose(t, safe); errs != nil {
					t.Errorf("a safe program is rejected: %v", errs)
				}
			}
			if errs := diagnose(t, workload.Broken(program)); len(errs) != 1 || errs[0].Code != "no-match" || errs[0].Line != lines+2 {
				t.Errorf("the broken program gives %v", errs)
			}
		})
	}
}

func TestTheSeedDecidesTheProgram(t *testing.T) {
	if first, again := workload.App(500, 7), workload.App(500, 7); first != again || first == workload.App(500, 8) {
		t.Error("a seed must always give one program, and another seed another")
	}
}

func TestTheOCamlTwinMakesTheSameCalls(t *testing.T) {
	calls := func(program string) (all string) {
		for line := range strings.Lines(program) {
			if _, call, ok := strings.Cut(line, "else own + "); ok {
				all += call
			}
		}
		return all
	}
	if ours, theirs := calls(workload.App(500, 3)), calls(workload.AppInOCaml(500, 3)); ours == "" || ours != theirs {
		t.Errorf("Grips calls\n%s\nOCaml calls\n%s", ours, theirs)
	}
}
