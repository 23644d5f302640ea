package describe

import (
	"strconv"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// Origin names the value of a fact, and says where it is built.
func (w *Words) Origin(store *sets.Store, fact sets.FactID) (string, source.Span) {
	const patience = 10_000
	value := store.ValueOf(fact)
	for value.Original != 0 {
		value = store.ValueOf(value.Original)
	}
	site := value.Site
	for steps := 0; site == 0 && fact != 0 && steps < patience; steps++ {
		reason := store.Facts.At(fact).Reason
		if fact = reason.From; fact == 0 {
			site = reason.Site
		}
	}
	return w.Value(store, value, store.Site(site)), store.Site(site).At
}

// Value names a value, with its own spelling where it is a literal.
func (w *Words) Value(store *sets.Store, value *sets.Value, origin *machine.Site) string {
	switch value.Head {
	case machine.OtherInt, machine.OtherStr:
		if origin.Role == machine.Built && origin.At.IsValid() {
			return w.Quote(origin.At)
		}
		if known, ok := Known(store, value); ok {
			return known
		}
	case machine.Closure:
		if lambda := store.LambdaOf(value); lambda.Function != nil {
			return "the function " + w.Lambda(lambda)
		}
	}
	return w.Head(value.Head)
}

// Scalar spells an integer or a string as source would.
func Scalar(s run.Scalar) string {
	if s.IsStr {
		return core.Quote(s.Str)
	}
	return strconv.FormatInt(s.Int, 10)
}

// Known names an integer or a string that a replay has computed, if it is short enough to quote.
func Known(store *sets.Store, value *sets.Value) (string, bool) {
	if value.Scalar == 0 || len(store.Scalars.At(value.Scalar).Str) > quoteWidth {
		return "", false
	}
	return Code(Scalar(*store.Scalars.At(value.Scalar))), true
}
