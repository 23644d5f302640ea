package lsp

import (
	"cmp"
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

// A snapshot is a program at one moment.
type snapshot struct {
	*inputs
	*stages
	// lastLoaded is the newest earlier version whose globals have signatures. It may be nil.
	lastLoaded *stages
	// diagnose returns the diagnostics, which for Grips need far less than the stages do.
	diagnose func(context.Context, *check.Memory) (diag.Report, error)
}

// stages work a program out, each once and only if it is asked for, so that names need not wait for the flow analysis.
type stages struct {
	draft func() (draft, error)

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
	s := &snapshot{inputs: files, stages: &stages{draft: sync.OnceValues(func() (draft, error) { return guarded(load) }), turn: make(chan struct{}, 1)}}
	s.diagnose = func(ctx context.Context, _ *check.Memory) (diag.Report, error) {
		program, err := s.checked(ctx)
		if err != nil {
			return diag.Report{}, err
		}
		return program.Report, nil
	}
	return s
}

func gripsSnapshot(in *inputs, key programKey, options Options) *snapshot {
	files := sync.OnceValues(func() ([]grips.File, error) { return in.gripsFiles(key) })
	checking := check.Options{Levels: withFading(options.Levels)}
	s := newSnapshot(in, func() (draft, error) { return loadGrips(files, checking) })
	s.diagnose = func(ctx context.Context, memory *check.Memory) (diag.Report, error) {
		return guarded(func() (diag.Report, error) {
			files, err := files()
			if err != nil {
				return diag.Report{}, err
			}
			found, err := memory.Check(ctx, checking, files...)
			if err != nil {
				return diag.Report{}, err
			}
			if whole := opaque.Open(found); whole.Flow != nil {
				s.offer(inspect.OfGrips(opaque.Seal[check.Result](whole)))
			}
			return opaque.Open(found).Report, nil
		})
	}
	return s
}

// offer spares the second stage, unless that is under way.
func (s *stages) offer(result *inspect.Program) {
	select {
	case s.turn <- struct{}{}:
		s.result = cmp.Or(s.result, result)
		<-s.turn
	default:
	}
}

// checked runs both stages. If the context ends the second, the next caller starts it again.
func (s *stages) checked(ctx context.Context) (*inspect.Program, error) {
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

func loadGrips(read func() ([]grips.File, error), checking check.Options) (draft, error) {
	files, err := read()
	if err != nil {
		return draft{}, err
	}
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
