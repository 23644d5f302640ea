package signature

import (
	"slices"
	"strconv"

	"example.com/grips/check/internal/typeprint"
)

// A printed union is one of a scheme. Within a union that ends in `_`, it need not end in `_` again:
// `Box A | _` says as much as `Box (A | _) | _`.
type printed struct {
	ref
	isWithinOpen bool
}

func (s scheme) String() string {
	s = s.visible()
	return typeprint.String(printed{}, func(node printed) (union []typeprint.Member[printed]) {
		isOpen := slices.ContainsFunc(s[node.ref], func(m member) bool { return m.kind == typeprint.Anything })
		for _, m := range s[node.ref] {
			if m.kind == typeprint.Anything && node.isWithinOpen && len(s[node.ref]) > 1 {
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
