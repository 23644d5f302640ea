package check

import (
	"slices"
	"sync"

	"example.com/grips/automata"
	"example.com/grips/check/internal/blame"
	"example.com/grips/check/internal/witness"
	"example.com/grips/grips"
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/run"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/opaque"
)

// The steps of the search for one witness, and for all.
const (
	stepsForWitness   run.Steps = 6_000_000
	stepsForWitnesses run.Steps = 30_000_000
	stepsOfAttempt    run.Steps = 50_000
)

// seekWitnesses confirms each error in what the entry does not reach, if it finds a call that meets it.
func (d *driver) seekWitnesses(errs []blame.Error) error {
	if d.runSteps() <= 0 {
		return nil
	}
	extend := sync.OnceValue(func() core.Extender { return d.program.Language.Extend(d.program) })
	left := stepsForWitnesses
	for i := 0; i < len(errs) && left > 0; i++ {
		e := &errs[i]
		if e.Probed == nil || e.Confirmed || e.Probed.Name.Text == "" || e.Probed.IsProcess {
			continue
		}
		w := witnessing{driver: d, extend: extend(), wanted: e, search: witness.New(e.Probed, d.program)}
		for !e.Confirmed && w.spent < min(stepsForWitness, left) {
			call, ok := w.search.Next()
			if !ok {
				break
			}
			if err := w.try(call); err != nil {
				return err
			}
		}
		left -= w.spent
	}
	return nil
}

// A witnessing is the search for the witness of one error.
type witnessing struct {
	*driver
	extend core.Extender
	wanted *blame.Error
	search *witness.Search
	spent  run.Steps
}

func (w *witnessing) isWanted(fault run.Fault) bool {
	return fault.Code == w.wanted.Code && fault.ReportedAt.Start == w.wanted.At.Start
}

func (w *witnessing) runCall(text string, withHoles bool) (*core.Program, run.Outcome, error) {
	program, _, err := w.extend(text, withHoles)
	if w.spent += run.Steps(10 * len(text)); program == nil || err != nil { // A call that is too deep is no witness.
		return nil, run.Outcome{}, nil
	}
	outcome, _, err := w.observe(program, run.Options{MaxSteps: min(stepsOfAttempt, w.runSteps()), GoesOn: withHoles})
	w.spent += outcome.Steps
	return program, outcome, err
}

// try runs a call with its holes. If that meets the error, it fills them and runs the call as the user would.
func (w *witnessing) try(call witness.Call) error {
	program, outcome, err := w.runCall(call.WithHoles(), true)
	if program == nil || err != nil {
		return err
	}
	isMet := slices.ContainsFunc(outcome.Faults, w.isWanted)
	files := program.Sources.Files()
	start := files[len(files)-1].Base
	if w.search.Ran(call, outcome, start, isMet); !isMet {
		return nil
	}
	text := call.String()
	if program, outcome, err = w.runCall(text, false); program == nil || err != nil || !w.isWanted(outcome.Fault) {
		return err
	}
	set := automata.Build(opaque.Seal[grips.Program](program))
	w.spent += run.Steps(10 * opaque.Open(set).Sites.Count())
	met, _, err := w.replay(set, describe.New(opaque.Open(set)), sets.Replay{Seeks: outcome.Faults}, outcome)
	// A fault of the call's own making says nothing of the function.
	if len(met) > 0 && met[0].Path[0].At.Start < start {
		w.wanted.Confirm(met[0], text, start)
	}
	return err
}
