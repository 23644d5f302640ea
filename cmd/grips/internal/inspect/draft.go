package inspect

import (
	"context"
	"errors"
	"io/fs"
	"slices"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

// A Draft is a program after the quick first stage of a check: it has its names.
type Draft struct {
	*Program
	// Finish runs the flow analysis. It is nil if there is none to run.
	Finish func(context.Context) (*Program, error)
	// Reread reads other clean texts in the same dialect, with no look at the disk and with a quick flow analysis.
	// The first is the main file of MPL.
	Reread func(files ...grips.File) (Draft, error)
}

// quickly bounds the analysis of a text that is only being tried out.
var quickly = check.Options{Budget: 300_000, RunSteps: 20_000}

// ReadGrips fails only if a file is not text, or past a limit.
func ReadGrips(options check.Options, files ...grips.File) (Draft, error) {
	d := Draft{Reread: func(files ...grips.File) (Draft, error) { return ReadGrips(quickly, files...) }}
	program, err := grips.Load(files...)
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		d.Program = OfUncheckedGrips(opaque.Open(refusal).Report, opaque.Open(refusal).Language)
		d.Finish = func(ctx context.Context) (*Program, error) { return inspected(check.Files(ctx, options, files...)) }
		return d, nil
	}
	if err != nil {
		return Draft{}, err
	}
	d.Program = OfUncheckedGrips(diag.Report{Sources: opaque.Open(program).Sources}, opaque.Open(program).Language)
	d.Finish = func(ctx context.Context) (*Program, error) { return inspected(check.Program(ctx, options, program)) }
	return d, nil
}

func inspected(result *check.Result, err error) (*Program, error) {
	if err != nil {
		return nil, err
	}
	return OfGrips(result), nil
}

// ReadMPL fails only if the main file is not text, or any file is past a limit.
func ReadMPL(options mpl.Options, main grips.File) (Draft, error) {
	run := func(ctx context.Context, options mpl.Options) (*Program, error) {
		result, err := mpl.CheckContext(ctx, main.Name, main.Data, options)
		if err != nil {
			return nil, err
		}
		return OfMPL(result), nil
	}
	typing := options
	typing.Flow = false
	typed, err := run(context.Background(), typing) // Typing is quick, and cannot be stopped.
	d := Draft{Program: typed, Reread: func(files ...grips.File) (Draft, error) {
		again := typing
		again.ReadFile = func(path string) ([]byte, error) {
			if i := slices.IndexFunc(files, func(f grips.File) bool { return f.Name == path }); i >= 0 {
				return files[i].Data, nil
			}
			return nil, fs.ErrNotExist
		}
		return ReadMPL(again, files[0])
	}}
	if options.Flow {
		d.Finish = func(ctx context.Context) (*Program, error) { return run(ctx, options) }
	}
	return d, err
}
