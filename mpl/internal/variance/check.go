package variance

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
)

// Check warns of each member that consumes a state variable, at its first arm in each `fold` and `unfold`.
func Check(program *scope.Program, definitions []*syntax.Definition) (warnings []diag.Diagnostic) {
	consumers := consumedStates(program.Declarations)
	if len(consumers) == 0 {
		return nil
	}
	check := func(seen, instead string, sections ...*syntax.Section) {
		warned := map[*syntax.Member]bool{}
		for _, section := range sections {
			for _, arm := range section.Arms {
				if m := arm.Member.Member; consumers[m] != nil && !warned[m] {
					warned[m], warnings = true, append(warnings, warning(arm, consumers[m], seen, instead))
				}
			}
		}
	}
	for _, d := range definitions {
		syntax.Walk(d, func(node syntax.Node) bool {
			switch e := node.(type) {
			case *syntax.Fold:
				check("the result of the `fold`", "use `case` and a recursive function", &syntax.Section{Arms: e.Arms})
			case *syntax.Unfold:
				check("the seed of the `unfold`", "use a record and a recursive function", e.Sections...)
			}
			return true
		})
	}
	return warnings
}

func warning(arm *syntax.Arm, state *syntax.Type, seen, instead string) diag.Diagnostic {
	m := arm.Member.Member
	declared := m.Of.StateOf(state).Name.Text
	return diag.Warningf(mplinfo.StateInArgument, arm.Member.At,
		"`%s` takes in the state variable `%s`, which is %s in this arm, but `%s` everywhere else",
		m.Name.Text, state.Name.Text, seen, declared).
		WithHint("write `" + declared + "` in that place of the declaration, or " + instead)
}

// consumedStates returns, for each constructor and destructor that has one, a state variable that it consumes.
func consumedStates(declarations []*syntax.Declaration) map[*syntax.Member]*syntax.Type {
	variances, consumers := solve(declarations), map[*syntax.Member]*syntax.Type{}
	for _, d := range declarations {
		if d.Group.Broken || d.Group.Kind.IsConcurrent() {
			continue
		}
		for _, m := range d.Members {
			variances.member(m, func(variable *syntax.Type, v variance) {
				if v&consumed != 0 && d.StateOf(variable) != nil && consumers[m] == nil {
					consumers[m] = variable
				}
			})
		}
	}
	return consumers
}
