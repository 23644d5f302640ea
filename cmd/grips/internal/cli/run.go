package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// mostMegabytes keeps --max-memory from overflowing when it is turned into bytes.
const mostMegabytes = 1 << 40

func runCommand() command {
	return command{
		name: "run", operands: "PATH...", summary: "run a Grips program, without checking it",
		description: `Prints the value of the main process, or of the global main, as source would spell
it. A fault goes to standard error, with its position.`,
		flags: []cli.Flag{
			expressionFlag(),
			textFlag("max-steps", "N", fmt.Sprintf("stop after N steps (default: %d)", grips.DefaultMaxSteps)),
			textFlag("max-memory", "MB", fmt.Sprintf("stop when more than this is alive (default: %d)", grips.DefaultMaxMemory>>20)),
			textFlag("seed", "N", "pick a random schedule, the same for the same N"),
			languageFlag(), colourFlag(),
		},
		examples: []example{
			{"grips run main.grips lib", "run a program of several files"},
			{"grips run -e 'ages []' people.grips", "run one call, such as the witness of an error"},
			{"echo 'main = 6 * 7' | grips run -", "run standard input"},
		},
		run: (*call).run,
	}
}

func expressionFlag() cli.Flag {
	flag := textFlag("expression", "EXPRESSION", "run this in place of main, among the program's globals")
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
	loaded, err := c.load()
	if err != nil {
		return err
	}
	outcome, err := loaded.Run(c.ctx, grips.RunOptions{MaxSteps: steps, MaxMemory: min(megabytes, mostMegabytes) << 20, Seed: uint64(seed)})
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

// gripsFiles reads the one program of a command that is not for MPL.
func (c *call) gripsFiles() (input, []grips.File, error) {
	in, err := c.oneInput(c.operands, gripsLanguage)
	if err != nil {
		return in, nil, err
	}
	if in.language != gripsLanguage {
		return in, nil, c.misuse(fmt.Sprintf("%s is MPL, and `grips %s` is for Grips only", shownName(in.paths[0]), c.command.name))
	}
	files, err := c.read(in)
	return in, files, err
}

func (c *call) load() (*grips.Program, error) {
	_, files, err := c.gripsFiles()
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
