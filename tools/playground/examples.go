package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// An example has the fields of a source in the page's scripts.
type example struct {
	Name       string `json:"name"`
	Language   string `json:"language"`
	Flow       bool   `json:"flow"`
	FirstClass bool   `json:"firstClass"`
	Text       string `json:"text"`
}

// opening is the example that the page starts with.
const opening = "reply_bad"

// forTests matches the comments that only the tests of the examples read.
var forTests = regexp.MustCompile(`(?m)(^--\n)?^-- (check|run|warn): .*\n| +-- <(origin|fault)>$`)

func (b *builder) examples() []byte {
	var all []example
	for _, pattern := range []string{"examples/*.grips", "examples/mpl/*.mpl"} {
		paths, _ := fs.Glob(os.DirFS(b.root), pattern) // The patterns are well formed.
		for _, file := range paths {
			name, language, _ := strings.Cut(path.Base(file), ".")
			text := forTests.ReplaceAllString(strings.ReplaceAll(string(b.read(b.root, file)), "\r\n", "\n"), "")
			e := example{name, language, language == "mpl", strings.Contains(text, "--first-class"), text}
			if name == opening {
				all = slices.Insert(all, 0, e)
			} else {
				all = append(all, e)
			}
		}
	}
	data, err := json.Marshal(all)
	b.err = errors.Join(b.err, err)
	return data
}
