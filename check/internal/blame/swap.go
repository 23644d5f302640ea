package blame

import (
	"fmt"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
)

// noteSwap is for a name that is passed as one parameter of a function which has another parameter of that very name.
func (f fault) noteSwap(way *trace, d *diag.Diagnostic) {
	for _, m := range slices.Backward(way.moves) {
		if m.kind != passed || !f.isUsers(m.site) || !f.words.Language.IsCore {
			continue
		}
		taker, written := f.lambdaOf(m.link), f.words.Sources.Text(f.Site(m.site).At)
		if taker.Function == nil || taker.ParamName == written || !f.isUsers(taker.Param) {
			continue
		}
		for other, ok := taker.Function.Lambda, true; ok; other, ok = other.Body.(*machine.Lambda) {
			if other.ParamName == written && written != "" && taker.ParamName != "" {
				note := fmt.Sprintf("%s has this `%s`, yet a `%[2]s` is passed as its `%s`: are two swapped?", f.words.Lambda(taker), written, taker.ParamName)
				d.Notes = append(d.Notes, f.words.Step(f.Site(other.Param).At, note))
				return
			}
		}
	}
}
