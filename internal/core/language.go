package core

import (
	"context"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
)

// A Language is what a front end says of itself, so that no later phase has to ask which one it has.
type Language struct {
	// Spell writes a constructor around its fields, which are already spelled. If it is nil, the fields follow the name.
	Spell func(constructor *Constructor, fields []string) string
	// IsCore is set if users write nearly what core holds. Only then do hints and the branch warnings, which speak of
	// core's forms, mean anything to them.
	IsCore bool
	// HasFutures is set if users make and bind futures themselves, and so can get them wrong.
	HasFutures bool
	// HasOwnLevels is set if the front end has diagnostics of its own to add, and so applies the levels itself.
	HasOwnLevels bool
	// Tokens returns the words of a file, comments included.
	Tokens func(file *source.File) []lexicon.Token
	// Run is nil if there is no interpreter. Its error is run.ErrNothingToRun, matches source.ErrLimit, or is that of ctx.
	Run func(ctx context.Context, program *Program, options run.Options) (run.Outcome, error)
	// Extend returns what adds an expression to a program, as its entry. It is nil if Run is.
	Extend func(program *Program) Extender
	// Describe gives the tokens and names of sources, even where they have errors. It reads them again, and only when
	// a view asks, so loading pays nothing. It is nil if the front end keeps them itself.
	Describe func(sources *source.Set) lexicon.Text
}

// An Extender reads an expression among a program's globals. It returns the program with that for its entry, or else
// the expression's errors. With holes, each name that is not defined is an Unknown. The error matches source.ErrLimit.
type Extender func(expression string, withHoles bool) (*Program, diag.Report, error)

// A Refusal is source that did not load.
type Refusal struct {
	diag.Report
	Language *Language
	// Remains is the program in which each definition with an error is an Unknown. It is nil if too little was read.
	Remains *Program
}
