package mpl_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/grips/diagnostic"
	"example.com/grips/mpl"
)

// folderFrom returns the folder that an environment variable names, or skips the test.
func folderFrom(t *testing.T, variable string) string {
	t.Helper()
	folder := os.Getenv(variable)
	if folder == "" {
		t.Skipf("%s is not set", variable)
	}
	return folder
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func check(t testing.TB, name, text string, options mpl.Options) *mpl.Result {
	t.Helper()
	result, err := mpl.Check(name, []byte(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// verdict returns "ok" or the code of the first error.
func verdict(result *mpl.Result) string {
	if result.OK() {
		return "ok"
	}
	return string(result.Diagnostics()[0].Code)
}

func filesUnder(t testing.TB, folder string) (paths []string) {
	t.Helper()
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".mpl" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("no MPL files under %s: %v", folder, err)
	}
	return paths
}

func table(t *testing.T, path string) (rows [][]string) {
	t.Helper()
	for line := range strings.Lines(read(t, path)) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	return rows[1:]
}

// TestReferenceCorpus compares verdicts and types with those of the reference compiler on its own test files.
func TestReferenceCorpus(t *testing.T) {
	folder := folderFrom(t, "GRIPS_CAMPL_TESTS")
	types := map[string][]mpl.Definition{}
	for _, row := range table(t, filepath.Join(folder, "types.tsv")) {
		types[row[0]] = append(types[row[0]], mpl.Definition{Name: row[2], Type: row[3], Process: row[1] == "proc"})
	}
	for _, row := range table(t, filepath.Join(folder, "verdicts.tsv")) {
		t.Run(row[0], func(t *testing.T) {
			path, want := filepath.Join(folder, row[0]), row[2]
			if row[1] == "accept" {
				want = "ok"
			}
			result := check(t, path, read(t, path), mpl.Options{})
			if got := verdict(result); got != want {
				t.Fatalf("verdict %s, want %s\n%s", got, want, rendered(result))
			}
			if want != "ok" {
				return
			}
			if got := result.Types(); !slices.Equal(got, types[row[0]]) {
				t.Errorf("types %v, want %v", got, types[row[0]])
			}
			if other := check(t, path, read(t, path), mpl.Options{FirstClass: true}); !other.OK() {
				t.Errorf("rejected in the first-class dialect:\n%s", rendered(other))
			}
		})
	}
}

var headerLine = regexp.MustCompile(`(?m)^-- (check|warn|flags|type): (.*)$`)

// checkCase holds a file to its header: `-- check:`, `-- warn:`, `-- flags:` and `-- type:`, and to its marked lines.
func checkCase(t *testing.T, path string, options mpl.Options) {
	text, header := read(t, path), map[string][]string{}
	for _, match := range headerLine.FindAllStringSubmatch(text, -1) {
		header[match[1]] = append(header[match[1]], match[2])
	}
	result := check(t, path, text, withFlags(options, strings.Join(header["flags"], " ")))
	if got := verdict(result); got != header["check"][0] {
		t.Fatalf("verdict %s, want %s\n%s", got, header["check"][0], rendered(result))
	}
	for _, code := range header["warn"] {
		if !slices.ContainsFunc(result.Diagnostics(), func(d diagnostic.Diagnostic) bool { return string(d.Code) == code }) {
			t.Errorf("no warning %s", code)
		}
	}
	requireTypes(t, result, header["type"])
	for i, line := range strings.Split(text, "\n") {
		if strings.Contains(line, "<fault>") && result.Diagnostics()[0].Line != i+1 {
			t.Errorf("the error is not on line %d:\n%s", i+1, rendered(result))
		}
		if strings.Contains(line, "<origin>") && result.Diagnostics()[0].Path[0].Line != i+1 {
			t.Errorf("the path does not start on line %d:\n%s", i+1, rendered(result))
		}
	}
}

func checkCases(t *testing.T, folder string, options mpl.Options) {
	for _, path := range filesUnder(t, folder) {
		t.Run(filepath.Base(path), func(t *testing.T) { checkCase(t, path, options) })
	}
}

func TestMoreCases(t *testing.T) { checkCases(t, folderFrom(t, "GRIPS_MPL_CASES"), mpl.Options{}) }

func TestCases(t *testing.T) { checkCases(t, "testdata/cases", mpl.Options{}) }

func TestFlowCases(t *testing.T) { checkCases(t, "testdata/flow", mpl.Options{Flow: true}) }

// TestFlowOnReferenceCorpus logs each alarm, for reading. Only a file with an incomplete match may have one.
func TestFlowOnReferenceCorpus(t *testing.T) {
	for _, path := range filesUnder(t, folderFrom(t, "GRIPS_CAMPL_TESTS")) {
		typed := check(t, path, read(t, path), mpl.Options{})
		if result := check(t, path, read(t, path), mpl.Options{Flow: true}); typed.OK() && !result.OK() {
			t.Logf("\n%s", rendered(result))
			if !slices.ContainsFunc(typed.Diagnostics(), func(d diagnostic.Diagnostic) bool { return d.Code == "incomplete-match" || d.Code == "missing-handle" }) {
				t.Errorf("%s has an alarm, although its matches are complete", path)
			}
		}
	}
}
