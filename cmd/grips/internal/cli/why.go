package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/unit"
)

func whyCommand() command {
	return command{
		name: "why", operands: "FILE:LINE:COLUMN [PATH...]", summary: "list what can reach an expression, and how",
		description: `Takes the innermost expression or name at that place, in a program with or without
flow errors. Lines and columns count from 1. The paths name the rest of the
program. For MPL, it implies --flow.`,
		flags: withCheckFlags(formatFlag(textFormat, jsonFormat), outputFlag()),
		examples: []example{
			{"grips why main.grips:4:11", "in a program of one file"},
			{"grips why src/parse.grips:20:7 src", "in a program that fills a folder"},
		},
		needsFlow: true,
		run:       (*call).why,
	}
}

func (c *call) why() error {
	if len(c.operands) == 0 {
		return c.misuse("no place was given; name one as FILE:LINE:COLUMN")
	}
	place, ok := parsePlace(c.operands[0])
	if !ok {
		return c.misuse(fmt.Sprintf("`%s` is not a place; write FILE:LINE:COLUMN, with both numbers from 1", c.operands[0]))
	}
	if info, err := os.Stat(place.File); err == nil && info.IsDir() {
		return c.misuse(fmt.Sprintf("%s is a folder; a place is in a file", place.File))
	}
	v, err := c.view(c.programOfPlace(place.File, c.operands[1:]), cmp.Or(language(c.flags.String("language")), languageOf(place.File)))
	if err != nil {
		return err
	}
	if v.flow() == nil {
		return errRejected
	}
	place.File = v.nameOf(place.File)
	reaching, err := opaque.Open(v.flow()).Flow.Why(c.ctx, place)
	if err != nil {
		return err
	}
	if v.format == jsonFormat {
		return v.write(func(w io.Writer) error { return render.JSON(w, reaching.Resolve(v.report.Sources)) })
	}
	return v.write(verbatim(render.Reaching(v.report.Sources, reaching, v.style())))
}

// parsePlace reads from the right, since a file's name may hold colons. It allows the one that ends a compiler's place.
func parsePlace(written string) (diagnostic.Location, bool) {
	parts := strings.Split(strings.TrimSuffix(written, ":"), ":")
	if len(parts) < 3 {
		return diagnostic.Location{}, false
	}
	line, badLine := strconv.Atoi(parts[len(parts)-2])
	column, badColumn := strconv.Atoi(parts[len(parts)-1])
	place := diagnostic.Location{File: strings.Join(parts[:len(parts)-2], ":"), Line: line, Column: column}
	return place, badLine == nil && badColumn == nil && min(line, column) > 0 && place.File != ""
}

// programOfPlace adds the file to the paths, unless they name a unit that holds it, or an MPL program, which has to include it.
func (c *call) programOfPlace(file string, paths []string) []string {
	if len(paths) == 1 && languageOf(paths[0]) == mplLanguage || slices.ContainsFunc(paths, func(path string) bool { return c.holds(path, file) }) {
		return paths
	}
	return append(slices.Clone(paths), file)
}

// holds reports whether a path names a unit with a file. Whatever is wrong with it is told when the program is read.
func (c *call) holds(path, file string) bool {
	if !unit.HasExtension(path) {
		return false
	}
	data, _ := c.readFile(path)
	held, _ := unit.Decode(data)
	return slices.ContainsFunc(held.Files, func(f digest.Saved) bool { return identity(f.Name) == identity(file) })
}

// nameOf returns the name under which the program knows a file.
func (p program) nameOf(path string) string {
	wanted := identity(path)
	for _, file := range p.report.Sources.Files() {
		if !file.Builtin && identity(file.Name) == wanted {
			return file.Name
		}
	}
	return shownName(path)
}
