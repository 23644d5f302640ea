package cli_test

import (
	"os"
	"strings"
	"testing"

	"example.com/grips/cmd/grips/internal/cli"
)

func TestTheREADMEShowsTheRealError(t *testing.T) {
	t.Chdir("../../../..")
	readme, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	cli.Main(t.Context(), []string{"check", "examples/reply_bad.grips"}, cli.Streams{Out: &out, Err: &out})
	if !strings.Contains(out.String(), "how it gets here") || !strings.Contains(string(readme), out.String()) {
		t.Errorf("the README does not show\n%s", &out)
	}
}
