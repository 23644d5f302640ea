package grips_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/grips/diagnostic"
	"example.com/grips/grips"
)

// A snippet is a few lines of Grips, followed by lines that start with "=> ". Those give its result, or each of its
// errors as "LINE:COLUMN code", perhaps with ": " and a part of the message or hint. Blank lines part snippets.
type snippet struct {
	name, source string
	want         []string
}

func readSnippets(t testing.TB) []snippet {
	paths, _ := filepath.Glob("testdata/*.txt")
	var all []snippet
	for _, path := range paths {
		line := 1
		for text := range strings.SplitSeq(strings.TrimSpace(readText(t, path)), "\n\n") {
			parts := strings.Split(text, "\n=> ")
			all = append(all, snippet{fmt.Sprintf("%s:%d", filepath.Base(path), line), parts[0], parts[1:]})
			line += strings.Count(text, "\n") + 2
		}
	}
	if len(all) == 0 {
		t.Fatal("no snippets")
	}
	return all
}

func readText(t testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func load(source string) (*grips.Program, error) {
	return grips.Load(grips.File{Name: "test.grips", Data: []byte(source)})
}

// evaluate returns a program's result, or each of its errors as "LINE:COLUMN code: message; hint".
func evaluate(t testing.TB, source string, options grips.RunOptions) []string {
	t.Helper()
	program, err := load(source)
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		return spell(refusal.Diagnostics()...)
	} else if err != nil {
		t.Fatal(err)
	}
	outcome, err := program.Run(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	if fault, ok := outcome.Fault(); ok {
		return spell(fault)
	}
	return []string{outcome.Result()}
}

func spell(all ...diagnostic.Diagnostic) []string {
	var lines []string
	for _, d := range all {
		lines = append(lines, fmt.Sprintf("%d:%d %s: %s; %s", d.Line, d.Column, d.Code, d.Message, d.Hint))
	}
	return lines
}

func (s snippet) check(t *testing.T, options grips.RunOptions) {
	t.Helper()
	got := evaluate(t, s.source, options)
	agrees := len(got) == len(s.want)
	for i := 0; agrees && i < len(got); i++ {
		head, part, _ := strings.Cut(s.want[i], ": ")
		agrees = got[i] == s.want[i] || strings.HasPrefix(got[i], head+": ") && strings.Contains(got[i], part)
	}
	if !agrees {
		t.Errorf("%.2000s\ngot:\n%.2000s\nwant:\n%.2000s", s.source, strings.Join(got, "\n"), strings.Join(s.want, "\n"))
	}
}

func TestSnippets(t *testing.T) {
	for _, s := range readSnippets(t) {
		t.Run(s.name, func(t *testing.T) { s.check(t, grips.RunOptions{}) })
	}
}

// Each `grips` block of the manual ends in a comment "-- gives RESULT" or "-- gives error CODE".
func TestManual(t *testing.T) {
	blocks := strings.Split(readText(t, "../docs/language.md"), "```grips\n")[1:]
	if len(blocks) == 0 {
		t.Fatal("no examples")
	}
	for _, block := range blocks {
		source, _, _ := strings.Cut(block, "\n```")
		_, want, _ := strings.Cut(source, "-- gives ")
		got := evaluate(t, source, grips.RunOptions{})[0]
		if code, isError := strings.CutPrefix(want, "error "); got != want && (!isError || !strings.Contains(got, " "+code+": ")) {
			t.Errorf("%s\ngot %s", source, got)
		}
	}
}
