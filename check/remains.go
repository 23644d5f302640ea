package check

import (
	"context"

	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/level"
)

// checkRemains reports on a program that did not load.
func checkRemains(_ context.Context, options Options, refusal core.Refusal) (*checked.Program, error) {
	policy := level.New(options.Levels, refusal.Sources, refusal.Language.Tokens)
	return &checked.Program{Report: policy.Apply(refusal.Report), Language: refusal.Language}, level.Validate(options.Levels)
}
