package check

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"example.com/grips/automata"
	"example.com/grips/check/internal/futures"
	"example.com/grips/collect"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/implications"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// A doubt is what is not yet proved of the futures of one site.
type doubt struct {
	plain    []diag.Diagnostic
	unproved diag.Diagnostic
	isLive   bool
}

// leastForFutures is the budget of a small program, for following futures in one round.
const leastForFutures sets.Steps = 1_000_000

// proveFutures returns the warnings about what it cannot prove.
func (d *driver) proveFutures() (warnings []diag.Diagnostic, proved diag.Futures, err error) {
	if d.followed = d.last.Plan; d.focus != nil { // The screening has found none that is open.
		return nil, diag.Futures{AreChecked: d.screening.hasFutures}, nil
	}
	open := futures.Open(d.last)
	if proved.AreChecked = len(d.last.Futures) > 0 || d.last.HasRecursiveValues; len(open) == 0 && !d.last.HasRecursiveValues {
		return nil, proved, nil
	}
	doubts, splits, err := d.followUnder(d.last.Plan, d.last, open)
	if err != nil {
		return nil, proved, err
	}
	if doubts == nil {
		doubts = map[machine.SiteID]*doubt{}
		for site := range d.everyDoubt(open) {
			doubts[site] = &doubt{unproved: futures.Teller{Store: d.last, Words: d.words}.Unproved(site, nil), isLive: true}
		}
	}
	for _, under := range d.plans {
		splits = append(splits, under.Splits()...)
	}
	for _, finer := range []*plan.Plan{plan.New(append(splits, plan.AllLessons)...), plan.New(plan.EveryCall)} {
		if len(doubts) == 0 || d.options.Budget == FirstRoundOnly {
			break
		}
		if err := d.runMain(); err != nil || d.runs.ended == diagnostic.RunFault && d.runs.main.Code != diag.Fail {
			break // A run has met a fault, and no round could say more.
		}
		if err := d.narrow(doubts, finer); err != nil {
			return nil, proved, err
		}
	}
	for _, site := range slices.SortedFunc(maps.Keys(doubts), func(a, b machine.SiteID) int { return cmp.Compare(d.last.Site(a).At.Start, d.last.Site(b).At.Start) }) {
		doubt := doubts[site]
		if warnings = append(warnings, doubt.plain...); doubt.isLive {
			if proved.Unproved++; len(doubt.plain) == 0 {
				warnings = append(warnings, doubt.unproved)
			}
		}
	}
	if proved.Unproved > 0 {
		err = d.runMain()
	}
	diag.Sort(warnings)
	return slices.CompactFunc(warnings, func(a, b diag.Diagnostic) bool { return a.Code == b.Code && a.At == b.At }), proved, cmp.Or(err, d.ctx.Err())
}

// everyDoubt is for a program that is too dear to follow at all.
func (d *driver) everyDoubt(open map[machine.SiteID]bool) map[machine.SiteID]bool {
	if d.last.HasRecursiveValues {
		open[0] = true
	}
	return open
}

// narrow takes the doubts of a finer round, if they are no more. The three obligations lean on each other, so what two
// rounds have proved is not put together.
func (d *driver) narrow(doubts map[machine.SiteID]*doubt, under *plan.Plan) error {
	finer, _, err := d.followUnder(under, nil, nil)
	if finer == nil || err != nil {
		return err
	}
	if len(finer) <= len(doubts) {
		d.followed = under
		clear(doubts)
		maps.Copy(doubts, finer)
	}
	return nil
}

// followUnder follows futures in a round that has finished, or else in a new one. It returns no map if that is too dear.
func (d *driver) followUnder(under *plan.Plan, finished *sets.Store, open map[machine.SiteID]bool) (map[machine.SiteID]*doubt, []plan.Split, error) {
	request := sets.Request{
		Plan: under, KeepCourse: true, Poll: func(sets.Steps) error { return d.ctx.Err() },
		Budget: min(4*d.last.Steps+leastForFutures/2, sets.LaterRoundLimit),
		Follow: &sets.Following{Sites: open, Budget: 16*d.last.Steps + leastForFutures},
	}
	if under.EveryCall() != plan.Whole { // It is cheap or it is endless.
		request.Budget /= 4
	}
	if under != d.last.Plan && d.options.Budget > 0 {
		request.Budget = min(request.Budget, sets.Steps(d.options.Budget))
	}
	if request.KeepAlternatives = finished == nil || d.last.HasRecursiveValues; !request.KeepAlternatives && finished.Course != nil {
		request.Finished = finished
	}
	collected, err := collect.Collect(d.automata, opaque.Seal[collect.Plan](request))
	if errors.Is(err, sets.ErrOverBudget) {
		return nil, nil, nil
	} else if err != nil {
		return nil, nil, err
	}
	store := opaque.Open(collected)
	if store.Obligations.NeedsFlows {
		return d.followUnder(under, nil, open)
	}
	teller, doubts := futures.Teller{Store: store, Words: d.words}, map[machine.SiteID]*doubt{}
	for _, breach := range opaque.Open(implications.Build(collected).Solve()).Breaches {
		if doubts[breach.Future] == nil {
			doubts[breach.Future] = &doubt{unproved: teller.Unproved(breach.Future, &breach)}
		}
		doubt := doubts[breach.Future]
		if doubt.isLive = doubt.isLive || !breach.IsUnreached; breach.IsPlain {
			doubt.plain = append(doubt.plain, teller.Diagnostic(breach, source.Span{}))
		}
	}
	for _, site := range store.Obligations.Unfollowed {
		doubts[site] = &doubt{unproved: teller.Unproved(site, nil), isLive: true}
	}
	return doubts, store.Obligations.Splits, nil
}

// explained returns the deadlock or the double bind of a run, with the path of its future if a replay can find that.
func explained(ctx context.Context, set *automata.Set, words *describe.Words, outcome run.Outcome) (diag.Diagnostic, error) {
	request := sets.Request{
		Plan: plan.New(), Replay: &sets.Replay{}, KeepCourse: true, Poll: func(sets.Steps) error { return ctx.Err() },
		Budget: min(replayFactor*sets.Steps(outcome.Steps)+100_000, mostReplayed/4),
		Follow: &sets.Following{Budget: 4 * leastForFutures, Explains: &outcome.Fault},
	}
	fault := outcome.Report.Diagnostics[0]
	collected, err := collect.Collect(set, opaque.Seal[collect.Plan](request))
	if err != nil || opaque.Open(collected).Steps > request.Budget && fault.Code == diag.Deadlock {
		return fault, err
	}
	for _, breach := range opaque.Open(implications.Build(collected).Solve()).Breaches {
		fault = futures.Teller{Store: opaque.Open(collected), Words: words}.Diagnostic(breach, fault.At)
		fault.Severity = diagnostic.Error
	}
	return fault, nil
}

// Explain returns the fault that has ended a run of a program. A deadlock or a double bind has the path of its future,
// as it has in a check.
func Explain(ctx context.Context, program *grips.Program, outcome *grips.Outcome) (*Result, error) {
	ran := opaque.Open(outcome)
	result := &checked.Program{Report: ran.Report, Language: opaque.Open(program).Language}
	if ran.Code != diag.Deadlock && ran.Code != diag.DoubleBind {
		return sealed(result, nil)
	}
	set := automata.Build(program)
	fault, err := explained(ctx, set, describe.New(opaque.Open(set)), ran)
	result.Report.Diagnostics = []diag.Diagnostic{fault}
	return sealed(result, err)
}
