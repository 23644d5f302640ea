package lsp

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

// A snapshot is a program at one moment. It is worked out in two stages, each once and only if it is asked for, so that
// names need not wait for the flow analysis.
type snapshot struct {
	*inputs
	// lastTyped is the newest earlier version whose globals have signatures. It may be nil.
	lastTyped *inspect.Program
	draft     func() (draft, error)

	turn   chan struct{} // held by whoever runs the second stage; it guards what follows
	result *inspect.Program
	err    error
}

// A draft is a program after the quick first stage: it has its names.
type draft struct {
	*inspect.Program
	finish func(context.Context) (*inspect.Program, error) // nil if there is no more to do
}

func newSnapshot(files *inputs, load func() (draft, error)) *snapshot {
	return &snapshot{inputs: files, draft: sync.OnceValues(func() (draft, error) { return guarded(load) }), turn: make(chan struct{}, 1)}
}

// checked runs both stages. If the context ends the second, the next caller starts it again.
func (s *snapshot) checked(ctx context.Context) (*inspect.Program, error) {
	d, err := s.draft()
	if err != nil || d.finish == nil {
		return d.Program, err
	}
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if s.result == nil && s.err == nil {
		result, err := guarded(func() (*inspect.Program, error) { return d.finish(ctx) })
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		s.result, s.err = result, err
	}
	return s.result, s.err
}

func loadGrips(in *inputs, key programKey, options Options) (draft, error) {
	files, err := in.gripsFiles(key)
	if err != nil {
		return draft{}, err
	}
	checking := check.Options{Levels: withFading(options.Levels)}
	program, err := grips.Load(files...)
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		finish := func(ctx context.Context) (*inspect.Program, error) {
			return inspected(check.Files(ctx, checking, files...))
		}
		return draft{inspect.OfUncheckedGrips(opaque.Open(refusal).Report, opaque.Open(refusal).Language), finish}, nil
	}
	if err != nil {
		return draft{}, err
	}
	finish := func(ctx context.Context) (*inspect.Program, error) {
		return inspected(check.Program(ctx, checking, program))
	}
	return draft{inspect.OfUncheckedGrips(diag.Report{Sources: opaque.Open(program).Sources}, opaque.Open(program).Language), finish}, nil
}

func inspected(result *check.Result, err error) (*inspect.Program, error) {
	if err != nil {
		return nil, err
	}
	return inspect.OfGrips(result), nil
}

func loadMPL(in *inputs, main *document, options Options) (draft, error) {
	run := func(ctx context.Context, flow bool) (*inspect.Program, error) {
		dialect := mpl.Options{Strict: options.Strict, FirstClass: options.FirstClass, Flow: flow, Levels: options.Levels, ReadFile: in.read}
		result, err := mpl.CheckContext(ctx, main.name, []byte(main.text), dialect)
		if err != nil {
			return nil, err
		}
		return inspect.OfMPL(result), nil
	}
	typed, err := run(context.Background(), false) // Typing is quick, and cannot be stopped.
	if !options.Flow {
		return draft{Program: typed}, err
	}
	return draft{typed, func(ctx context.Context) (*inspect.Program, error) { return run(ctx, true) }}, err
}

var errInternal = errors.New("internal error in grips")

// guarded turns a panic into an error, so that a fault on one text does not cost the user the server.
func guarded[Result any](work func() (Result, error)) (result Result, err error) {
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("%w: %v", errInternal, reason)
		}
	}()
	return work()
}
