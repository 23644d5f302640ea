package check_test

import (
	"cmp"
	"os"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/grips"
)

// Each entry of the file is a slip, "=>" and a part of its first error's hint, the program as that hint has it, and
// "=>" and its result. Blank lines part the entries.
func TestEachHintMendsItsProgram(t *testing.T) {
	text, err := os.ReadFile("testdata/hints.txt")
	if err != nil {
		t.Fatal(err)
	}
	for entry := range strings.SplitSeq(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n\n") {
		parts := strings.Split(entry, "\n=> ")
		hint, mended, _ := strings.Cut(parts[1], "\n")
		slipped, err := check.Files(t.Context(), check.Options{}, grips.File{Name: "slip.grips", Data: []byte(parts[0])})
		if err != nil {
			t.Fatal(err)
		}
		if found := slipped.Diagnostics(); slipped.OK() || !strings.Contains(found[0].Hint, hint) {
			t.Errorf("%s\nhas no hint with %q: %+v", parts[0], hint, found)
		}
		program, err := grips.Load(grips.File{Name: "mended.grips", Data: []byte(mended)})
		if err != nil {
			t.Errorf("%s: %v", mended, err)
			continue
		}
		result, checkErr := check.Program(t.Context(), check.Options{}, program)
		outcome, runErr := program.Run(t.Context(), grips.RunOptions{})
		if err := cmp.Or(checkErr, runErr); err != nil {
			t.Fatal(err)
		}
		if len(result.Diagnostics()) > 0 || outcome.Result() != parts[2] {
			t.Errorf("%s\ngives %q, with %v", mended, outcome.Result(), result.Diagnostics())
		}
	}
}
