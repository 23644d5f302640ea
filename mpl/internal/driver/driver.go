// Package driver runs the stages of the MPL checker in order, and holds what they leave.
package driver

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/level"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/coverage"
	"example.com/grips/mpl/internal/infer"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/linear"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/services"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/variance"
	"example.com/grips/mpl/internal/views"
)

// ErrNoSuchDefinition marks a request for a name that the program does not define.
var ErrNoSuchDefinition = errors.New("no such function or process")

// Types may have this many distinct parts, and typePartsPerByte more for each byte of the program.
// Inference can square the size of a type with each definition, so there has to be some limit.
const (
	baseTypeParts    = 1_000_000
	typePartsPerByte = 2
)

// Options are those of package mpl.
type Options struct {
	Strict, FirstClass bool
	ReadFile           func(path string) ([]byte, error)
	Flow               *check.Options // nil for no flow analysis
	Levels             []diagnostic.Rule
}

// A Program is a checked program. It is safe for concurrent use, and has its report, index and graphs even with errors.
type Program struct {
	report   diag.Report
	isTyped  bool // it has no errors but those of the flow analysis, and the warnings that a rule has raised
	loaded   *modules.Program
	resolved *scope.Program
	flow     func() *check.Result
	reload   func() (*modules.Program, error)

	mu     sync.Mutex // guards what follows: every view adds to the store of types
	typing *infer.Typing
	viewer views.Viewer
	index  *lexicon.Index
}

// Check checks a program.
func Check(ctx context.Context, name string, data []byte, options Options) (*Program, error) {
	if err := level.Validate(options.Levels); err != nil {
		return nil, err
	}
	dialect := syntax.FirstOrder
	if options.FirstClass {
		dialect = syntax.FirstClass
	}
	p, err := analyse(name, data, dialect, options.ReadFile)
	if err != nil {
		return nil, err
	}
	p.arrange()
	if !options.FirstClass && p.mayBeFirstClass() {
		if other, err := analyse(name, data, syntax.FirstClass, options.ReadFile); err == nil && other.report.OK() {
			hint := &p.report.Diagnostics[0].Hint
			*hint = strings.TrimPrefix(*hint+"; or use --first-class, which accepts this program", "; or ")
		}
	}
	if p.isTyped = p.report.OK(); options.Flow != nil && p.isTyped {
		if err := p.analyseFlow(ctx, *options.Flow); err != nil {
			return nil, err
		}
	}
	p.applyLevels(options)
	return p, nil
}

// analyse runs every stage, each on whatever the earlier ones have left sound.
func analyse(name string, data []byte, dialect syntax.Dialect, read modules.Reader) (p *Program, err error) {
	loaded, ofFiles, err := modules.Load(name, data, dialect, read)
	if err != nil {
		return nil, err
	}
	store := types.NewStore(baseTypeParts + typePartsPerByte*loaded.Size)
	defer types.WhenTooLarge(func() { p, err = nil, typesTooLarge(loaded, store) })

	resolved, ofScope := scope.Resolve(loaded, dialect)
	table, ofKinds := kinds.Check(resolved, store, dialect)
	ofChannels := linear.Check(resolved)
	typing, ofTypes := infer.Infer(resolved, table, loaded.Sources)
	typed := slices.DeleteFunc(slices.Clone(resolved.Definitions), func(d *syntax.Definition) bool { return !typing.IsTyped(d) })
	ofMatches := slices.Concat(coverage.Check(typed, loaded.Sources), variance.Check(resolved, typed))
	if entry := loaded.Entry(); entry != nil && typing.TypeOf(entry) != types.Invalid {
		ofChannels = append(ofChannels, services.Check(resolved, table, entry, typing.TypeOf(entry))...)
	}

	return &Program{
		report: diag.Report{Sources: loaded.Sources, Diagnostics: slices.Concat(ofFiles, ofScope, ofKinds, ofChannels, ofTypes, ofMatches)},
		loaded: loaded, resolved: resolved, typing: typing, viewer: views.Viewer{Loaded: loaded, Typing: typing},
		reload: func() (*modules.Program, error) {
			again, _, err := modules.Load(name, data, dialect, read)
			return again, err
		},
	}, nil
}

func typesTooLarge(loaded *modules.Program, store *types.Store) error {
	return source.Limitf("%s: its types grow past the limit of %d parts", loaded.Main().Source.Name, store.Limit())
}

// Report returns the diagnostics, already in order. The main file is the first of its Sources.
func (p *Program) Report() diag.Report { return p.report }
