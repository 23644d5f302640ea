package check

import (
	"context"
	"errors"
	"slices"

	"example.com/grips/grips"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/unit"
)

// A Unit is files that are saved together, with what can be proved of them before the rest of a program is known.
// Its Data can be given as a grips.File wherever those files could.
type Unit struct {
	Data []byte
	// Files are the names of those that it holds.
	Files []string
	// Undefined are the names that they use and do not define, in order.
	Undefined []string
	// IsProved says that a check has found the files safe by themselves. Only then does the unit save later checks work.
	IsProved bool
}

// Link makes a unit of source files and other units. Faults do not stop it, since they are the whole program's. It
// fails as grips.Load does, but that a name need not be defined; or if the context is done. It makes no runs, and
// takes no account of levels.
func Link(ctx context.Context, options Options, files ...grips.File) (*Unit, error) {
	read, err := grips.Read(files...)
	if err != nil {
		return nil, err
	}
	sources := opaque.Open(read)
	program, problems, err := sources.Load(nil, true)
	if err != nil {
		return nil, err
	}
	if len(problems) > 0 {
		return nil, opaque.Seal[grips.LoadError](core.Refusal{Report: diag.Report{Sources: sources.Set, Diagnostics: problems}})
	}
	saved, linked := unit.Unit{Files: sources.Saved}, &Unit{Undefined: undefinedIn(program)}
	result, err := drive(ctx, Options{Budget: options.Budget, Progress: options.Progress, Trace: options.Trace, RunSteps: NoRun}, program)
	if err != nil && !errors.Is(err, source.ErrLimit) {
		return nil, err
	}
	if linked.IsProved = err == nil && result.Digest != nil; linked.IsProved {
		saved.Digest = result.Digest()
	}
	for _, file := range saved.Files {
		linked.Files = append(linked.Files, file.Name)
	}
	if linked.Data = saved.Encode(); len(linked.Data) > source.MaxFileSize {
		return nil, source.Limitf("the unit would be larger than the limit of %d MB for one file; link fewer files into it", source.MaxFileSize>>20)
	}
	return linked, nil
}

func undefinedIn(program *core.Program) (names []string) {
	for _, global := range program.Globals {
		core.Walk(global.Value, func(e core.Expr) {
			if hole, ok := e.(*core.Unknown); ok {
				names = append(names, program.Sources.Text(hole.At))
			}
		})
	}
	slices.Sort(names)
	return slices.Compact(names)
}
