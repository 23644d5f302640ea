package digest

import (
	"maps"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// IsCutRight reports whether the parts read as they would in their files.
func (r *Recall) IsCutRight(program *core.Program) bool {
	return !slices.ContainsFunc(r.mustStart, func(start source.Pos) bool {
		i, ok := program.GlobalAt(source.Span{Start: start, End: start + 1})
		if !ok {
			return true
		}
		_, isBroken := program.Globals[i].Value.(*core.Unknown)
		return isBroken || program.Globals[i].At.Start != start
	})
}

// Learn takes what has been read, and reports whether more has to be. If not, each global gets what is proved of it.
func (r *Recall) Learn(program *core.Program) (isWidened bool) {
	isReached := make([]bool, len(program.Globals))
	if program.Entry != nil {
		isReached = program.Reached(program.Entry)
	}
	for i, global := range program.Globals {
		s, name := r.stretchAt(global.At.Start), global.Name.Text
		_, isInDoubt := global.Value.(*core.Unknown)
		switch {
		case s == nil:
			continue
		case s.Definition == nil || s.isDirty:
			isWidened = r.learnUses(program, global) || isWidened
			if s.Definition == nil && !global.IsProcess {
				isWidened = isWidened || !r.changed[name] && len(r.users[name]) > 0
				r.changed[name], r.isDefined[name] = true, true
			}
		case isInDoubt:
			s.isDirty, isWidened = true, true
		case !isReached[i] && !s.ForAnyCaller:
			isWidened = isWidened || !s.isRead
			s.isRead = true
		default:
			global.Earlier.ForAnyCaller = s.ForAnyCaller
		}
		if isInDoubt && r.relied[name].Parameters > 0 {
			r.distrusted[name], isWidened = true, true
		}
	}
	return isWidened
}

// learnUses reports whether a global names one that is left out, and that no summary stands for.
func (r *Recall) learnUses(program *core.Program, global *core.Global) (isWidened bool) {
	core.Walk(global.Value, func(e core.Expr) {
		if use, ok := e.(*core.Var); ok && use.Name.IsGlobal {
			used := program.Globals[use.Name.Index].Earlier
			r.used[use.Name.Text], isWidened = true, isWidened || used.IsLeftOut && !r.isTrusted(use.Name.Text, used.Summary)
		}
	})
	return isWidened
}

// Verify takes the summaries that a check has proved, by global, and the globals whose summaries it has had to do
// without. It reports whether all those hold that the definitions which are left out rest on. If not, it widens.
func (r *Recall) Verify(program *core.Program, proved []core.Summary, refuted []int32) (holds bool) {
	holds = true
	distrust := func(name string) { r.distrusted[name], holds = true, false }
	for _, global := range refuted {
		if g := program.Globals[global]; g.Earlier.IsLeftOut {
			distrust(g.Name.Text)
		}
	}
	if proved == nil && holds && !r.trustsNone { // The program has to be collected whole, and so without stubs.
		r.trustsNone = true
		return false
	} else if proved == nil {
		return holds
	}
	unproved := maps.Clone(r.relied)
	for i, global := range program.Globals {
		if proved[i].Parameters > 0 && unproved[global.Name.Text] == proved[i] {
			delete(unproved, global.Name.Text)
		}
	}
	for name := range unproved {
		distrust(name)
	}
	return holds
}
