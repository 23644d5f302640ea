package driver

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"sort"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/packages"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// WriteEquations writes type equations, a statement at a time.
func (p *Program) WriteEquations(w io.Writer, function string, steps bool) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	errors := slices.DeleteFunc(slices.Clone(p.report.Diagnostics), func(d diag.Diagnostic) bool { return !d.IsError() })
	diag.Sort(errors)
	separator := ""
	for _, s := range p.resolved.Statements {
		wanted := p.wanted(s, function)
		if len(wanted) == 0 {
			continue
		}
		var out strings.Builder
		if err := p.equationsOf(&out, s, steps); err != nil {
			return err
		}
		for _, d := range wanted {
			p.outcome(&out, d, errors)
		}
		if _, err := io.WriteString(w, separator+out.String()); err != nil {
			return err
		}
		separator = "\n"
	}
	if function != "" && separator == "" {
		return fmt.Errorf("%w: %s", ErrNoSuchDefinition, function)
	}
	return nil
}

// wanted returns the definitions of a statement that WriteEquations writes.
func (p *Program) wanted(s *syntax.Statement, function string) []*syntax.Definition {
	if function == "" && p.loaded.Sources.File(s.At.Start) != p.loaded.Main().Source {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.Definitions), func(d *syntax.Definition) bool { return function != "" && d.Name.Text != function })
}

// BesideEquations returns the report without the errors that WriteEquations writes.
func (p *Program) BesideEquations(function string) diag.Report {
	var untyped []source.Span
	for _, s := range p.resolved.Statements {
		for _, d := range p.wanted(s, function) {
			if p.typing.TypeOf(d) == types.Invalid {
				untyped = append(untyped, d.At)
			}
		}
	}
	slices.SortFunc(untyped, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	report := p.report
	report.Diagnostics = slices.DeleteFunc(slices.Clone(report.Diagnostics), func(d diag.Diagnostic) bool {
		i := sort.Search(len(untyped), func(i int) bool { return untyped[i].End > d.At.Start })
		return d.IsError() && i < len(untyped) && untyped[i].Start <= d.At.Start
	})
	return report
}

func (p *Program) equationsOf(out *strings.Builder, s *syntax.Statement, steps bool) (err error) {
	defer types.WhenTooLarge(func() {
		err = source.Limitf("the equations of `%s` are too large to show: they take more than %d steps", s.Definitions[0].Name.Text, packages.MaxWork)
	})
	solver := packages.Recorder(p.typing.Store)
	if steps {
		solver = packages.New(p.typing.Store)
	}
	if p.typing.Generate(s, solver) == nil {
		return nil
	}
	solver.WriteEquations(out, p.loaded.Sources)
	if steps {
		out.WriteString("\n")
		solver.WriteSteps(out, p.loaded.Sources)
		out.WriteString("\n")
	}
	return nil
}

// outcome writes the type of a definition, or else its errors. The errors are in order of position.
func (p *Program) outcome(out *strings.Builder, d *syntax.Definition, errors []diag.Diagnostic) {
	if text := p.viewer.TypeOf(d, leastPrinted); text != "" {
		fmt.Fprintf(out, "%s : %s%s\n", d.Name.Text, text, p.viewer.Demands(d))
		return
	}
	first, _ := slices.BinarySearchFunc(errors, d.At.Start, func(e diag.Diagnostic, pos source.Pos) int { return int(e.At.Start - pos) })
	if first == len(errors) || errors[first].At.Start >= d.At.End {
		fmt.Fprintf(out, "the type of `%s` is not known, because of an error elsewhere\n", d.Name.Text)
	}
	for i := first; i < len(errors) && errors[i].At.Start < d.At.End; i++ {
		out.WriteString(excerpt.Text(p.loaded.Sources, errors[i], excerpt.Plain))
	}
}
