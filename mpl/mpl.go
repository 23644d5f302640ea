// Package mpl infers the types of MPL (CaMPL) programs: functions, data and codata, and the processes that talk
// over linear channels.
//
// [Check] reads a program with the files it includes. Faults in the program are diagnostics in the [Result], not
// errors of the call. [Result.Run] runs a program that is well typed.
package mpl

import (
	"context"
	"errors"
	"io"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl/internal/driver"
)

// ErrLimit is matched, with errors.Is, by the refusal of input that is past a stated limit.
var ErrLimit = source.ErrLimit

// ErrNoSuchDefinition is matched by the error of [Result.WriteEquations] for a name that the program does not define.
var ErrNoSuchDefinition = driver.ErrNoSuchDefinition

// ErrNoFlow is the error of [Result.Why] without [Options].Flow, or for a program with errors other than `no-match`.
var ErrNoFlow = errors.New("the flow of values has not been analysed")

// ErrBadRule is matched by the error for one of [Options].Levels whose level, code or group does not exist.
var ErrBadRule = check.ErrBadRule

// ErrNoSuchPlace is matched by the error of [Result.Why] for a position with no expression.
var ErrNoSuchPlace = check.ErrNoSuchPlace

// Options choose the dialect and where included files come from. The zero value checks today's CaMPL.
type Options struct {
	// Strict turns incomplete matches, and what only the reference compiler's leniency allows, into errors.
	Strict bool
	// FirstClass selects the dialect in which functions are values.
	FirstClass bool
	// Flow asks, of a program without errors, whether any value can really reach a match that lacks it. That is the
	// error `no-match`, with the value's path. The warnings about incomplete matches and missing handles are then dropped.
	Flow bool
	// Budget is the most steps that the flow analysis may spend on refining its first answer. With 0 it grows with
	// the program, and if it is negative there is no refinement.
	Budget int64
	// RunSteps bounds the runs, without input, that confirm errors of the flow analysis. With 0 it is five million, or
	// fifty with Confirm. If it is negative there are none.
	RunSteps check.RunSteps
	Confirm  bool
	// Progress is called now and then during the flow analysis, with its round, from 1, and its steps so far. It may be nil.
	Progress func(round int, steps int64)
	// Trace is called after each round of the flow analysis. It may be nil.
	Trace func(check.Round)
	// ReadFile returns an included file. The path is the written one, joined to the folder of the including file.
	// If it is nil, files are read from disk.
	ReadFile func(path string) ([]byte, error)
	// Levels allow diagnostics, or make warnings or errors of them. They apply after Strict.
	Levels []diagnostic.Rule
}

// A Result is a checked program. It is safe for concurrent use.
type Result opaque.Box[*driver.Program]

// A Definition is a top-level function or process with its type, such as "t0 | Put(t0 | TopBot) =>".
type Definition struct {
	Name    string `json:"name"`
	Type    string `json:"type"`
	Process bool   `json:"-"`
}

// Check checks the program whose main file has the given name and content.
// It fails only if data is not text, or if the program is past a limit.
func Check(name string, data []byte, options Options) (*Result, error) {
	return CheckContext(context.Background(), name, data, options)
}

// CheckContext is like [Check], but gives up the flow analysis, with the context's error, once that is done.
func CheckContext(ctx context.Context, name string, data []byte, options Options) (*Result, error) {
	program, err := driver.Check(ctx, name, data, driver.Options{
		Strict: options.Strict, FirstClass: options.FirstClass, ReadFile: options.ReadFile, Flow: options.ofFlow(), Levels: options.Levels,
	})
	if err != nil {
		return nil, err
	}
	return opaque.Seal[Result](program), nil
}

func (o Options) ofFlow() *check.Options {
	if !o.Flow {
		return nil
	}
	options := &check.Options{Budget: check.Steps(o.Budget), RunSteps: o.RunSteps, Confirm: o.Confirm, Trace: o.Trace}
	if o.Progress != nil {
		options.Progress = func(round int, steps check.Steps) { o.Progress(round, int64(steps)) }
	}
	return options
}

// OK reports whether the program is accepted. It may still have warnings.
func (r *Result) OK() bool { return opaque.Open(r).Report().OK() }

// Diagnostics returns the errors, those of earlier stages first, and then the warnings.
func (r *Result) Diagnostics() []diagnostic.Diagnostic { return opaque.Open(r).Report().Resolve() }

// Types returns the top-level definitions of the main file in source order.
// It leaves out those whose type an error has made unknown.
func (r *Result) Types() []Definition {
	definitions := []Definition{}
	for _, typed := range opaque.Open(r).Types() {
		definitions = append(definitions, Definition(typed))
	}
	return definitions
}

// WriteEquations writes the type equations of the named function or process, or of every one in the main file if
// the name is empty. Each is followed by its type, or by its error. With steps, it also shows how they are solved.
func (r *Result) WriteEquations(w io.Writer, function string, steps bool) error {
	return opaque.Open(r).WriteEquations(w, function, steps)
}

// Why returns what can reach the innermost expression or name at a place. Only the place's File, Line and Column are read.
func (r *Result) Why(ctx context.Context, place diagnostic.Location) (diagnostic.Reaching, error) {
	flow := opaque.Open(r).Flow()
	if flow == nil {
		return diagnostic.Reaching{}, ErrNoFlow
	}
	return flow.Why(ctx, place)
}
