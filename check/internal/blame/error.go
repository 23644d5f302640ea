package blame

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
	"example.com/grips/internal/verdict"
)

// An Error is a diagnostic with what is needed to tell which errors have one cause.
type Error struct {
	diag.Diagnostic
	Alarm verdict.Alarm
	cause cause
	value string
	// IsMet says that its path is that of a run, which puts it before the other places of its cause.
	IsMet bool
	// JoinsCalls says that its proof uses several calls of one frame, which no split can tell apart.
	JoinsCalls bool
	// Choices are those that its proof assumes, the nearest to the origin first.
	Choices []Choice
	// Probed is the global that the outside has called, if the entry does not reach the fault.
	Probed *core.Global
	// cut is the path from where the proof joins two calls, if it does.
	cut []diag.Step
	// Traced is the number of facts that were visited for its path.
	Traced int
}

// A cause is an offending value by where it is built.
type cause struct {
	at   source.Span
	head machine.Head
}

// A fault is a proof, opened up for wording.
type fault struct {
	Teller
	id     sets.DemandID
	demand *sets.Demand
	fact   sets.FactID // of the offending value
	head   machine.Head
	way    *trace
	// inside names the function of the prelude that the fault is in, as the user's call spells it.
	inside string
}

// Error words one proof.
func (t Teller) Error(alarm verdict.Alarm, proof verdict.Proof) Error {
	t.Reasons = proof.Reasons
	f := fault{Teller: t, id: proof.Demand, demand: t.Demands.At(proof.Demand), fact: proof.Fact}
	guard := f.demand.Guard
	if guard == 0 {
		guard = t.Fact(proof.Fact).Guard
	}
	if f.demand.Need == sets.AsQuestion {
		f.fact = t.Fact(guard).From
	}
	f.head, f.way = t.ValueOf(f.fact).Head, follow(t.Derivation, f.fact)

	d := diag.Errorf(alarm.Code, t.Site(alarm.Site).At, "")
	if !t.words.IsUsers(d.At) {
		d.At, f.inside = t.usersCall(guard, f.way.entries)
	}
	switch f.demand.Need {
	case sets.AsLeftOver:
		f.noMatch(&d)
	case sets.AsOperand:
		f.badOperand(&d)
	case sets.AsFuture:
		f.notAFuture(&d)
	case sets.AsReceiver:
		f.badReceiver(&d)
	case sets.AsQuestion:
		f.badQuestion(&d, t.ValueOf(proof.Fact).Head)
	}
	if !t.words.Language.IsCore {
		d.Hint = ""
	}

	d.Path, d.Visits = t.steps(f.way), f.visits()
	f.noteSwap(f.way, &d)
	f.explainStrayFuture(&d)
	if len(d.Path) == 0 && !d.At.IsValid() {
		d.At = t.firstUsersSpan()
	} else if !d.At.IsValid() {
		d.At = d.Path[len(d.Path)-1].At
	}
	e := Error{Diagnostic: d, Alarm: alarm, value: f.value(), Traced: f.way.visited}
	e.Path = f.finish(d.Path, d.At)
	if e.cause = (cause{e.Path[0].At, f.head}); f.way.joined > 0 {
		e.cut = f.finish(t.afterJoin(f.way), d.At)
	}
	if f.demand.IsUnreached {
		e.Probed = cmp.Or(t.probed(guard), t.words.Global(d.At))
	}
	return e
}

// finish ends a path at the fault.
func (f fault) finish(path []diag.Step, at source.Span) []diag.Step {
	if last := len(path) - 1; last > 0 && path[last].At == at && f.inside != "" && !strings.HasPrefix(path[last].Note, "makes a future") {
		path[last].Note += ", where it fails"
		return path
	}
	return append(path, f.words.Step(at, f.lastNote()))
}

// probed returns the outermost global that a guard is in.
func (t Teller) probed(guard sets.FactID) (global *core.Global) {
	for ; guard != 0; guard = t.Fact(guard).Guard {
		if site := t.Site(t.Fact(guard).Site); t.words.IsUsers(site.At) {
			global = t.words.Global(site.At)
		}
	}
	return global
}

func (f fault) lastNote() string {
	switch {
	case f.inside != "":
		return "fails inside " + f.inside
	case f.demand.Need == sets.AsLeftOver:
		return lacksRow(f.LeftOvers[f.id].Match.Core)
	case f.demand.Need == sets.AsOperand:
		return "cannot take it"
	case f.demand.Need == sets.AsFuture:
		return "needs it to be a future"
	case f.Site(f.demand.Site).Role == machine.Asked:
		return "is matched, which sends it a future"
	default:
		return "sends it a message"
	}
}

// Position returns where to report a site: itself, or the user's call that leads to it if it is in the prelude.
func (t Teller) Position(site machine.SiteID, guard sets.FactID) source.Span {
	if t.isUsers(site) {
		return t.Site(site).At
	}
	at, _ := t.usersCall(guard, nil)
	return at
}

// usersCall climbs from a guard through the calls that enter its frames, preferring those that the value came by.
func (t Teller) usersCall(guard sets.FactID, entries map[sets.FrameID]sets.LinkID) (source.Span, string) {
	for ; guard != 0; guard = t.Fact(guard).Guard {
		first := t.Fact(guard).Link
		if first == 0 || t.Fact(guard).Set != 0 {
			continue
		}
		for _, link := range [...]sets.LinkID{entries[t.Links.At(first).Frame], first} {
			if link != 0 && t.isUsers(t.Links.At(link).Result) {
				return t.Site(t.Links.At(link).Result).At, t.callee(link)
			}
		}
	}
	return source.Span{}, ""
}

// firstUsersSpan is the last resort of an error that has no place of its own.
func (t Teller) firstUsersSpan() source.Span {
	for _, global := range t.words.Globals {
		if t.words.IsUsers(global.Name.At) {
			return global.Name.At
		}
	}
	return source.Span{}
}

func (f fault) value() string { return f.name(f.ValueOf(f.fact), f.Site(f.way.moves[0].site)) }

// lambda returns the offending value's, if it is a function.
func (f fault) lambda() *machine.Lambda {
	if f.head != machine.Closure {
		return nil
	}
	return f.LambdaOf(f.ValueOf(f.fact))
}

// place names the site of the fault, which is described as what if it is the user's own.
func (f fault) place(what string) string {
	if f.inside != "" {
		return fmt.Sprintf("%s inside %s", what, f.inside)
	}
	return what
}
