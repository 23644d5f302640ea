package coverage

import (
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// MPL has no term that fits everywhere, so an added row has a name that is not defined: its error says what is left to write.
const (
	unwrittenTerm    = "todo"
	unwrittenProcess = "todo( | => )"
)

// A listing is the rows of a match as they are written. The zero one takes no further row.
type listing struct {
	first, end source.Pos
	// row spells a row with some patterns.
	row func(patterns string) string
}

func listingOf(match syntax.Node) listing {
	switch n := match.(type) {
	case *syntax.Case:
		return listingOfClauses(n.Clauses)
	case *syntax.CaseCommand:
		return listingOfBodies(n.Patterns[0].Span().Start, n.Bodies[len(n.Bodies)-1], "")
	case *syntax.Definition:
		if n.Kind == syntax.Process {
			return listingOfProcess(n.Processes)
		} else if n.Kind == syntax.Function && !n.Curried {
			return listingOfClauses(n.Clauses)
		}
	}
	return listing{}
}

func listingOfClauses(clauses []*syntax.Clause) listing {
	return listing{clauses[0].At.Start, clauses[len(clauses)-1].At.End, func(patterns string) string { return patterns + " -> " + unwrittenTerm }}
}

func listingOfBodies(first source.Pos, last syntax.Body, ports string) listing {
	return listing{first, last[len(last)-1].Span().End, func(patterns string) string { return patterns + ports + " -> " + unwrittenProcess }}
}

func listingOfProcess(clauses []*syntax.ProcessClause) listing {
	last, words := clauses[len(clauses)-1], []string{" |"}
	for i, port := range last.Ports.All {
		if i == last.Ports.Inputs {
			words = append(words, "=>")
		} else if i > 0 {
			words[len(words)-1] += ","
		}
		words = append(words, port.Name.Text)
	}
	if last.Ports.Inputs == len(last.Ports.All) {
		words = append(words, "=>")
	}
	listed := listingOfBodies(clauses[0].At.Start, last.Body, strings.Join(words, " "))
	listed.end = last.At.End
	return listed
}

// addRows gives the last diagnostic the edit that ends a match with a row for each of some patterns.
func (c *checker) addRows(to listing, patterns ...string) {
	if to.row == nil || strings.Contains(patterns[0], "…") {
		return
	}
	file, separator, text := c.sources.File(to.first), "\n"+diag.Indentation(c.sources, to.first), ""
	if strings.HasSuffix(strings.TrimSpace(file.Text[:to.first-file.Base]), "{") {
		separator = " ; "
	}
	for _, pattern := range patterns {
		text += separator + to.row(pattern)
	}
	at := source.Span{Start: to.end, End: to.end}
	if separator[0] == '\n' {
		at = diag.After(c.sources, to.end)
	}
	c.diagnostics[len(c.diagnostics)-1].Mends = []diag.Mend{{Title: "Add a branch for `" + strings.Join(patterns, "`, `") + "`", At: at, Text: text}}
}
