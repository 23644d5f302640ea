package core

// A Summary says of a global function that, given an integer or a string for each parameter, it meets no fault, and
// gives nothing but an integer or nothing but a string. The zero Summary says nothing.
type Summary struct {
	Parameters uint8
	Strings    uint16 // a bit for each parameter that is a string
	GivesStr   bool
}

// MostSummarised is the most parameters that a Summary can speak of.
const MostSummarised = 16

// TakesStr reports whether a parameter is a string.
func (s Summary) TakesStr(parameter int) bool { return s.Strings>>parameter&1 != 0 }

// Proved is what a check has shown of a global. It holds for as long as the global, and all that it needs short of
// other summaries, stay as they are.
type Proved struct {
	Summary Summary
	// ForAnyCaller says that it has been handed to the unknown caller, as what the entry does not reach is.
	ForAnyCaller bool
	// IsLeftOut says that it has not been read again. Its value is only an outline, which names the globals that
	// the real one does, after a lambda for each parameter of its Summary. Outlines name each constructor once among them.
	IsLeftOut bool
}
