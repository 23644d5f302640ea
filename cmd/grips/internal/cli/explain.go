package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"example.com/grips/cmd/grips/internal/explain"
	"example.com/grips/internal/diag"
)

func explainCommand() command {
	return command{
		name: "explain", operands: "[CODE]", summary: "say what an error's code means",
		description: `Describes a code, with a failing and a mended example. Without one, lists them all.`,
		flags:       []cli.Flag{choiceFlag("language", "only the codes of this language", gripsLanguage, mplLanguage)},
		words:       codes(),
		examples: []example{
			{"grips explain no-match", "one code"},
			{"grips explain --language mpl", "all of MPL's codes"},
		},
		run: (*call).explain,
	}
}

func codes() []string {
	var all []string
	for _, entry := range explain.All() {
		all = append(all, string(entry.Code))
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (c *call) explain() error {
	isOther := func(e explain.Entry) bool {
		return c.flags.IsSet("language") && !strings.EqualFold(string(e.Language), c.flags.String("language"))
	}
	if len(c.operands) == 0 {
		return c.print(func(w io.Writer) error { return listCodes(w, slices.DeleteFunc(explain.All(), isOther)) })
	}
	if len(c.operands) > 1 {
		return c.misuse("`grips explain` takes one code")
	}
	// People paste the whole of `error[no-match]:`.
	code := strings.ToLower(strings.TrimRight(c.operands[0], "]:"))
	code = code[strings.IndexByte(code, '[')+1:]
	entries := slices.DeleteFunc(explain.Lookup(diag.Code(code)), isOther)
	if len(entries) == 0 {
		return fmt.Errorf("there is no code `%s` (`grips explain` lists them)%s", code, didYouMean(code, codes()))
	}
	return c.print(func(w io.Writer) error { return writeParagraphs(w, entries) })
}

func listCodes(w io.Writer, entries []explain.Entry) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for i, entry := range entries {
		if i == 0 || entry.Language != entries[i-1].Language {
			fmt.Fprintf(table, "%s%s:\n", strings.Repeat("\n", min(i, 1)), entry.Language)
		}
		fmt.Fprintf(table, "  %s\t%s\n", entry.Code, entry.Title)
	}
	return table.Flush()
}
