package picture

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

const (
	leastSteps       = 2000
	stepsForEachNode = 4
	quoteLength      = 40
)

// divergences warns of the calls that surely come back to themselves with more messages than they had.
func divergences(program *machine.Program, global *core.Global) (found []diag.Diagnostic) {
	x := newExplorer(program, global)
	x.steps = min(leastSteps, 100*x.size) + stepsForEachNode*x.size
	for _, lambda := range x.lambdas {
		for _, w := range x.waysOf(x.state(lambda)) {
			x.targets(w)
		}
	}
	reported := map[source.Span]bool{}
	for _, c := range x.diverging {
		if reported[c.at] || !c.at.IsValid() {
			continue
		}
		reported[c.at] = true
		d := diag.Warningf(diag.Diverges, c.at, "`%s` never ends: it leads back to itself with more messages each time",
			program.Core.Sources.Excerpt(c.at, quoteLength))
		d.Label = "leaves a message over each time"
		found = append(found, d.WithHint("the call may have an argument too many, or lack brackets around one"))
	}
	return found
}
