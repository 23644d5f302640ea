package lexicon

import "example.com/grips/internal/source"

// A Rank orders offers, the likeliest first.
type Rank uint8

// The ranks.
const (
	Expected Rank = iota // the analysis says that it fits here
	Local
	Global
	Builtin
	Reserved
)

// Keyword is the kind of an offer that is no name.
const Keyword Kind = "keyword"

// An Offer is something that may be written at a place.
type Offer struct {
	Name string
	Kind Kind
	Rank Rank
	At   source.Span // where the name is defined, if anywhere
	// Sequel is what must follow the name, such as the channel of a handle. It may be empty.
	Sequel string
	// Detail returns a signature or a pattern. It may be nil.
	Detail func() string
}
