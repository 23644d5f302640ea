package signature_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/grips/check/internal/signature"
	"example.com/grips/grips"
	"example.com/grips/internal/core"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

func load(t *testing.T, text string) *core.Program {
	t.Helper()
	program, err := grips.Load(grips.File{Name: "test.grips", Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	return opaque.Open(program)
}

// Each line `-- name : type` of the file gives the signature of one of its globals, or of the prelude's.
func TestSignatures(t *testing.T) {
	text, err := os.ReadFile("testdata/signatures.grips")
	if err != nil {
		t.Fatal(err)
	}
	program := load(t, string(text))
	signatures, got := signature.Infer(program, nil), map[string]string{}
	for _, global := range program.Globals {
		got[global.Name.Text] = signatures.Of(global)
	}
	for line := range strings.Lines(string(text)) {
		comment, isComment := strings.CutPrefix(strings.TrimSpace(line), "-- ")
		if name, want, ok := strings.Cut(comment, " : "); isComment && ok && got[name] != want {
			t.Errorf("%s\n got %s\nwant %s", name, got[name], want)
		}
	}
}

func TestEveryCaseInEitherOrder(t *testing.T) {
	for _, c := range cases.All(t) {
		loaded, err := grips.Load(grips.File{Name: c.Name, Data: c.Source})
		if err != nil {
			continue
		}
		program := opaque.Open(loaded)
		forwards, backwards := signature.Infer(program, nil), signature.Infer(program, nil)
		for _, global := range slices.Backward(program.Globals) {
			backwards.Of(global)
		}
		for _, global := range program.Globals {
			got := forwards.Of(global)
			if other := backwards.Of(global); got != other || got == "" || utf8.RuneCountInString(got) > 500 {
				t.Errorf("%s: %s is\n%s, and in the other order\n%s", c.Name, global.Name.Text, got, other)
			}
		}
		// A program that runs to a result has a value.
		if c.HasRun && !strings.HasPrefix(c.Run, "error ") && forwards.Of(program.Entry) == "never" {
			t.Errorf("%s: the entry gives %s, but its signature is never", c.Name, c.Run)
		}
	}
}

func TestLargeProgramsStayShort(t *testing.T) {
	repeat := func(count int, format string) string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, format, i, i+1)
		}
		return text.String()
	}
	for name, test := range map[string]struct{ text, prefix string }{
		"doubling types": {"f0 x = Pair x x\n" + repeat(200, "f%[2]d x = f%[1]d (f%[1]d x)\n"), "a -> "},
		"long list":      {"main = [" + strings.Repeat("1, ", 50_000) + "2]", "[Int]"},
		"deep value":     {"main = " + strings.Repeat("S (", 5000) + "Z" + strings.Repeat(")", 5000), "S (S ("},
		"deep pattern":   {"f " + strings.Repeat("(S ", 5000) + "x" + strings.Repeat(")", 5000) + " = x", "S (S ("},
		"wide match":     {"f x = x\n" + repeat(5000, "  | K%d -> R%d\n"), "(K0 | K1 | "},
		"many messages":  {"f g = g" + strings.Repeat(" 1", 20_000), "(Int -> Int -> "},
		"one big group":  {repeat(2000, "s%d m = m | Go -> s%d | Stop -> 0\n") + "s2000 m = m | Go -> s0 | Stop -> 0", "(Go -> "},
	} {
		program := load(t, test.text)
		got := signature.Infer(program, nil).Of(program.Globals[len(program.Globals)-1])
		if !strings.HasPrefix(got, test.prefix) || utf8.RuneCountInString(got) > 500 {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
