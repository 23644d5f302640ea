package describe

import (
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

func (x *Places) heads(place source.Span) (heads []machine.Head) {
	seen, looked := map[machine.Head]bool{}, 0
	for _, set := range x.sets[place] {
		for fact := range x.store.Members(set) {
			if looked++; looked > mostLookedAt {
				return heads
			} else if head := x.store.ValueOf(fact).Head; !seen[head] {
				seen[head], heads = true, append(heads, head)
			}
		}
	}
	return heads
}

// Patterns returns one for each kind of value that reaches a place, if there is one that spells it.
func (x *Places) Patterns(place source.Span) (patterns []string) {
	for _, head := range x.heads(place) {
		if pattern := x.words.Pattern(x.words.heads.General(head), nil); pattern != "_" && !slices.Contains(patterns, pattern) {
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

// TakenWith returns the constructor patterns of the user's matches that a constructor reaches: what could stand for it.
func (x *Places) TakenWith(constructor string) (patterns []string) {
	id := slices.IndexFunc(x.words.Constructors, func(c *core.Constructor) bool { return c.Name == constructor })
	if id < 0 {
		return nil
	}
	answers, taken := map[*core.Name]bool{}, map[*core.Constructor]bool{} // Rows with guards test the name of an answer.
	isReached := func(subject core.Expr) bool {
		place := subject.Span()
		if use, ok := subject.(*core.Var); ok && answers[use.Name] {
			return true
		} else if ok && len(x.sets[place]) == 0 {
			place = use.Name.At
		}
		return slices.Contains(x.heads(place), machine.HeadOf(core.ConstructorID(id)))
	}
	note := func(pattern *core.Pattern) {
		if pattern.Kind == core.IsConstructor && !taken[pattern.Constructor] {
			taken[pattern.Constructor], patterns = true, append(patterns, x.words.constructor(pattern.Constructor, nil))
		} else if pattern.Kind == core.Anything && len(pattern.Names) > 0 {
			answers[pattern.Names[0]] = true
		}
	}
	for _, global := range x.words.Globals {
		core.Walk(global.Value, func(e core.Expr) {
			match, _ := e.(*core.Match)
			for i := 0; match != nil && !global.IsBuiltin && i < len(match.Subjects); i++ {
				if isReached(match.Subjects[i]) {
					for _, row := range match.Rows {
						note(&row.Patterns[i])
					}
				}
			}
		})
	}
	return patterns
}
