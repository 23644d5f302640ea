package check_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
)

var expectation = regexp.MustCompile(`-- (error|step) (.*)`)

// Each program in the file is ended by a line `---`. A line with an error says `-- error CODE`, and then any texts of
// its message or hint in "quotes"; no other line may have one. Where lines say `-- step`, they are all the lines of the
// first error's path, each with a text of one of its steps.
func TestSnippets(t *testing.T) {
	file, err := os.ReadFile("testdata/snippets.grips")
	if err != nil {
		t.Fatal(err)
	}
	for source := range strings.SplitSeq(string(file), "\n---\n") {
		errs := withSeverity(checkSource(t, check.Options{}, source).Diagnostics(), diagnostic.Error)
		if problem := compare(source, errs); problem != "" {
			t.Errorf("%s\n%s\ngot %+v", source, problem, errs)
		}
	}
}

var quoted = regexp.MustCompile(`"([^"]*)"`)

func compare(source string, errs []diagnostic.Diagnostic) string {
	wanted, stepLines := 0, map[int]bool{}
	for i, line := range strings.Split(source, "\n") {
		found := expectation.FindStringSubmatch(line)
		if found == nil {
			continue
		}
		says := func(text string) bool {
			return !slices.ContainsFunc(quoted.FindAllStringSubmatch(found[2], -1), func(part []string) bool { return !strings.Contains(text, part[1]) })
		}
		isMet := false
		if stepLines[i+1] = true; found[1] == "error" {
			wanted++
			isMet = slices.ContainsFunc(errs, func(d diagnostic.Diagnostic) bool {
				return d.Line == i+1 && string(d.Code) == strings.Fields(found[2])[0] && says(fmt.Sprint(d.Message, d.Hint, d.Notes))
			})
		} else if len(errs) > 0 {
			isMet = slices.ContainsFunc(errs[0].Path, func(step diagnostic.Step) bool { return step.Line == i+1 && says(step.Note) })
		}
		if !isMet {
			return fmt.Sprintf("line %d is not as it says", i+1)
		}
	}
	if len(errs) != wanted {
		return fmt.Sprintf("want %d errors", wanted)
	}
	if strings.Contains(source, "-- step") && slices.ContainsFunc(errs[0].Path, func(step diagnostic.Step) bool { return !stepLines[step.Line] }) {
		return "the path has a step on another line"
	}
	return ""
}
