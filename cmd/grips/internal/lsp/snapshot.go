package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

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
	diagnose  func(context.Context, *check.Memory) (diag.Report, error)
	published atomic.Pointer[diag.Report]
}

// stages work a program out, each once and only if it is asked for, so that names need not wait for the flow analysis.
type stages struct {
	draft func() (inspect.Draft, error)

	turn   chan struct{} // held by whoever runs the second stage; it guards what follows
	result *inspect.Program
	err    error
}

func newSnapshot(files *inputs, load func() (inspect.Draft, error)) *snapshot {
	s := &snapshot{inputs: files, stages: &stages{draft: sync.OnceValues(func() (inspect.Draft, error) { return guarded(load) }), turn: make(chan struct{}, 1)}}
	s.diagnose = func(ctx context.Context, _ *check.Memory) (diag.Report, error) { return s.report(ctx) }
	return s
}

func gripsSnapshot(in *inputs, key programKey, options Options) *snapshot {
	files := sync.OnceValues(func() ([]grips.File, error) { return in.gripsFiles(key) })
	checking := check.Options{Levels: withFading(options.Levels)}
	s := newSnapshot(in, func() (inspect.Draft, error) {
		files, err := files()
		if err != nil {
			return inspect.Draft{}, err
		}
		return inspect.ReadGrips(checking, files...)
	})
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

func readMPL(in *inputs, name string, options Options) (inspect.Draft, error) {
	data, err := in.read(name)
	if err != nil {
		return inspect.Draft{}, err
	}
	dialect := mpl.Options{Strict: options.Strict, FirstClass: options.FirstClass, Flow: options.Flow, Levels: options.Levels, ReadFile: in.read}
	return inspect.ReadMPL(dialect, grips.File{Name: name, Data: data})
}

// report returns the diagnostics, without a second check if they have been published.
func (s *snapshot) report(ctx context.Context) (diag.Report, error) {
	if published := s.published.Load(); published != nil {
		return *published, nil
	}
	program, err := s.checked(ctx)
	if err != nil {
		return diag.Report{}, err
	}
	return program.Report, nil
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
	if err != nil || d.Finish == nil {
		return d.Program, err
	}
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if s.result == nil && s.err == nil {
		result, err := guarded(func() (*inspect.Program, error) { return d.Finish(ctx) })
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		s.result, s.err = result, err
	}
	return s.result, s.err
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
