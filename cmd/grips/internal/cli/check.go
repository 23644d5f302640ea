package cli

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/explain"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/parallel"
)

func checkCommand() command {
	return command{
		name: "check", operands: "PATH...", summary: "prove that a program cannot go wrong, or show how it can",
		description: `An accepted Grips program never fails with no-match, bad-message, not-a-future or
bad-operand. Each error shows the path from where the bad value is built to where
it fails. For MPL, the verdict is that of type inference.`,
		flags: withCheckFlags(
			formatFlag(textFormat, jsonFormat, sarifFormat), outputFlag(),
			switchFlag("each", "check every file as a program of its own, in parallel"),
			confirmFlag(),
			switchFlag("trace", "tell standard error what each round finds, and why it was planned"),
		),
		examples: []example{
			{"grips check main.grips lib", "check a file and a folder as one program"},
			{"grips check --each examples", "check each file by itself"},
			{"grips check --warn possible src", "fail only on what a run really meets"},
			{"grips check --flow server.mpl", "type an MPL program, and follow its values"},
			{"grips check src --format sarif -o grips.sarif", "for code scanning in CI"},
		},
		run: (*call).checkAll,
	}
}

func (c *call) checkAll() error {
	options, err := c.checkOptions()
	if err != nil {
		return err
	}
	inputs, err := c.inputs(c.operands, anyLanguage)
	if err != nil {
		return err
	}
	out, err := c.output(inputs...)
	if err != nil {
		return err
	}
	c.remarkOnStrict(inputs...)
	options.needsNoViews = true
	if c.flags.Bool("trace") {
		if len(inputs) > 1 {
			return c.misuse("--trace follows one program, and these paths name several")
		}
		c.progress.stop()
		trace := func(round check.Round) { fmt.Fprint(c.Err, render.Round(round)) }
		options.grips.Trace, options.mpl.Trace = trace, trace
	}
	var verdict render.Verdict
	for i, result := range c.checkInParallel(inputs, options) {
		if result.err != nil {
			c.complain(result.err)
			verdict.Refusals = append(verdict.Refusals, result.err.Error())
			continue
		}
		if err := out.spare(result.report.Sources); err != nil {
			return err
		}
		files, language := len(inputs[i].paths), explain.MPL
		if inputs[i].language == gripsLanguage {
			files, language = len(result.report.Sources.Files())-1, explain.Grips // with those of units, and without the prelude
		}
		verdict.Languages = append(verdict.Languages, language)
		verdict.Reports, verdict.Files = append(verdict.Reports, result.report), verdict.Files+files
	}
	if len(verdict.Reports) == 0 {
		return errRefused
	}
	switch err := out.write(func(w io.Writer) error { return c.writeVerdict(w, verdict, out) }); {
	case err != nil:
		return err
	case len(verdict.Refusals) > 0:
		return errRefused
	case !verdict.OK():
		return errRejected
	}
	return nil
}

func (c *call) writeVerdict(w io.Writer, verdict render.Verdict, out output) error {
	switch out.format {
	case jsonFormat:
		return verdict.WriteJSON(w)
	case sarifFormat:
		return verdict.WriteSARIF(w, render.Tool{Version: version(), Folder: workingFolder(), Saved: c.saved})
	default:
		return verdict.WriteText(w, out.style())
	}
}

// saved reads a file again, unless it is a pipe or a device, which would wait.
func (c *call) saved(name string) []byte {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	data, _ := c.readFile(name)
	return data
}

// workingFolder is empty if it has been removed.
func workingFolder() string {
	folder, _ := os.Getwd()
	return folder
}

// An attempt is the report on one program, or the reason why there is none.
type attempt struct {
	report diag.Report
	err    error
}

// checkInParallel keeps only the reports, so that the memory of one check is free for the next.
func (c *call) checkInParallel(inputs []input, options checkOptions) []attempt {
	defer c.progress.stop()
	c.progress.atProgram(0, len(inputs))
	attempts := make([]attempt, len(inputs))
	var done atomic.Int64
	parallel.For(len(inputs), func(i int) {
		if c.ctx.Err() != nil {
			return
		}
		checked, err := c.check(inputs[i], options)
		attempts[i] = attempt{checked.report, err}
		c.progress.atProgram(int(done.Add(1)), len(inputs))
	})
	return attempts
}
