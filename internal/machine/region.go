package machine

import "example.com/grips/internal/core"

// A Cut divides a large program into regions, which pass each other only integers and strings, and only by calling
// functions that have a summary. In a round over some regions, each call of such a function goes to a stub, which
// requires what the summary takes and gives what it promises; and the function itself is called once, with any
// integers and strings, to ensure that promise.
//
// So if no region has an alarm, the first call in a run that breaks a summary cannot exist, and the program is safe.
type Cut struct {
	Regions []Region
	// Summaries are indexed like Core.Globals.
	Summaries []core.Summary
	// Stubs stand for the functions that have one.
	Stubs map[*Function]*Function
	// Focus returns what a round over some of the regions evaluates.
	Focus func(regions ...Region) *Focus
	// Below marks the globals that some others name, directly or not, and those others.
	Below func(globals ...GlobalID) []bool
}

// A GlobalID is an index into Core.Globals.
type GlobalID = int32

// A Region is globals that share values, or the one copy of a large function.
type Region struct {
	Globals []GlobalID
	Nodes   int
}

// A Focus takes the place of a program's Live and Unreached.
type Focus struct {
	Live, Unreached *Scope
	Stubs           map[*Function]*Function
}
