package blame

import (
	"fmt"
	"slices"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/support/spelling"
)

// anyNearSpelling looks at each test on the way, since a misspelt row is passed over long before the last.
func (f fault) anyNearSpelling(left sets.LeftOver, d *diag.Diagnostic) string {
	for i, turn := range left.Turns {
		fact, head := f.fact, f.head
		if i > 0 {
			fact = f.Fact(turn.Guard).From
			head = f.ValueOf(fact).Head
		}
		if hint := f.nearSpelling(fact, head, turn.Test, left.Match.Core, d); hint != "" {
			return hint
		}
	}
	return ""
}

func (f fault) nearSpelling(fact sets.FactID, head machine.Head, test *machine.Test, match *core.Match, d *diag.Diagnostic) string {
	heads := &f.Program.Heads
	refused := heads.Constructor(head)
	if refused == nil {
		return ""
	}
	var names []string
	for _, edge := range test.Edges {
		taken := heads.Constructor(edge.Head)
		if taken == refused {
			continue
		}
		if taken != nil && taken.Name == refused.Name && refused.Arity == 0 {
			return fmt.Sprintf("this `%s` has no fields: as an argument it takes them only in brackets, as in `f (%s …)`", refused.Name, refused.Name)
		}
		if taken != nil && taken.Name == refused.Name {
			return fmt.Sprintf("this `%s` has %d fields, and the one that is taken has %d", refused.Name, refused.Arity, taken.Arity)
		}
		if taken != nil && taken.Arity == refused.Arity && len(refused.Name) > 1 {
			names = append(names, taken.Name)
		}
	}
	near, ok := spelling.Nearest(refused.Name, slices.Values(names))
	// Where the value's own spelling has a branch too, both are most likely meant.
	if _, isTaken := test.Find(head); !ok || isTaken && f.words.Mentions()[constructorNamed(match, near)] > 1 {
		return ""
	}
	var misspelt *core.Pattern
	match.EachConstructor(func(p *core.Pattern) {
		if p.Constructor.Name == near && misspelt == nil {
			misspelt = p
		}
	})
	if misspelt != nil && f.words.IsUsers(misspelt.At) {
		d.Notes = append(d.Notes, f.words.Step(misspelt.At, fmt.Sprintf("this pattern has `%s`", near)))
		// Where uses disagree, the odd one out is the slip.
		if mentions := f.words.Mentions(); mentions[misspelt.Constructor.ID] < mentions[refused.ID] {
			d.Mends = diag.Respell(f.words.Sources, misspelt.At, near, refused.Name)
			return fmt.Sprintf("did you mean `%s` in the pattern, where it says `%s`?", refused.Name, near)
		}
	}
	_, origin := f.words.Origin(f.Store, fact)
	d.Mends = diag.Respell(f.words.Sources, origin, refused.Name, near)
	return fmt.Sprintf("did you mean `%s`?", near)
}

func constructorNamed(match *core.Match, name string) (id core.ConstructorID) {
	match.EachConstructor(func(p *core.Pattern) {
		if p.Constructor.Name == name {
			id = p.Constructor.ID
		}
	})
	return id
}
