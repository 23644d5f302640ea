package check

import (
	"context"
	"errors"

	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/level"
	"example.com/grips/internal/source"
)

// checkRemains checks the definitions that have no error of syntax or scope, so that one typo does not hide every fault.
func checkRemains(ctx context.Context, options Options, refusal core.Refusal) (*checked.Program, error) {
	if refusal.Remains != nil {
		if result, err := drive(ctx, options, refusal.Remains, refusal.Diagnostics...); !errors.Is(err, source.ErrLimit) {
			return result, err
		}
	}
	return &checked.Program{Report: refusal.Report, Language: refusal.Language}, level.Validate(options.Levels)
}
