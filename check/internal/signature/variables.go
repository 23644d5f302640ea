package signature

import (
	"slices"

	"example.com/grips/check/internal/typeprint"
)

// A direction says whether a global gives the values of a union or takes them.
type direction uint8

const (
	given direction = 1 << iota
	taken
	both = given | taken
)

// directions returns those in which each variable occurs.
func (s scheme) directions() map[valueID]direction {
	unions, variables := make([]direction, len(s)), map[valueID]direction{}
	var visit func(ref, direction)
	visit = func(node ref, d direction) {
		if unions[node]&d != 0 {
			return
		}
		unions[node] |= d
		for _, m := range s[node] {
			if m.kind == typeprint.Variable {
				variables[m.variable] |= d
			}
			if m.isEcho && d == given {
				continue
			}
			for i, part := range m.parts {
				isMessage := m.kind == typeprint.Function && i%2 == 0
				if isMessage || m.access&binds != 0 {
					visit(part, d^both)
				}
				if !isMessage && m.access != binds {
					visit(part, d)
				}
			}
		}
	}
	visit(0, given)
	return variables
}

// withoutIdleVariables removes the variables that link nothing. One that is only taken is `_`. One that is only
// given belongs to another global of the group, unless the place that takes it was cut off.
func (s scheme) withoutIdleVariables(isCut bool) scheme {
	directions := s.directions()
	isIdle := func(m member) bool { return m.kind == typeprint.Variable && directions[m.variable] != both }
	for node, union := range s {
		if !slices.ContainsFunc(union, isIdle) {
			continue
		}
		var kept []member
		lacksValues := slices.ContainsFunc(union, func(m member) bool { return m.isHidden && !m.isRest && isIdle(m) })
		for _, m := range union {
			m.isEcho = m.isEcho && !lacksValues
			switch {
			case !isIdle(m):
				kept = append(kept, m)
			case m.isHidden:
			case directions[m.variable] != given:
				kept = append(kept, member{kind: typeprint.Anything})
			case isCut:
				kept = append(kept, member{kind: typeprint.Elided})
			}
		}
		s[node] = kept
	}
	return s
}
