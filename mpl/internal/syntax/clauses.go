package syntax

import (
	"example.com/grips/internal/source"
)

// Arity returns how many arguments a function takes at once. If its clauses differ, it takes one tuple.
func (d *Definition) Arity() int {
	for _, clause := range d.Clauses {
		if len(clause.Patterns) != len(d.Clauses[0].Patterns) {
			return 1
		}
	}
	return len(d.Clauses[0].Patterns)
}

// An Alternative is a clause, which in an `unfold` stands under a seed pattern.
type Alternative struct {
	Seed Pattern
	*Clause
}

// Alternatives returns clauses that have no seed.
func Alternatives(clauses ...*Clause) []Alternative {
	alternatives := make([]Alternative, len(clauses))
	for i, clause := range clauses {
		alternatives[i].Clause = clause
	}
	return alternatives
}

// Arms are those for one member, with where the first of them names it.
type Arms struct {
	At           source.Span
	Alternatives []Alternative
}

// ArmsByMember sorts the arms of a resolved record, `fold` or `unfold`.
func ArmsByMember(sections ...*Section) map[*Member]Arms {
	byMember := map[*Member]Arms{}
	for _, section := range sections {
		for _, arm := range section.Arms {
			arms, ok := byMember[arm.Member.Member]
			if !ok {
				arms.At = arm.Member.At
			}
			arms.Alternatives = append(arms.Alternatives, Alternative{section.Seed, arm.Clause})
			byMember[arm.Member.Member] = arms
		}
	}
	return byMember
}
