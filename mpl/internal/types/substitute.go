package types

import "math/bits"

// A substitution is a type with a tuple of the types that replace its variables.
type substitution struct{ in, with ID }

// Substitute replaces each variable k of t by with[k].
func (s *Store) Substitute(t ID, with []ID) ID {
	if s.isIdentity(s.Variables(t), with) {
		return t
	}
	key := s.Make(s.Tuple(len(with)), with...)
	return Fold(s, t,
		func(t ID) (ID, bool) {
			if s.Variables(t) == 0 {
				return t, true
			} else if s.Kind(t) == Variable {
				return with[s.Number(t)], true
			}
			done, ok := s.substituted[substitution{t, key}]
			return done, ok
		},
		func(t ID, args []ID) ID {
			if len(s.substituted) > s.limit {
				panic(TooLarge{})
			}
			result := s.Make(s.Former(t), args...)
			s.substituted[substitution{t, key}] = result
			return result
		})
}

func (s *Store) isIdentity(set VariableSet, with []ID) bool {
	if set&ManyVariables != 0 {
		return false
	}
	for ; set != 0; set &= set - 1 {
		if k := bits.TrailingZeros64(uint64(set)); with[k] != s.Variable(k) {
			return false
		}
	}
	return true
}

// Fold computes a result for a type from the leaves up, without recursion. It asks known about each part first, and
// calls build only where that has no answer. A caller that remembers what it builds visits a shared part once.
func Fold[R any](s *Store, root ID, known func(ID) (R, bool), build func(t ID, args []R) R) R {
	type frame struct {
		t     ID
		first int // of its arguments' results
	}
	var frames []frame
	var results []R
	for next := root; ; {
		if result, ok := known(next); ok {
			results = append(results, result)
		} else {
			frames = append(frames, frame{next, len(results)})
		}
		for {
			if len(frames) == 0 {
				return results[0]
			}
			top := frames[len(frames)-1]
			if args, done := s.Args(top.t), len(results)-top.first; done < len(args) {
				next = args[done]
				break
			}
			results, frames = append(results[:top.first], build(top.t, results[top.first:])), frames[:len(frames)-1]
		}
	}
}
