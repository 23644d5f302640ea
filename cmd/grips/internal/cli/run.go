package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

// mostMegabytes keeps --max-memory from overflowing when it is turned into bytes.
const mostMegabytes = 1 << 40

func runCommand() command {
	return command{
		name: "run", operands: "PATH...", summary: "run a program",
		description: `Grips: prints the value of the main process, or of the global main, as source would
spell it. The program is not checked first.

MPL: checks the types and starts the process run. Its consoles and terminals print
to standard output and read lines from standard input.

A fault goes to standard error, with its position.`,
		flags: slices.Concat([]cli.Flag{
			expressionFlag(),
			textFlag("max-steps", "N", fmt.Sprintf("stop after N steps (default: %d)", grips.DefaultMaxSteps)),
			textFlag("max-memory", "MB", fmt.Sprintf("stop when more than this is alive (default: %d)", grips.DefaultMaxMemory>>20)),
			textFlag("seed", "N", "pick a random schedule, the same for the same N"),
		}, dialectFlags(), []cli.Flag{languageFlag(), colourFlag()}),
		examples: []example{
			{"grips run main.grips lib", "run a program of several files"},
			{"grips run -e 'ages []' people.grips", "run one call, such as the witness of an error"},
			{"echo 'main = 6 * 7' | grips run -", "run standard input"},
			{"grips run --seed 7 chat.mpl", "run an MPL program, with other winners of its races"},
		},
		run: (*call).run,
	}
}

func expressionFlag() cli.Flag {
	flag := textFlag("expression", "EXPRESSION", "Grips: run this in place of main, among the program's globals")
	flag.Aliases = []string{"e"}
	return flag
}

func (c *call) run() error {
	steps, badSteps := c.number("max-steps", 1)
	megabytes, badMemory := c.number("max-memory", 1)
	seed, badSeed := c.number("seed", 0)
	if err := cmp.Or(badSteps, badMemory, badSeed); err != nil {
		return err
	}
	in, err := c.oneInput(c.operands, gripsLanguage)
	if err != nil {
		return err
	}
	options := grips.RunOptions{MaxSteps: steps, MaxMemory: min(megabytes, mostMegabytes) << 20, Seed: uint64(seed)}
	if in.language == mplLanguage {
		return c.runMPL(in, options)
	}
	loaded, err := c.load(in)
	if err != nil {
		return err
	}
	outcome, err := loaded.Run(c.ctx, options)
	if err != nil {
		return err
	}
	if !opaque.Open(outcome).Report.OK() {
		fault, err := check.Explain(c.ctx, loaded, outcome)
		if err != nil {
			return err
		}
		return c.reject(opaque.Open(fault).Report)
	}
	return c.print(verbatim(source.Printable(outcome.Result()) + "\n"))
}

func (c *call) runMPL(in input, limits grips.RunOptions) error {
	if c.flags.IsSet("expression") {
		return c.misuse(shownName(in.paths[0]) + " is MPL, and --expression is for Grips only")
	}
	checked, err := c.check(in, checkOptions{mpl: mpl.Options{Strict: c.flags.Bool("strict"), FirstClass: c.flags.Bool("first-class")}})
	if c.progress.stop(); err != nil {
		return err
	}
	if !checked.report.OK() {
		return c.reject(checked.report)
	}
	options := mpl.RunOptions{Input: c.In, Output: c.Out, MaxSteps: limits.MaxSteps, MaxMemory: limits.MaxMemory, Seed: limits.Seed}
	if typed, ok := c.In.(io.Writer); ok && isTerminal(typed) {
		options.Prompts = c.Err
	}
	outcome, err := checked.mpl.Run(c.ctx, options)
	if err == nil && !opaque.Open(outcome).OK() {
		return c.reject(opaque.Open(outcome))
	}
	return err
}

func (c *call) load(in input) (*grips.Program, error) {
	files, err := c.read(in)
	if err != nil {
		return nil, err
	}
	loaded, err := grips.Load(files...)
	if err == nil && c.flags.IsSet("expression") {
		loaded, err = loaded.WithEntry(c.flags.String("expression"))
	}
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		return nil, c.reject(opaque.Open(refusal).Report)
	}
	return loaded, err
}

// reject ends a command other than check with the errors of its program.
func (c *call) reject(report diag.Report) error {
	c.tell(report)
	return errRejected
}

// tell writes diagnostics to standard error.
func (c *call) tell(report diag.Report) {
	fmt.Fprint(c.Err, render.Listing(c.style(c.Err), report))
}
