package lsp

import (
	"cmp"
	"slices"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
)

// rulesOf returns a client's levels. Its three lists have no order among them, so a code outranks a group, and
// `possible` comes before the `warnings` that it may join.
func rulesOf(params initializeParams) (rules []diagnostic.Rule) {
	add := func(level diagnostic.Level, subjects []diagnostic.Subject) {
		for _, subject := range subjects {
			rules = append(rules, diagnostic.Rule{Level: level, Subject: subject})
		}
	}
	add(diagnostic.Allow, params.Options.Allow)
	add(diagnostic.Warn, params.Options.Warn)
	add(diagnostic.Deny, params.Options.Deny)
	rank := map[diagnostic.Subject]int{diagnostic.Possible: -2, diagnostic.Warnings: -1}
	slices.SortStableFunc(rules, func(a, b diagnostic.Rule) int { return cmp.Compare(rank[a.Subject], rank[b.Subject]) })
	return rules
}

// withFading names `unused-definition`, so that the check seeks it even where it stays allowed.
func withFading(rules []diagnostic.Rule) []diagnostic.Rule {
	return append([]diagnostic.Rule{{Level: diagnostic.Allow, Subject: diagnostic.Subject(diag.UnusedDefinition)}}, rules...)
}
