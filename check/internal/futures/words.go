package futures

import (
	"slices"
	"strings"

	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

const (
	mostEvents  = 2000
	glanceSteps = 12
)

// A Teller words the breaches of one round.
type Teller struct {
	*sets.Store
	Words *describe.Words
}

type told struct {
	diag.Step
	kind sets.EventKind
}

// step places an event of the prelude at the user's call, if it is one that matters there.
func (t Teller) step(e sets.Event) (told, bool) {
	at, note := t.Words.Event(t.Store, e)
	if e.Kind == sets.Passed && t.Site(e.Site).Role == machine.Sent && t.Words.Lambda(e.Lambda) == "`id`" {
		return told{}, false // That only makes it.
	}
	if t.Words.IsUsers(at) {
		return told{t.Words.Step(at, note), e.Kind}, true
	}
	if e.Call == 0 || slices.Contains([]sets.EventKind{sets.Passed, sets.Returned, sets.Stored, sets.Branched, sets.Carried}, e.Kind) {
		return told{}, false
	}
	owner := describe.Code(t.Words.Owner(t.Site(e.Site).At))
	switch e.Kind {
	case sets.Dropped, sets.Ignored:
		note = "drops it"
	case sets.Made:
		note = "makes the future"
	}
	return told{t.Words.Step(t.Site(e.Call).At, note+", inside "+owner), e.Kind}, true
}

// steps tells a loop once, and then leaves out the least telling kinds until the rest can be taken in at a glance.
func (t Teller) steps(events []sets.Event) (steps []told) {
	for _, e := range events {
		if step, ok := t.step(e); ok && (e.Kind == sets.Bound || !slices.Contains(steps, step)) {
			steps = append(steps, step)
		}
	}
	for _, kind := range [...]sets.EventKind{sets.Returned, sets.Branched, sets.Stored, sets.Passed, sets.Carried} {
		if len(steps) > glanceSteps {
			steps = slices.DeleteFunc(steps, func(s told) bool { return s.kind == kind })
		}
	}
	return steps
}

// Diagnostic returns a breach as a warning. A run's fault, if it is given, says where the error is.
func (t Teller) Diagnostic(breach sets.Breach, faultAt source.Span) diag.Diagnostic {
	events := t.Obligations.Events(breach.Claim, mostEvents)
	d := diag.Warningf(diag.Deadlock, faultAt, "")
	var steps []told
	switch breach.Duty {
	case sets.Once:
		steps = t.twice(&d, events)
	case sets.Answered:
		steps = t.unanswered(&d, events)
	case sets.NoCircle:
		steps = t.circle(&d, events)
	}
	for _, step := range steps {
		d.Path = append(d.Path, step.Step)
	}
	if last := len(d.Path) - 1; last >= 0 && d.Path[last].At.Start == d.At.Start {
		d.Path[last].At = d.At
	}
	if !d.At.IsValid() && len(steps) > 0 {
		d.At = steps[len(steps)-1].At
	}
	if !d.At.IsValid() {
		d.At = t.Site(breach.Future).At
	}
	return d
}

// modal says "can" of what no run has met.
func modal(d *diag.Diagnostic, met, unmet string) string {
	if d.At.IsValid() {
		return met
	}
	return unmet
}

func (t Teller) twice(d *diag.Diagnostic, events []sets.Event) []told {
	d.Code, d.Message = diag.DoubleBind, modal(d, "this future is bound twice", "this future can be bound twice")
	d.Hint = "a future is bound once; each answer needs a future of its own, and `r <- id` makes one that nothing has bound"
	events = slices.DeleteFunc(events, func(e sets.Event) bool {
		return e.Kind == sets.Waited || e.Kind == sets.Dropped || e.Kind == sets.Ignored
	})
	binds := 0
	if second := slices.IndexFunc(events, func(e sets.Event) bool {
		if e.Kind == sets.Bound {
			binds++
		}
		return binds == 2
	}); second >= 0 {
		events = events[:second+1]
	}
	steps := t.steps(events)
	if last := len(steps) - 1; last >= 0 && steps[last].kind == sets.Bound {
		steps[last].Note = strings.Replace(steps[last].Note, "binds it", "binds it again", 1)
	}
	return steps
}

func (t Teller) unanswered(d *diag.Diagnostic, events []sets.Event) []told {
	isWait := func(e sets.Event) bool { return e.Kind == sets.Waited }
	var wait []told
	for _, e := range events {
		if step, ok := t.step(e); ok && isWait(e) && (wait == nil || step.At.Start == d.At.Start) {
			wait = []told{step}
		}
	}
	steps := t.steps(slices.DeleteFunc(events, isWait))
	// The function that a send hands the future to is often only there to make it, as `id` is.
	culprit := -1
	for _, kind := range [...]sets.EventKind{sets.Ignored, sets.Endless, sets.Blocked, sets.Dropped} {
		if i := slices.IndexFunc(steps, func(s told) bool { return s.kind == kind }); i >= 0 {
			culprit = i
		}
	}
	d.Message = modal(d, "this waits forever, for a future that is never bound", "a future can be waited for and never bound")
	d.Hint = "whatever is sent a future must answer it, with `bind`, `return` or `reply`; a call that lacks an argument never does"
	if culprit < 0 {
		return append(steps, wait...)
	}
	switch steps[culprit].kind {
	case sets.Dropped:
		d.Message = modal(d, "this waits forever, for a future that a branch has dropped", "this branch drops a future that is waited for")
		d.Hint = "bind the future in that branch too, or `fail` there"
	case sets.Blocked, sets.Endless:
		d.Message, d.Hint = modal(d, "this waits forever, for a future whose `bind` is never reached", "a future is waited for, and what holds it can never go on"), ""
	}
	if !d.At.IsValid() {
		d.At = steps[culprit].At
	}
	after := slices.DeleteFunc(slices.Clone(steps[culprit+1:]), func(s told) bool { return s.kind != sets.Returned && s.kind != sets.Carried })
	return slices.Concat(steps[:culprit+1], after, wait)
}

// circle tells each wait, and then what it waits for. The graph's edges run the other way, and a story's this way.
func (t Teller) circle(d *diag.Diagnostic, events []sets.Event) (steps []told) {
	if len(events) > 0 && events[0].Kind == sets.Made {
		slices.Reverse(events)
	}
	for _, e := range events {
		step, ok := t.step(e)
		switch {
		case e.Kind == sets.Blocked && t.Words.IsUsers(e.At):
			step = told{t.Words.Step(e.At, "could bind that, but stands behind the next wait"), e.Kind}
		case e.Kind == sets.Waited:
			step.Note = strings.Replace(step.Note, "waits for it", "waits for a future", 1)
		}
		if last := len(steps) - 1; ok && last >= 0 && steps[last].At == step.At && steps[last].kind == sets.Needed {
			steps[last] = step
		} else if ok && len(steps) < 4*glanceSteps {
			steps = append(steps, step)
		}
	}
	if last := len(steps) - 1; last > 0 && steps[last].At == steps[0].At && steps[last].kind == sets.Needed {
		steps = steps[:last]
	}
	if first := slices.IndexFunc(steps, func(s told) bool { return s.At.Start == d.At.Start }); first > 0 {
		steps = slices.Concat(steps[first:], steps[:first])
	}
	d.Message = modal(d, "this waits forever, in a circle of waits", "this can wait for itself, in a circle of waits")
	d.IsCircle, d.Hint = true, "one of these must go on without waiting for the next"
	if !slices.ContainsFunc(events, func(e sets.Event) bool { return e.Kind == sets.Waited || e.Kind == sets.Blocked }) {
		d.Message = modal(d, "this waits forever, for a value that needs its own result", "this value needs its own result")
		d.Hint = "an equation, a `letrec` and a global see their own name; only a local `let` sees an earlier one"
	}
	if len(steps) > 0 {
		back := steps[0]
		back.Note = "is where the circle closes"
		steps = append(steps, back)
	}
	return steps
}

// Unproved returns the warning for a future that is neither proved nor plainly wrong. Its breach may be none.
func (t Teller) Unproved(site machine.SiteID, breach *sets.Breach) diag.Diagnostic {
	d := diag.Warningf(diag.UnprovedFuture, t.Site(site).At, "this future is not proved: the budget ran out")
	if breach != nil {
		d.Path = t.Diagnostic(*breach, source.Span{}).Path
		d.IsCircle = breach.Duty == sets.NoCircle
		d.Message = "this future is not proved " + [...]string{sets.Once: "to be bound only once", sets.Answered: "to be bound", sets.NoCircle: "not to wait for itself"}[breach.Duty]
	}
	if role := t.Site(site).Role; role != machine.Sent {
		d.Message = "this recursive value is not proved not to wait for itself"
	}
	if !t.Words.IsUsers(d.At) && len(d.Path) > 0 {
		d.At = d.Path[0].At
	} else if !t.Words.IsUsers(d.At) {
		d.At = t.Words.Globals[len(t.Words.Globals)-1].Name.At
	}
	return d
}
