package cli

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"example.com/grips/cmd/grips/internal/graphviz"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/viz"
)

// A view is a checked program, with the output of a command that shows something of it.
type view struct {
	program
	output
	function string // what --function selects, or empty
}

// view checks the one program that the paths name, and tells its diagnostics. It fails if the program did not load.
func (c *call) view(paths []string, wanted language) (view, error) {
	v, err := c.viewOfAny(paths, wanted)
	if err == nil && !v.isLoaded() {
		err = errRejected
	}
	return v, err
}

func (c *call) viewOfAny(paths []string, wanted language) (v view, err error) {
	options, err := c.checkOptions()
	if err != nil {
		return v, err
	}
	in, err := c.oneInput(paths, wanted)
	if err != nil {
		return v, err
	}
	if wanted == mplLanguage && in.language != wanted {
		return v, c.misuse(fmt.Sprintf("%s is Grips, and `grips %s` is for MPL only", shownName(in.paths[0]), c.command.name))
	}
	if v.output, err = c.output(in); err != nil {
		return v, err
	}
	c.remarkOnStrict(in)
	if v.program, err = c.check(in, options); err != nil {
		return v, err
	}
	c.progress.stop()
	v.function = norm.NFC.String(c.flags.String("function"))
	if c.command.showsErrors && v.stream != nil && v.isLoaded() {
		c.tell(opaque.Open(v.mpl).BesideEquations(v.function))
	} else {
		c.tell(v.report)
	}
	return v, v.spare(v.report.Sources)
}

// unreadMPL are the errors after which part of an MPL program is missing.
var unreadMPL = []diag.Code{diag.Syntax, mplinfo.ModuleUnreadable, mplinfo.ModuleCycle, mplinfo.Unbound}

func (p program) isLoaded() bool {
	if p.grips != nil {
		return p.flow() != nil
	}
	return !slices.ContainsFunc(p.report.Diagnostics, func(d diag.Diagnostic) bool { return d.IsError() && slices.Contains(unreadMPL, d.Code) })
}

// undefined is the refusal of a --function that names nothing.
func (v view) undefined(kind string, names []string) error {
	return fmt.Errorf("the program has no %s `%s`%s", kind, v.function, didYouMean(v.function, names))
}

// undefinedGlobal returns nil unless --function names no global of a Grips program or of the prelude.
func (v view) undefinedGlobal() error {
	var names []string
	if v.function == "" {
		return nil
	}
	for _, global := range opaque.Open(v.flow()).Flow.Automata.Core.Globals {
		names = append(names, global.Name.Text)
	}
	if slices.Contains(names, v.function) {
		return nil
	}
	return v.undefined("global", names)
}

// draw writes a graph as DOT, SVG or PNG.
func (v view) draw(graph *viz.Graph) error {
	if v.format == dotFormat {
		return v.write(graph.WriteDOT)
	}
	picture, err := graphviz.Render(v.call.ctx, graph, graphviz.Format(v.format))
	if errors.Is(err, source.ErrLimit) {
		return v.tooLarge(err, dotFormat)
	} else if err != nil {
		return err
	}
	return v.write(verbatim(string(picture)))
}

func (v view) tooLarge(err error, instead format) error {
	if v.function != "" {
		return fmt.Errorf("%w; `--format %s` lays nothing out", err, instead)
	}
	return fmt.Errorf("%w; choose one definition with `--function NAME`, or use `--format %s`", err, instead)
}
