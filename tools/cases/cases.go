// Package cases reads, for tests, the Grips programs whose comments give their right answers.
//
//	-- check: ok, or a code      accepted, or rejected with an error of that code
//	-- warn: CODE                that warning is given
//	-- run: TEXT, or error CODE  what a run prints; without this line the case is not run
//	… -- <origin>                the error's path starts on this line
//	… -- <fault>                 the error is reported on this line
package cases

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Accepted is the Check of a case that has no error.
const Accepted = "ok"

// A Case is one program with its answers.
type Case struct {
	Name   string // such as "faults/bound_twice"; that of a case from GRIPS_CASES starts with "extra/"
	Path   string
	Source []byte

	Check  string // Accepted, or a code
	Warn   string // a code, or empty
	Run    string // the result, or "error " and a code
	HasRun bool

	OriginLine, FaultLine int // from 1, or 0 if not marked
}

// All returns the cases in testdata/cases, and then those under the folder that GRIPS_CASES names, if it is set.
func All(t testing.TB) []Case {
	t.Helper()
	all := read(t, filepath.Join(moduleRoot(t), "testdata", "cases"), "")
	if extra := os.Getenv("GRIPS_CASES"); extra != "" {
		all = append(all, read(t, extra, "extra/")...)
	}
	return all
}

// In returns the cases under one folder.
func In(t testing.TB, folder string) []Case {
	t.Helper()
	return read(t, folder, "")
}

func moduleRoot(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
	}
	t.Fatal("no go.mod above the test's folder")
	return ""
}

func read(t testing.TB, folder, prefix string) []Case {
	t.Helper()
	var all []Case
	files := os.DirFS(folder)
	err := fs.WalkDir(files, ".", func(path string, _ fs.DirEntry, err error) error {
		name, isCase := strings.CutSuffix(path, ".grips")
		if err != nil || !isCase {
			return err
		}
		c := Case{Name: prefix + name, Path: filepath.Join(folder, filepath.FromSlash(path))}
		if c.Source, err = fs.ReadFile(files, path); err != nil {
			return err
		}
		if c.readComments(); c.Check == "" {
			t.Errorf("%s has no `-- check:` line", c.Path)
		}
		all = append(all, c)
		return nil
	})
	if err != nil || len(all) == 0 {
		t.Fatalf("found %d cases in %s: %v", len(all), folder, err)
	}
	return all
}

func (c *Case) readComments() {
	for i, line := range strings.Split(string(c.Source), "\n") {
		switch key, value, _ := strings.Cut(strings.TrimSpace(line), ": "); key {
		case "-- check":
			c.Check = value
		case "-- warn":
			c.Warn = value
		case "-- run":
			c.Run, c.HasRun = value, true
		}
		if strings.Contains(line, "<origin>") {
			c.OriginLine = i + 1
		}
		if strings.Contains(line, "<fault>") {
			c.FaultLine = i + 1
		}
	}
}
