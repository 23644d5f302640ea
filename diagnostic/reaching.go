package diagnostic

// Reaching is what can reach an expression. It marshals to the JSON of `grips why --format json`.
type Reaching struct {
	Location
	// Values are in the source order of their origins.
	Values []Arrival `json:"values"`
	// More is set when there are too many values to list them all, and for a name in a pattern that nothing uses,
	// whose values are not followed.
	More bool `json:"more,omitempty"`
}

// An Arrival is a value with the path along which it comes.
type Arrival struct {
	Value string `json:"value"` // such as "`Cons _ _`" or "an integer"
	Path  []Step `json:"path"`
}
