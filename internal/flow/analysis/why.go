package analysis

import (
	"context"
	"errors"
	"fmt"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// ErrNoSuchPlace marks a question about a position that has no expression.
var ErrNoSuchPlace = errors.New("no expression or name is there")

// mostArrivals is how many values Why lists.
const mostArrivals = 100

// Why returns what can reach the innermost expression or name at a file, line and column.
func (r *Result) Why(ctx context.Context, place diagnostic.Location) (diag.Reaching, error) {
	pos, err := r.find(place)
	if err != nil {
		return diag.Reaching{}, err
	}
	index, err := r.Reach(ctx)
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

func (r *Result) find(place diagnostic.Location) (source.Pos, error) {
	for _, file := range r.Program.Sources.Files() {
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
