package cli

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// A command is described once, for the parser, the help, the completion scripts and the man page.
type command struct {
	name        string
	operands    string // as the synopsis shows them
	summary     string
	description string
	flags       []cli.Flag
	words       []string // the operands to complete, if they are not files
	examples    []example
	needsFlow   bool // of an MPL program, as if --flow were given
	showsErrors bool // among its equations, so that they need not go to standard error too
	run         func(*call) error
}

type example struct{ line, purpose string }

func commands() []command {
	return []command{
		checkCommand(), runCommand(), typesCommand(), automatonCommand(), implicationsCommand(), traceCommand(), whyCommand(),
		reportCommand(), linkCommand(), equationsCommand(), explainCommand(), lspCommand(), completionCommand(), manCommand(),
	}
}

const (
	summary     = "find the value that can break a Grips or MPL program, and show how it gets there"
	description = `A PATH is a file, a folder (its .grips and .mpl files, recursively), a unit
(.gripsu) or - for standard input. The Grips files and units of one call are one
program. An MPL file is a program of its own, with what it includes. Flags may
stand before or after paths.`
)

var mainExamples = []example{
	{"grips check src", "check a folder as one program"},
	{"grips run main.grips", "run a program"},
	{"grips trace -o error.svg main.grips", "draw the path of each error"},
	{"grips explain no-match", "learn what an error means"},
}

var statusMeanings = []struct {
	status  Status
	meaning string
}{
	{OK, "accepted (warnings allowed), or the run gave a result, or the view was written"},
	{Rejected, "the program has an error, or the run ended in a fault"},
	{Refused, "wrong usage, an unreadable file, nothing to run, or past a limit"},
}

func (v *invocation) app(all []command) *cli.App {
	app := &cli.App{
		Name: "grips", HelpName: "grips", Usage: summary, Description: description, Version: version(),
		Reader: v.In, Writer: v.Out, ErrWriter: v.Err,
		HideHelpCommand: true, CustomAppHelpTemplate: appHelp(),
		ExitErrHandler: func(*cli.Context, error) {},
	}
	for _, c := range all {
		app.Commands = append(app.Commands, &cli.Command{
			Name: c.name, Usage: c.summary, UsageText: c.synopsis(), Description: c.description, Flags: c.flags,
			HideHelpCommand: true, CustomHelpTemplate: c.help(),
			OnUsageError: func(_ *cli.Context, err error, _ bool) error { return usageError{c.name, err.Error()} },
			Action: func(flags *cli.Context) error {
				return c.run(&call{invocation: v, command: c, ctx: flags.Context, flags: flags, operands: flags.Args().Slice()})
			},
		})
	}
	return app
}

func (c command) synopsis() string {
	words := "grips " + c.name
	if len(c.flags) > 0 {
		words += " [FLAG...]"
	}
	return strings.TrimSpace(words + " " + c.operands)
}

func appHelp() string {
	var out strings.Builder
	out.WriteString("grips: {{.Usage}}\n\nUsage:\n  grips COMMAND [FLAG...] PATH...\n\n{{.Description}}\n\nCommands:\n")
	out.WriteString("{{range .VisibleCommands}}  {{.Name}}\t{{.Usage}}\n{{end}}")
	out.WriteString(exampleHelp(mainExamples) + "\nExit status:\n")
	for _, s := range statusMeanings {
		fmt.Fprintf(&out, "  %d\t%s\n", s.status, s.meaning)
	}
	return out.String() + "\n`grips COMMAND --help` describes a command, and `grips --version` prints the version.\n"
}

func (c command) help() string {
	var out strings.Builder
	out.WriteString("grips {{.Name}}: {{.Usage}}\n\nUsage:\n  {{.UsageText}}\n\n{{.Description}}\n")
	if len(c.flags) > 0 {
		out.WriteString("\nFlags:\n")
	}
	for _, flag := range c.flags {
		about := describeFlag(flag)
		fmt.Fprintf(&out, "  %s\t%s\n", about.synopsis(), about.usage)
	}
	return out.String() + exampleHelp(c.examples)
}

func exampleHelp(examples []example) string {
	text := "\nExamples:\n"
	for _, e := range examples {
		text += fmt.Sprintf("  %s\t%s\n", e.line, e.purpose)
	}
	return text
}
