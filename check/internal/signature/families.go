package signature

import (
	"slices"

	"example.com/grips/check/internal/typeprint"
)

// A family is the values of one recursive type that is built in several shapes. A union that holds one of its
// constructors is read as holding them all, or a tree would have a name for each level that differs a little.
type family []*value

func isBuiltNode(v *value) bool { return len(v.fields) > 0 }

// withFamilies adds the families of some values to them.
func (r *reader) withFamilies(values []*value) []*value {
	for _, f := range r.families {
		if slices.ContainsFunc(values, func(v *value) bool { return isBuiltNode(v) && slices.Contains(f, v) }) {
			values = append(slices.Clip(values), f...)
		}
	}
	return values
}

// findFamily looks for recursive unions that differ, but share a constructor and lie within each other.
// It returns their values, or nil.
func (r *reader) findFamily() family {
	var recursive []ref
	within := map[ref][]bool{}
	for node := range ref(len(r.scheme)) {
		if !slices.ContainsFunc(r.sources[node], isBuiltNode) || r.scheme.isList(node) {
			continue
		}
		if reached := r.scheme.fieldsBelow(node); reached[node] {
			recursive, within[node] = append(recursive, node), reached
		}
	}
	if len(recursive) < 2 {
		return nil
	}
	blocks := r.scheme.visible().blocks()
	for _, outer := range recursive {
		var found family
		for _, inner := range recursive {
			if within[outer][inner] && blocks[outer] != blocks[inner] && r.scheme.shareConstructor(outer, inner) {
				found = append(found, r.sources[inner]...)
			}
		}
		if found != nil {
			return canonical(append(found, r.sources[outer]...))
		}
	}
	return nil
}

func (s scheme) isList(node ref) bool {
	return !slices.ContainsFunc(s[node], func(m member) bool { return !m.isHidden && m.head != nilHead && m.head != consHead })
}

// fieldsBelow reports for each union whether it is a field of this one, at any depth.
func (s scheme) fieldsBelow(node ref) []bool {
	reached := make([]bool, len(s))
	var visit func(ref)
	visit = func(node ref) {
		for _, m := range s[node] {
			for _, part := range m.parts {
				if m.kind == typeprint.Constructor && !reached[part] {
					reached[part] = true
					visit(part)
				}
			}
		}
	}
	visit(node)
	return reached
}

func (s scheme) shareConstructor(a, b ref) bool {
	return slices.ContainsFunc(s[a], func(m member) bool {
		return m.head != nil && m.head.arity > 0 && slices.ContainsFunc(s[b], func(other member) bool { return other.head == m.head })
	})
}
