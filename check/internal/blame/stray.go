package blame

import (
	"fmt"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
)

// explainStrayFuture is for a future that a function has taken for an ordinary argument. The slip is then in the
// function's arguments, and the writer may not even know of the future, since every match makes one.
func (f fault) explainStrayFuture(d *diag.Diagnostic) {
	moves := f.way.moves
	if f.head != machine.Future || !f.words.Language.HasFutures || len(moves) < 2 || moves[1].kind != passed || moves[1].site != moves[0].site {
		return
	}
	pass := moves[1]
	link, taker := f.Links.At(pass.link), f.words.Lambda(f.lambdaOf(pass.link))
	receiver := f.Fact(f.Fact(pass.fact).Guard).From
	var function *trace
	if receiver != 0 && f.Fact(receiver).Set != 0 {
		function = follow(f.Derivation, receiver)
	}
	if f.Site(link.Result).Role != machine.Asked {
		if f.way.entries[link.Frame] == pass.link {
			d.Hint = fmt.Sprintf("%s takes the future for an ordinary message: one may be missing before it", taker)
			d.Notes = append(d.Notes, f.lastCalls(function)...)
		}
		return
	}
	d.Hint = fmt.Sprintf("a match sends its subject a future, and %s takes that for an argument: one may be missing, out of order, or in need of brackets", taker)
	if f.isUsers(pass.site) {
		if len(d.Path) > 0 {
			d.Path[0].Note = "is matched, which makes a future"
		}
	} else if at, callee := f.usersCall(f.Fact(pass.fact).Guard, nil); at.IsValid() {
		note := fmt.Sprintf("makes a future, when %s matches on a function", callee)
		d.Path = append([]diag.Step{f.words.Step(at, note)}, d.Path...)
	}
	if function == nil {
		return
	}
	// The slip is on the function's way to the match.
	steps := f.steps(function)
	if len(steps) > mostFunctionSteps {
		steps = slices.Delete(steps, 2, len(steps)-mostFunctionSteps+2)
	}
	for _, step := range steps {
		step.Note = f.words.Quote(step.At) + " " + step.Note
		d.Notes = append(d.Notes, step)
	}
	f.noteSwap(function, d)
	if _, short := f.shortCall(function); short > 0 {
		call := f.words.Quote(f.Site(function.moves[short].site).At)
		d.Message = fmt.Sprintf("%s lacks an argument, and can reach a match that needs its result", call)
		d.Label, d.Hint = "gets the match's future in place of that argument", fmt.Sprintf("a match sends its subject a future, and %s takes that for an argument", taker)
	}
}

// mostFunctionSteps is how much of a function's way is told in notes: where it starts, and its last steps.
const mostFunctionSteps = 6

// lastCalls notes the calls that have left a function waiting.
func (f fault) lastCalls(function *trace) (notes []diag.Step) {
	for i := 0; function != nil && i < len(function.moves) && len(notes) < 2; i++ {
		if m := function.moves[i]; m.kind == returned && m.depth == 0 && f.isUsers(m.site) {
			notes = append(notes, f.words.Step(f.Site(m.site).At, "this call gives the function that takes the future"))
		}
	}
	return notes
}
