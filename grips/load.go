package grips

import (
	_ "embed"
	"fmt"
	"slices"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"

	"example.com/grips/grips/internal/desugar"
	"example.com/grips/grips/internal/syntax"
)

// ErrLimit is matched, with errors.Is, by the refusal of input or of a run that is past a stated limit.
var ErrLimit = source.ErrLimit

//go:embed prelude.grips
var prelude string

// A File is source as someone saved it: UTF-8, or UTF-16 with a byte-order mark, with any line ends. Or it is a unit.
type File struct {
	Name string // as diagnostics should show it
	Data []byte
}

// A Program is linked files in which every name is defined. It is safe for concurrent use.
type Program opaque.Box[*core.Program]

// A LoadError holds the syntax, unbound-name, duplicate-definition and arity errors of a program.
type LoadError opaque.Box[core.Refusal]

// Diagnostics returns the errors in source order. There is at least one, and at most a hundred.
func (e *LoadError) Diagnostics() []diagnostic.Diagnostic { return opaque.Open(e).Resolve() }

// Error returns the first error, and says how many more there are.
func (e *LoadError) Error() string {
	all := e.Diagnostics()
	if len(all) == 1 {
		return all[0].String()
	}
	return fmt.Sprintf("%s (and %d more)", all[0], len(all)-1)
}

// Load reads files as one program. Any of them may be a unit, which stands for the files that it holds. The error is
// a [*LoadError] if the program has errors, matches [ErrLimit] if it is too large or too deeply nested, matches
// [ErrBadUnit] if a unit is not whole, and otherwise says which file is not text.
func Load(files ...File) (*Program, error) {
	sources, err := Read(files...)
	if err != nil {
		return nil, err
	}
	return sources.Load()
}

// Load parses the sources. The errors are those of the function [Load].
func (s *Sources) Load() (*Program, error) {
	sources := opaque.Open(s).Set
	program, problems, err := load(sources, nil, false)
	if err != nil {
		return nil, err
	}
	if len(problems) > 0 {
		return nil, opaque.Seal[LoadError](core.Refusal{Report: diag.Report{Sources: sources, Diagnostics: problems}, Language: language, Remains: program})
	}
	return opaque.Seal[Program](program), nil
}

// WithEntry returns the program with an expression for its entry. The expression sees the globals, and a run starts only
// those that it reaches. The errors are those of [Load].
func (p *Program) WithEntry(expression string) (*Program, error) {
	text, err := source.Decode(desugar.ExpressionFile, []byte(expression), source.KeepLegacyBytes)
	if err != nil {
		return nil, err
	}
	extended, problems, err := desugar.Extender(opaque.Open(p))(text, false)
	if err != nil {
		return nil, err
	}
	if extended == nil {
		return nil, opaque.Seal[LoadError](core.Refusal{Report: problems, Language: language})
	}
	return opaque.Seal[Program](extended), nil
}

// load reads the parts, or with none all the sources.
func load(sources *source.Set, parts []digest.Part, withHoles bool) (*core.Program, []diag.Diagnostic, error) {
	var (
		trees []*syntax.Tree
		err   error
	)
	if parts == nil {
		trees, err = syntax.Parse(sources)
	} else {
		parts = slices.Insert(slices.Clone(parts), 0, digest.Part{File: sources.Files()[0], At: sources.Files()[0].Span(0, len(prelude))})
		stretches := make([]source.Span, len(parts))
		for i, part := range parts {
			if stretches[i] = part.At; part.Outlines != nil {
				stretches[i].End = part.At.Start
			}
		}
		trees, err = syntax.ParseStretches(sources, stretches)
	}
	if err != nil {
		return nil, nil, err
	}
	program, problems, err := desugar.Program(sources, trees, desugar.Options{Parts: parts, WithHoles: withHoles})
	if program != nil {
		program.Language = language
	}
	return program, problems, err
}
