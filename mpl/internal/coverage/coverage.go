package coverage

import (
	"fmt"
	"slices"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

type checker struct {
	sources     *source.Set
	budget      int // of the present match
	shared      int // what is left of sharedBudget
	members     map[*syntax.Declaration][]*syntax.Member
	diagnostics []diag.Diagnostic
}

// Check examines every match in the given definitions, which must be well typed.
func Check(definitions []*syntax.Definition, sources *source.Set) []diag.Diagnostic {
	c := &checker{sources: sources, shared: sharedBudget, members: map[*syntax.Declaration][]*syntax.Member{}}
	for _, d := range definitions {
		syntax.Walk(d, c.visit)
	}
	return c.diagnostics
}

func (c *checker) warnf(code diag.Code, at source.Span, format string, args ...any) {
	c.diagnostics = append(c.diagnostics, diag.Warningf(code, at, format, args...))
}

func (c *checker) visit(node syntax.Node) bool {
	switch n := node.(type) {
	case syntax.Pattern, *syntax.Type:
		return false
	case *syntax.Definition:
		if n.Kind == syntax.Process {
			c.match(site{n.Name.At, "no clause of", n.Name.Name, n}, len(n.Processes), func(i int) []syntax.Pattern { return n.Processes[i].Patterns })
		} else if n.Kind != syntax.Loop {
			c.clauses(site{n.Name.At, "no clause of", n.Name.Name, n}, n.Clauses...)
		}
	case *syntax.Case:
		c.clauses(site{syntax.Keyword(n, "case"), "no clause of this `case`", nil, n}, n.Clauses...)
	case *syntax.CaseCommand:
		c.match(site{syntax.Keyword(n, "case"), "no branch of this `case`", nil, n}, len(n.Patterns), func(i int) []syntax.Pattern { return n.Patterns[i : i+1] })
	case *syntax.Lambda:
		c.clauses(site{n.Patterns[0].Span(), "no pattern of this function", nil, n}, n.Clause)
	case *syntax.Get:
		if !isIrrefutable([]syntax.Pattern{n.Pattern}) {
			c.match(site{n.At, "no pattern of this `get`", nil, n}, 1, func(int) []syntax.Pattern { return []syntax.Pattern{n.Pattern} })
		}
	case *syntax.Store:
		if n.Clause != nil {
			c.match(site{syntax.Keyword(n, "store"), "no pattern of this stored process", nil, n}, 1, func(int) []syntax.Pattern { return n.Clause.Patterns })
		}
	case *syntax.Switch:
		c.guards(n, n.Guards)
	case *syntax.SwitchCommand:
		if len(n.Guards) == len(n.Bodies) {
			c.guards(n, n.Guards)
		}
	case *syntax.Record:
		c.arms(mplinfo.IncompleteRecord, n.At, "this record", false, &syntax.Section{Arms: n.Fields})
	case *syntax.Fold:
		c.arms(mplinfo.IncompleteMatch, syntax.Keyword(n, "fold"), "this `fold`", true, &syntax.Section{Arms: n.Arms})
	case *syntax.Unfold:
		c.arms(mplinfo.IncompleteRecord, syntax.Keyword(n, "unfold"), "this `unfold`", true, n.Sections...)
	case *syntax.HCase:
		c.handlers(mplinfo.MissingHandle, n.Head, "hcase", n.Handlers)
	case *syntax.Drive:
		c.handlers(mplinfo.IncompleteMatch, syntax.Keyword(n, "drive"), "drive", n.Handlers)
	}
	return true
}

// A site is a match as a message names it.
type site struct {
	at   source.Span
	none string
	name *syntax.Name
	node syntax.Node
}

func (c *checker) clauses(at site, clauses ...*syntax.Clause) {
	c.match(at, len(clauses), func(i int) []syntax.Pattern { return clauses[i].Patterns })
}

func (c *checker) match(at site, count int, patterns func(row int) []syntax.Pattern) {
	for i := range count {
		if isIrrefutable(patterns(i)) {
			return
		}
	}
	c.budget = 0
	rows := make([]*row, count)
	for i := range rows {
		rows[i] = c.push(c.lowerAll(patterns(i)...), nil)
	}
	c.decide(at, rows, func(missing *pattern) string { return spell(missing, len(patterns(0))) })
}

func (c *checker) decide(at site, rows []*row, text func(missing *pattern) string) {
	loan := c.shared / 5
	c.budget += loan
	witness, v := c.search(rows, 0)
	if c.shared -= min(loan, max(0, loan-c.budget)); v == covered {
		return
	}
	if at.name != nil {
		at.none += " `" + at.name.Text + "`"
	}
	if v == missed {
		c.warnf(mplinfo.IncompleteMatch, at.at, "%s matches `%s`", at.none, text(witness.first))
		c.addRows(listingOf(at.node), text(witness.first))
		return
	}
	d := diag.Warningf(mplinfo.IncompleteMatch, at.at, "the coverage budget ran out, so there may be a value that %s matches", at.none)
	d.Unproven = true
	c.diagnostics = append(c.diagnostics, d.WithHint("end the match with a row of variables or `_`"))
}

func (c *checker) guards(node syntax.Node, guards []syntax.Expr) {
	if !slices.ContainsFunc(guards, syntax.IsTrue) {
		d := diag.Warningf(mplinfo.IncompleteMatch, syntax.Keyword(node, "switch"), "every guard of this `switch` may be false")
		c.diagnostics = append(c.diagnostics, d.WithHint("end it with the guard `True`"))
	}
}

func (c *checker) handlers(code diag.Code, at source.Span, construct string, handlers []*syntax.Handler) {
	present := make(map[*syntax.Member]bool, len(handlers))
	for _, handler := range handlers {
		if handler.Handle.Member.Of.Group.Broken {
			return
		}
		present[handler.Handle.Member] = true
	}
	if absent := c.absentMembers(func(m *syntax.Member) bool { return present[m] }, handlers[0].Handle.Member.Of); absent != "" {
		c.warnf(code, at, "this `%s` has no branch for %s", construct, absent)
		var missing []string
		for _, m := range c.membersOf(handlers[0].Handle.Member.Of) {
			if !present[m] {
				missing = append(missing, m.Name.Text)
			}
		}
		c.addRows(listingOfBodies(handlers[0].Handle.At.Start, handlers[len(handlers)-1].Body, ""), missing...)
	}
}

// arms checks that each member has an arm and that its arms together cover. Only an `unfold` has seeds.
func (c *checker) arms(code diag.Code, at source.Span, what string, recursive bool, sections ...*syntax.Section) {
	c.budget = 0
	var firsts []*syntax.Arm
	rows := map[*syntax.Member][]*row{}
	for _, section := range sections {
		seed := c.lower(section.Seed)
		for _, arm := range section.Arms {
			m := arm.Member.Member
			if m.Of.Group.Broken {
				return
			} else if rows[m] == nil {
				firsts = append(firsts, arm)
			}
			rows[m] = append(rows[m], c.push(tuple(seed, c.lowerAll(arm.Clause.Patterns...)), nil))
		}
	}
	needed := []*syntax.Declaration{firsts[0].Member.Member.Of}
	if recursive {
		needed = needed[0].Reachable()
	}
	if absent := c.absentMembers(func(m *syntax.Member) bool { return rows[m] != nil }, needed...); absent != "" {
		c.warnf(code, at, "%s has no arm for %s", what, absent)
	}
	for _, arm := range firsts {
		c.budget = max(c.budget, budgetPerPattern)
		c.decide(site{arm.Member.At, "no arm for", arm.Member.Name, nil}, rows[arm.Member.Member], func(missing *pattern) string {
			if seed := missing.args[0]; seed != nil {
				return spell(seed, 1)
			}
			return spell(missing.args[1], len(arm.Clause.Patterns))
		})
	}
}

// absentMembers names the first few members of the declarations that are not present.
func (c *checker) absentMembers(present func(*syntax.Member) bool, declarations ...*syntax.Declaration) string {
	const shown = 4
	var names []string
	for _, d := range declarations {
		for _, m := range c.membersOf(d) {
			if present(m) {
				continue
			} else if len(names) == shown {
				return strings.Join(names, ", ") + " and others"
			}
			names = append(names, fmt.Sprintf("`%s`", m.Name.Text))
		}
	}
	return strings.Join(names, ", ")
}
