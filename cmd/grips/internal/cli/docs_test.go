package cli_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/grips/cmd/grips/internal/cli"
)

// A block of a page that starts with `$ grips …` shows what that command prints in the project's root.
var transcript = regexp.MustCompile("(?s)```console\n\\$ grips ([^\n]*)\n(.*?)```")

func TestThePagesQuoteRealOutput(t *testing.T) {
	t.Chdir("../../../..")
	pages, _ := filepath.Glob("docs/*.md")
	quoted := 0
	for _, page := range append(pages, "README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range transcript.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r\n", "\n"), -1) {
			var out strings.Builder
			cli.Main(t.Context(), strings.Fields(block[1]), cli.Streams{Out: &out, Err: &out})
			if quoted++; out.String() != block[2] {
				t.Errorf("%s shows other output of `grips %s` than\n%s", page, block[1], &out)
			}
		}
	}
	if quoted < 5 {
		t.Errorf("found only %d quoted commands", quoted)
	}
}
