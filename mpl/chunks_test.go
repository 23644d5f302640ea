package mpl_test

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

func rendered(result *mpl.Result) string {
	var out strings.Builder
	report := opaque.Open(result).Report()
	for _, d := range report.Diagnostics {
		out.WriteString(excerpt.Text(report.Sources, d, excerpt.Plain))
	}
	return out.String()
}

func withFlags(options mpl.Options, flags string) mpl.Options {
	options.FirstClass = options.FirstClass || strings.Contains(flags, "--first-class")
	options.Strict = options.Strict || strings.Contains(flags, "--strict")
	options.Flow = options.Flow || strings.Contains(flags, "--flow")
	return options
}

func withFiles(options mpl.Options, files map[string]string) mpl.Options {
	options.ReadFile = func(path string) ([]byte, error) {
		if text, ok := files[path]; ok {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}
	return options
}

// requireTypes takes lines of the form "name : type".
func requireTypes(t *testing.T, result *mpl.Result, wanted []string) {
	t.Helper()
	var got []string
	for _, d := range result.Types() {
		got = append(got, d.Name+" : "+d.Type)
	}
	for _, line := range wanted {
		if !slices.Contains(got, line) {
			t.Errorf("no type %q among:\n%s", line, strings.Join(got, "\n"))
		}
	}
}

// A chunk is one program of a file in testdata/chunks. Such a file holds many, between lines of `---`:
//
//	-- flags: --first-class            options; before the first `---` they hold for the whole file
//	-- type: f : Int -> Int            a type that must be inferred
//	fun f = x -> y -- error unbound "`y`"     a diagnostic on that line, with part of its message or hint
//	-- file: M.mpl                     what follows is a file to include
//
// The text before the first `---` is put in front of each program. A missing diagnostic fails, and so does a surplus one.
type chunk struct {
	name, text string
	options    mpl.Options
	files      map[string]string
}

var (
	fileLine    = regexp.MustCompile(`(?m)^-- file: (.*)\n`)
	expectation = regexp.MustCompile(`-- (error|warning) ([a-z-]+)(?: "([^"]*)")?`)
)

func chunks(t testing.TB) []chunk { return chunksIn(t, "testdata/chunks") }

func chunksIn(t testing.TB, folder string) (all []chunk) {
	for _, path := range filesUnder(t, folder) {
		pieces := strings.Split(read(t, path), "\n---\n")
		line := strings.Count(pieces[0], "\n") + 3
		for _, piece := range pieces[1:] {
			// Blank lines keep the line numbers of the file.
			padding := strings.Repeat("\n", line-strings.Count(pieces[0], "\n")-1)
			texts, names := fileLine.Split(pieces[0]+padding+piece, -1), fileLine.FindAllStringSubmatch(piece, -1)
			c := chunk{name: filepath.Base(path) + ":" + itoa(line), text: texts[0], files: map[string]string{"main.mpl": texts[0]}}
			for i, name := range names {
				c.files[name[1]] = texts[i+1]
			}
			for _, match := range headerLine.FindAllStringSubmatch(c.text, -1) {
				c.options = withFlags(c.options, match[2])
			}
			c.options = withFiles(c.options, c.files)
			all, line = append(all, c), line+strings.Count(piece, "\n")+2
		}
	}
	return all
}

func TestChunks(t *testing.T) {
	for _, c := range chunks(t) {
		t.Run(c.name, func(t *testing.T) {
			result := check(t, "main.mpl", c.text, c.options)
			requireExpectations(t, result.Diagnostics(), c.files)
			var types []string
			for _, match := range headerLine.FindAllStringSubmatch(c.text, -1) {
				if match[1] == "type" {
					types = append(types, match[2])
				}
			}
			requireTypes(t, result, types)
			requireWellFormed(t, result)
			if options := withFlags(c.options, "--first-class"); result.OK() && !check(t, "main.mpl", c.text, options).OK() {
				t.Errorf("rejected in the first-class dialect:\n%s", rendered(check(t, "main.mpl", c.text, options)))
			}
			if t.Failed() || testing.Verbose() {
				t.Log("\n" + rendered(result))
			}
		})
	}
}

func requireExpectations(t *testing.T, left []diagnostic.Diagnostic, files map[string]string) {
	for name, text := range files {
		for i, line := range strings.Split(text, "\n") {
			for _, want := range expectation.FindAllStringSubmatch(line, -1) {
				found := -1
				for j, d := range left {
					if d.File == name && d.Line == i+1 && string(d.Severity) == want[1] && string(d.Code) == want[2] && strings.Contains(d.Message+"\n"+d.Hint, want[3]) {
						found = j
					}
				}
				if found < 0 {
					t.Errorf("%s:%d: missing %s", name, i+1, want[0])
				} else {
					left = slices.Delete(left, found, found+1)
				}
			}
		}
	}
	for _, d := range left {
		t.Errorf("unexpected %s", d)
	}
}
