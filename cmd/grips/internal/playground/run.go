package playground

import (
	"context"
	"errors"
	"fmt"
	"io"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

// mostMemory is what a run may keep alive. A phone gives a page less than a computer gives a command.
const mostMemory = 128 << 20

// A Console is what a run reads and prints.
type Console interface {
	io.Reader
	io.Writer
}

// Run does what `grips run` does. The error is what that would print on standard error.
func (p Program) Run(ctx context.Context, console Console) error {
	if p.Language == inspect.MPL {
		return p.runMPL(ctx, console)
	}
	return p.runGrips(ctx, console)
}

func (p Program) runMPL(ctx context.Context, console Console) error {
	file, options := p.file(), p.mplOptions()
	options.Flow = false
	result, err := mpl.CheckContext(ctx, file.Name, file.Data, options)
	if err != nil {
		return err
	}
	if !result.OK() {
		return failure(opaque.Open(result).Report())
	}
	outcome, err := result.Run(ctx, mpl.RunOptions{Input: console, Output: console, Prompts: console, MaxMemory: mostMemory})
	if err == nil && !opaque.Open(outcome).OK() {
		return failure(opaque.Open(outcome))
	}
	return err
}

func (p Program) runGrips(ctx context.Context, out io.Writer) error {
	loaded, err := grips.Load(p.file())
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		return failure(opaque.Open(refusal).Report)
	}
	if err != nil {
		return err
	}
	outcome, err := loaded.Run(ctx, grips.RunOptions{MaxMemory: mostMemory})
	if err != nil {
		return err
	}
	if opaque.Open(outcome).Report.OK() {
		_, err = fmt.Fprintln(out, source.Printable(outcome.Result()))
		return err
	}
	fault, err := check.Explain(ctx, loaded, outcome)
	if err != nil {
		return err
	}
	return failure(opaque.Open(fault).Report)
}

func failure(report diag.Report) error { return errors.New(render.Listing(excerpt.Plain, report)) }
