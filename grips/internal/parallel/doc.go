// Package parallel spreads independent jobs of the front end over the cores.
//
// Input: a number of jobs, and how much source they cover. All have ended when the call returns. A small program runs
// on the caller's goroutine, since waking another core would cost more than reading it.
package parallel
