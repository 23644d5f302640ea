package mpl_test

import (
	"regexp"
	"slices"
	"testing"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl"
)

func TestExplanationsAreTrue(t *testing.T) {
	for _, e := range mplinfo.Explanations {
		t.Run(string(e.Code), func(t *testing.T) {
			if e.IsRun {
				requireRunsAsExplained(t, e)
				return
			}
			options := withFiles(mpl.Options{Flow: e.IsFlow}, e.Files)
			failing := check(t, "main.mpl", e.Failing, options)
			if !slices.ContainsFunc(failing.Diagnostics(), func(d diagnostic.Diagnostic) bool { return d.Code == e.Code }) {
				t.Errorf("the failing example does not get the code:\n%s", rendered(failing))
			} else if len(failing.Diagnostics()) > 1 && e.Code != mplinfo.UsesFailedDefinition {
				t.Errorf("the failing example gets more than the code:\n%s", rendered(failing))
			}
			if mended := check(t, "main.mpl", e.Mended, options); len(mended.Diagnostics()) > 0 {
				t.Errorf("the mended example gets:\n%s", rendered(mended))
			}
		})
	}
}

func requireRunsAsExplained(t *testing.T, e mplinfo.Explanation) {
	if _, fault := run(t, check(t, "main.mpl", e.Failing, mpl.Options{}), e.Input, 0); fault.Code != e.Code {
		t.Errorf("the failing example ends in %v", fault)
	}
	if _, fault := run(t, check(t, "main.mpl", e.Mended, mpl.Options{}), e.Input, 0); fault.Code != "" {
		t.Errorf("the mended example ends in %v", fault)
	}
}

func TestEveryCodeIsExplained(t *testing.T) {
	for _, code := range regexp.MustCompile(`diag\.Code = "(.*)"`).FindAllStringSubmatch(read(t, "../internal/mplinfo/codes.go"), -1) {
		if !slices.ContainsFunc(mplinfo.Explanations, func(e mplinfo.Explanation) bool { return string(e.Code) == code[1] }) {
			t.Errorf("%s has no explanation", code[1])
		}
	}
}
