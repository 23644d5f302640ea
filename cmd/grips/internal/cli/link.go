package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/support/prose"
	"example.com/grips/internal/unit"
)

// mostUndefined is how many names one line can list.
const mostUndefined = 8

func linkCommand() command {
	return command{
		name: "link", operands: "-o FILE.gripsu PATH...", summary: "save Grips files as a unit, which later checks need not prove again",
		description: `Every command takes a unit among its paths, and treats it as the files that it holds,
which may be gone by then. They may use names that the rest of a program will
define. Linking units joins them into one.`,
		flags: []cli.Flag{outputFlag(), colourFlag()},
		examples: []example{
			{"grips link -o lib.gripsu lib", "save a folder"},
			{"grips check lib.gripsu main.grips", "check a program that uses it"},
			{"grips link -o all.gripsu lib.gripsu more.gripsu", "join two units"},
		},
		run: (*call).link,
	}
}

func (c *call) link() error {
	switch path := c.flags.String("output"); {
	case path == "-" && isTerminal(c.Out):
		return c.misuse("a unit is not for a terminal; name a file, as in `-o lib.gripsu`")
	case path != "-" && !unit.HasExtension(path):
		return c.misuse("name the unit with a file that ends in " + unit.Extension + ", as in `-o lib.gripsu`")
	}
	in, files, err := c.gripsFiles()
	if err != nil {
		return err
	}
	out, err := c.output(in)
	if err != nil {
		return err
	}
	c.progress.start()
	linked, err := check.Link(c.ctx, check.Options{Progress: c.progress.atStep}, files...)
	c.progress.stop()
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		return c.reject(opaque.Open(refusal).Report)
	} else if err != nil {
		return err
	}
	if err := out.write(verbatim(string(linked.Data))); err != nil {
		return err
	}
	fmt.Fprintln(c.Err, source.Printable(describeUnit(linked, out.path)))
	return nil
}

func describeUnit(linked *check.Unit, path string) string {
	text := fmt.Sprintf("linked %s into %s", prose.Count(len(linked.Files), "file"), path)
	if names := linked.Undefined; len(names) > 0 {
		text += "; a program must define `" + strings.Join(names[:min(len(names), mostUndefined)], "`, `") + "`"
		if len(names) > mostUndefined {
			text += fmt.Sprintf(" and %d more", len(names)-mostUndefined)
		}
	}
	if !linked.IsProved {
		text += "; it is not proved safe by itself, so each check will read all of it"
	}
	return text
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
