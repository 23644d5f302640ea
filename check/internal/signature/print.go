package signature

import (
	"regexp"
	"slices"
	"strconv"

	"example.com/grips/check/internal/typeprint"
	"example.com/grips/internal/core"
)

// A printed union is one of a scheme. Within a union that ends in `_`, it need not end in `_` again:
// `Box A | _` says as much as `Box (A | _) | _`.
type printed struct {
	ref
	isWithinOpen bool
}

// spell writes by their names the states that are not the global's own.
func (s scheme) spell(global *core.Global) string {
	s = s.visible()
	own := map[*core.Global]bool{nil: true, global: true}
	for _, m := range s[0] {
		own[m.state.global] = true
	}
	return typeprint.String(printed{}, func(node printed) (union []typeprint.Member[printed]) {
		isOpen := slices.ContainsFunc(s[node.ref], func(m member) bool { return m.kind == typeprint.Anything })
		for _, m := range s[node.ref] {
			if m.kind == typeprint.Anything && node.isWithinOpen && len(s[node.ref]) > 1 {
				continue
			}
			if !own[m.state.global] {
				union = append(union, typeprint.Member[printed]{Name: m.state.word()})
				continue
			}
			shown, parts := m.printed()
			for _, part := range parts {
				isWithinOpen := m.kind == typeprint.Constructor && (isOpen || node.isWithinOpen) && !s.fieldsBelow(part)[part]
				shown.Parts = append(shown.Parts, printed{part, isWithinOpen})
			}
			union = append(union, shown)
		}
		return union
	})
}

func (m member) printed() (shown typeprint.Member[printed], parts []ref) {
	shown.Kind, parts = m.kind, m.parts
	switch m.kind {
	case typeprint.Constructor:
		if shown.Name = m.head.name; m.head.whole != nil {
			shown.Kind = typeprint.Literal
		}
	case typeprint.Function:
		parts = m.arrows()
	case typeprint.Variable:
		shown.Name = strconv.Itoa(int(m.variable))
	}
	return shown, parts
}

var likeAVariable = regexp.MustCompile(`^([a-z][0-9]*|skip|never)$| `)

// word quotes a name that would read as something else.
func (s state) word() string {
	if likeAVariable.MatchString(s.name) {
		return "`" + s.name + "`"
	}
	return s.name
}
