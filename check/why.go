package check

import (
	"context"
	"errors"
	"fmt"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// ErrNoSuchPlace is matched by the error of [Result.Why] for a position with no expression.
var ErrNoSuchPlace = errors.New("no expression or name is there")

// mostArrivals is how many values Why lists.
const mostArrivals = 100

func (v *views) Why(ctx context.Context, place diagnostic.Location) (diag.Reaching, error) {
	pos, err := v.find(place)
	if err != nil {
		return diag.Reaching{}, err
	}
	index, err := v.Reach(ctx)
	if err != nil {
		return diag.Reaching{}, err
	}
	at, ok := index.At(pos)
	if !ok {
		return diag.Reaching{}, fmt.Errorf("%s: %w", place, ErrNoSuchPlace)
	}
	arrivals, hasMore := index.Arrivals(at, mostArrivals)
	reaching := diag.Reaching{At: at, More: hasMore}
	for _, arrival := range arrivals {
		reaching.Values = append(reaching.Values, diag.Arrival{Value: arrival.Value, Path: index.Path(arrival)})
	}
	return reaching, nil
}

func (v *views) find(place diagnostic.Location) (source.Pos, error) {
	for _, file := range v.words.Sources.Files() {
		if file.Name != place.File || file.Builtin {
			continue
		}
		if pos, ok := file.Pos(source.Position{Line: place.Line, Column: place.Column}); ok {
			return pos, nil
		}
		if place.Line < 1 || place.Line > file.LineCount() {
			return 0, fmt.Errorf("%s: %w: the file has no line %d", place, ErrNoSuchPlace, place.Line)
		}
		return 0, fmt.Errorf("%s: %w: the line has no column %d", place, ErrNoSuchPlace, place.Column)
	}
	return 0, fmt.Errorf("%s: %w: the file is not part of the program", place, ErrNoSuchPlace)
}
