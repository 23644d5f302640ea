package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"example.com/grips/internal/level"
)

// A format is a form of output.
type format string

const (
	textFormat   format = "text"
	jsonFormat   format = "json"
	sarifFormat  format = "sarif"
	dotFormat    format = "dot"
	svgFormat    format = "svg"
	pngFormat    format = "png"
	dimacsFormat format = "dimacs"
)

// A valueFlag takes a value, which is one of its choices if it has any.
type valueFlag struct {
	*cli.StringFlag
	placeholder string
	choices     []string
}

func textFlag(name, placeholder, usage string) valueFlag {
	return valueFlag{StringFlag: &cli.StringFlag{Name: name, Usage: usage}, placeholder: placeholder}
}

func choiceFlag[T ~string](name, usage string, choices ...T) valueFlag {
	flag := textFlag(name, "", usage)
	for _, choice := range choices {
		flag.choices = append(flag.choices, string(choice))
	}
	flag.placeholder = strings.Join(flag.choices, "|")
	flag.Action = func(c *cli.Context, value string) error {
		if slices.Contains(flag.choices, value) {
			return nil
		}
		return usageError{c.Command.Name, fmt.Sprintf("--%s takes %s, not `%s`%s", name, flag.placeholder, value, didYouMean(value, flag.choices))}
	}
	return flag
}

func switchFlag(name, usage string) cli.Flag { return &cli.BoolFlag{Name: name, Usage: usage} }

// formatFlag takes the first format as the default.
func formatFlag(formats ...format) cli.Flag {
	flag := choiceFlag("format", fmt.Sprintf("the form of the output (default: by the extension of -o, or %s)", formats[0]), formats...)
	flag.Value = string(formats[0])
	return flag
}

func outputFlag() cli.Flag {
	flag := textFlag("output", "FILE", "write to FILE, whole or not at all")
	flag.Aliases, flag.TakesFile = []string{"o"}, true
	return flag
}

func functionFlag() cli.Flag { return textFlag("function", "NAME", "show only this definition") }

func colourFlag() cli.Flag {
	return choiceFlag("color", "colour the text (default: auto, on a terminal without NO_COLOR)", "auto", "always", "never")
}

func dialectFlags() []cli.Flag {
	return []cli.Flag{
		switchFlag("strict", "MPL: make errors of incomplete matches and other leniencies"),
		switchFlag("first-class", "MPL: the dialect in which functions are values"),
	}
}

func confirmFlag() cli.Flag {
	return switchFlag("confirm", "run a rejected program for longer, to confirm an error that it meets late")
}

func flowFlag() cli.Flag {
	return switchFlag("flow", "MPL: ask whether a value can reach a match that lacks it")
}

func languageFlag() cli.Flag {
	return choiceFlag("language", "override the files' extension", gripsLanguage, mplLanguage)
}

// withCheckFlags adds the flags of every command that checks a program.
func withCheckFlags(own ...cli.Flag) []cli.Flag {
	budget := textFlag("budget", "N", "the most steps of all rounds after the first; 0 allows none")
	runSteps := textFlag("run-steps", "N", "the most steps of a run that seeks evidence; 0 forbids runs")
	return slices.Concat(own, []cli.Flag{budget, runSteps}, levelFlags(), dialectFlags(), []cli.Flag{flowFlag(), languageFlag(), colourFlag()})
}

// number reads a flag that is a whole number, or gives 0 if it is not set.
func (c *call) number(name string, least int64) (int64, error) {
	if !c.flags.IsSet(name) {
		return 0, nil
	}
	written := c.flags.String(name)
	n, err := strconv.ParseInt(strings.ReplaceAll(written, "_", ""), 10, 64)
	if err != nil || n < least {
		return 0, c.misuse(fmt.Sprintf("--%s takes a whole number from %d, not `%s`", name, least, written))
	}
	return n, nil
}

// flagFacts are what help, completion and the man page say of a flag.
type flagFacts struct {
	name, short string
	placeholder string // empty if the flag takes no value
	usage       string
	choices     []string
	takesFile   bool
}

func describeFlag(flag cli.Flag) flagFacts {
	names := flag.Names()
	about := flagFacts{name: names[0], short: strings.Join(names[1:], "")}
	switch f := flag.(type) {
	case valueFlag:
		about.placeholder, about.usage, about.choices, about.takesFile = f.placeholder, f.Usage, f.choices, f.TakesFile
	case *cli.GenericFlag:
		about.placeholder, about.usage, about.choices = "CODE", f.Usage, level.Spellings()
	case *cli.BoolFlag:
		about.usage = f.Usage
	}
	return about
}

func (f flagFacts) spellings() []string {
	if f.short == "" {
		return []string{"--" + f.name}
	}
	return []string{"-" + f.short, "--" + f.name}
}

func (f flagFacts) synopsis() string {
	return strings.TrimSpace(strings.Join(f.spellings(), ", ") + " " + f.placeholder)
}
