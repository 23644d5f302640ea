package cli

import (
	"fmt"
	"strings"
)

func manCommand() command {
	return command{
		name: "man", summary: "print the manual page",
		description: `Prints this help, for all commands, as a page for man.`,
		examples: []example{
			{"grips man | man -l -", "read it"},
			{"grips man > ~/.local/share/man/man1/grips.1", "install it"},
		},
		run: (*call).man,
	}
}

func (c *call) man() error {
	if len(c.operands) > 0 {
		return c.misuse("`grips man` takes no operands; one page describes all commands")
	}
	return c.print(verbatim(manPage(commands())))
}

var environment = []struct{ name, effect string }{
	{"NO_COLOR", "If it is not empty, text has no colour unless --color always is given."},
	{"PATH", "Where dot and grips-svg are sought, which turn graphs into SVG and PNG."},
	{"GOGC, GOMEMLIMIT", "If either is set, grips leaves Go's garbage collector as they say."},
}

var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "~", `\(ti`, "\n.", "\n\\&.")

func roff(text string) string { return `\&` + roffEscapes.Replace(text) }

// manPage is ours because that of urfave/cli shows every flag's value as "", and has no exit statuses or examples.
func manPage(all []command) string {
	var out strings.Builder
	item := func(term, meaning string) { fmt.Fprintf(&out, ".TP\n\\fB%s\\fR\n%s\n", roff(term), roff(meaning)) }
	examples := func(all []example) {
		for _, e := range all {
			fmt.Fprintf(&out, ".TP\n$ %s\n%s\n", roff(e.line), roff(e.purpose))
		}
	}
	fmt.Fprintf(&out, ".TH GRIPS 1 \"\" \"grips %s\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\ngrips \\- %s\n", version(), roffEscapes.Replace(summary))
	fmt.Fprintf(&out, ".SH SYNOPSIS\n\\fBgrips\\fR COMMAND [FLAG...] PATH...\n.SH DESCRIPTION\n%s\n.SH COMMANDS\n", roff(description))
	for _, c := range all {
		fmt.Fprintf(&out, ".SS %s\n%s.\n%s\n", roff(c.synopsis()), roff(strings.ToUpper(c.summary[:1])+c.summary[1:]), roff(c.description))
		for _, flag := range c.flags {
			about := describeFlag(flag)
			item(about.synopsis(), about.usage)
		}
		examples(c.examples)
	}
	out.WriteString(".SH EXIT STATUS\n")
	for _, s := range statusMeanings {
		item(fmt.Sprint(s.status), s.meaning)
	}
	out.WriteString(".SH ENVIRONMENT\n")
	for _, variable := range environment {
		item(variable.name, variable.effect)
	}
	out.WriteString(".SH EXAMPLES\n")
	examples(mainExamples)
	return out.String() + ".SH SEE ALSO\n.BR dot (1)\n"
}
