package grips

import (
	_ "embed"
	"fmt"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"

	"example.com/grips/grips/internal/desugar"
	"example.com/grips/grips/internal/syntax"
)

// ErrLimit is matched, with errors.Is, by the refusal of input or of a run that is past a stated limit.
var ErrLimit = source.ErrLimit

//go:embed prelude.grips
var prelude string

// A File is source as someone saved it: UTF-8, or UTF-16 with a byte-order mark, with any line ends.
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

// Load reads files as one program. The error is a [*LoadError] if the program has errors, matches [ErrLimit] if it is
// too large or too deeply nested, and otherwise says which file is not text.
func Load(files ...File) (*Program, error) {
	sources, err := decode(files)
	if err != nil {
		return nil, err
	}
	trees, err := syntax.Parse(sources)
	if err != nil {
		return nil, err
	}
	program, problems, err := desugar.Program(sources, trees)
	if err != nil {
		return nil, err
	}
	if program != nil {
		program.Language = language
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

func decode(files []File) (*source.Set, error) {
	sources, size := &source.Set{}, 0
	sources.Add("prelude.grips", prelude).Builtin = true
	for _, file := range files {
		text, err := source.Decode(file.Name, file.Data, source.KeepLegacyBytes)
		if err != nil {
			return nil, err
		}
		if size += len(text) + 1; size > source.MaxProgramSize {
			return nil, source.Limitf("%s: the files together are larger than the limit of %d MB", file.Name, source.MaxProgramSize>>20)
		}
		sources.Add(file.Name, text)
	}
	return sources, nil
}
