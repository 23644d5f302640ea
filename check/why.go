package check

import (
	"context"
	"fmt"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
)

// ErrNoSuchPlace is matched by the error of [Result.Why] for a position with no expression.
var ErrNoSuchPlace = describe.ErrNoSuchPlace

// mostArrivals is how many values Why lists.
const mostArrivals = 100

func (v *views) Why(ctx context.Context, place diagnostic.Location) (diag.Reaching, error) {
	pos, err := v.words.Find(place)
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
