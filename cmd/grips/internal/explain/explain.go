// Package explain says what each code of a diagnostic means, with a failing and a mended example.
package explain

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
)

// A Language is spelled as people write it.
type Language string

// The two languages.
const (
	Grips Language = "Grips"
	MPL   Language = "MPL"
)

// An Entry explains one code of one language.
type Entry struct {
	Language Language
	mplinfo.Explanation
}

// All returns the entries of Grips and then those of MPL, each in the order of the stages that give them.
func All() []Entry {
	var all []Entry
	for _, explanation := range ofGrips {
		all = append(all, Entry{Grips, explanation})
	}
	for _, explanation := range mplinfo.Explanations {
		all = append(all, Entry{MPL, explanation})
	}
	return all
}

// Lookup returns the entries of a code: two if both languages have it.
func Lookup(code diag.Code) []Entry {
	return slices.DeleteFunc(All(), func(e Entry) bool { return e.Code != code })
}

const textWidth = 80

// String returns the entry for a terminal, ending in a newline.
func (e Entry) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s (%s): %s\n\n%s\n", e.Code, e.Language, e.Title, wrap(e.Text))
	for _, example := range e.examples() {
		fmt.Fprintf(&out, "\n%s:\n\n", example.caption)
		for line := range strings.Lines(example.text) {
			fmt.Fprintln(&out, strings.TrimRight("    "+line, " \n"))
		}
	}
	return out.String()
}

// Markdown returns the entry without its title.
func (e Entry) Markdown() string {
	text := e.Text + "\n"
	for _, example := range e.examples() {
		text += fmt.Sprintf("\n%s:\n\n```\n%s\n```\n", example.caption, example.text)
	}
	return text
}

type example struct{ caption, text string }

func (e Entry) examples() []example {
	all := []example{{"Failing", e.Failing}, {"Mended", e.Mended}}
	for _, name := range slices.Sorted(maps.Keys(e.Files)) {
		all = append(all, example{"With the file " + name, e.Files[name]})
	}
	for i := range all {
		all[i].text = strings.Trim(all[i].text, "\n")
	}
	return all
}

func wrap(paragraph string) string {
	lines := []string{""}
	for word := range strings.FieldsSeq(paragraph) {
		if last := &lines[len(lines)-1]; *last == "" || utf8.RuneCountInString(*last+word) < textWidth {
			*last = strings.TrimPrefix(*last+" "+word, " ")
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
