package cli

import (
	"io"

	"example.com/grips/cmd/grips/internal/report"
)

func reportCommand() command {
	return command{
		name: "report", operands: "PATH...", summary: "write one HTML page to explore a program",
		description: `The page works offline. It shows the source, each error's path as arrows over it,
what reaches any expression, and each definition's type and automaton.`,
		flags:    withCheckFlags(outputFlag(), confirmFlag()),
		examples: []example{{"grips report -o report.html src", "then open report.html in a browser"}},
		run:      (*call).report,
	}
}

func (c *call) report() error {
	if !c.flags.IsSet("output") && isTerminal(c.Out) {
		return c.misuse("a page is not for a terminal; name a file, as in `-o report.html`")
	}
	v, err := c.viewOfAny(c.operands, anyLanguage)
	if err != nil {
		return err
	}
	err = v.write(func(w io.Writer) error {
		if v.mpl != nil {
			return report.MPL(c.ctx, w, v.mpl)
		}
		return report.Grips(c.ctx, w, v.grips)
	})
	if err == nil && !v.isLoaded() {
		return errRejected
	}
	return err
}
