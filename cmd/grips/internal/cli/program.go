package cli

import (
	"slices"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/heap"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/unit"
	"example.com/grips/mpl"
)

// A program has been checked. Exactly one of its two results is set.
type program struct {
	grips  *check.Result
	mpl    *mpl.Result
	report diag.Report
}

// checkOptions are those of both languages.
type checkOptions struct {
	grips check.Options
	mpl   mpl.Options
	// needsNoViews lets a check of Grips leave out what its units have proved. The program then has only its report.
	needsNoViews bool
}

func (c *call) checkOptions() (checkOptions, error) {
	budget, err := c.number("budget", 0)
	if err != nil {
		return checkOptions{}, err
	}
	if budget == 0 && c.flags.IsSet("budget") {
		budget = int64(check.FirstRoundOnly)
	}
	rules, err := c.rules()
	if err != nil {
		return checkOptions{}, err
	}
	runSteps, err := c.number("run-steps", 0)
	if runSteps == 0 && c.flags.IsSet("run-steps") {
		runSteps = int64(check.NoRun)
	}
	return checkOptions{
		grips: check.Options{
			Budget: check.Steps(budget), RunSteps: check.RunSteps(runSteps), Confirm: c.flags.Bool("confirm"), Progress: c.atStep,
			Levels: rules,
		},
		mpl: mpl.Options{
			Strict: c.flags.Bool("strict"), FirstClass: c.flags.Bool("first-class"), Flow: c.flags.Bool("flow") || c.command.needsFlow,
			RunSteps: check.RunSteps(runSteps), Confirm: c.flags.Bool("confirm"),
			Levels: rules, Budget: budget, Progress: func(round int, steps int64) { c.progress.atStep(round, check.Steps(steps)) },
		},
	}, err
}

func (c *call) check(in input, options checkOptions) (program, error) {
	files, err := c.read(in)
	if err != nil {
		return program{}, err
	}
	c.expectHeap.Do(func() { heap.Expect(heapFor(in, files)) })
	c.progress.start()
	if in.language == mplLanguage {
		result, err := mpl.CheckContext(c.ctx, files[0].Name, files[0].Data, options.mpl)
		if err != nil {
			return program{}, err
		}
		return program{mpl: result, report: opaque.Open(result).Report()}, nil
	}
	if options.needsNoViews {
		found, err := new(check.Memory).Check(c.ctx, options.grips, files...)
		if err != nil {
			return program{}, err
		}
		return program{report: opaque.Open(found).Report}, nil
	}
	result, err := check.Files(c.ctx, options.grips, files...)
	if err != nil {
		return program{}, err
	}
	return program{grips: result, report: opaque.Open(result).Report}, nil
}

// isTyped reports whether an MPL program has no errors but those of the flow analysis.
func (p program) isTyped() bool {
	return !slices.ContainsFunc(p.report.Diagnostics, func(d diag.Diagnostic) bool { return d.IsError() && d.Code != diag.NoMatch })
}

// flow returns the check of the flow of values, or nil if errors kept it from being made.
func (p program) flow() *check.Result {
	if p.grips == nil {
		return opaque.Open(p.mpl).Flow()
	}
	if opaque.Open(p.grips).Flow == nil {
		return nil
	}
	return p.grips
}

// heapFor returns a little less memory than a check is likely to take.
func heapFor(in input, files []grips.File) (size int) {
	const eachByteOfGrips, eachOtherByte = 45, 8
	for _, file := range files {
		if in.language == gripsLanguage && !unit.Is(file.Name, file.Data) {
			size += eachByteOfGrips * len(file.Data)
		} else {
			size += eachOtherByte * len(file.Data)
		}
	}
	return size
}

// atStep also prepares the heap for a search that has turned out to be long.
func (c *call) atStep(round int, steps check.Steps) {
	const longSearch, heapOfSearch = 200_000, 96 << 20
	if c.progress.atStep(round, steps); round > 1 && steps > longSearch {
		c.expectSearch.Do(func() { heap.Expect(heapOfSearch) })
	}
}
