package sample

import (
	"fmt"
	"math/rand/v2"
)

// Untyped returns a small first-class definition that is well scoped and otherwise arbitrary. With so few constants,
// those that have no type mostly fail by an infinite type, or by a local signature that is too general.
func Untyped(random *rand.Rand) string {
	g := &generator{Rand: random}
	return "fun f = { x -> " + g.untyped([]string{"f", "x", "x"}, 4) + " }\n"
}

func (g *generator) untyped(names []string, depth int) string {
	sub := func(more ...string) string { return g.untyped(append(more, names...), depth-1) }
	if depth == 0 || g.chance(5) {
		return names[g.IntN(1+g.IntN(len(names)))]
	}
	switch x, f := g.name("x"), g.name("f"); g.IntN(9) {
	case 0:
		return fmt.Sprintf("(%s -> %s)", x, sub(x))
	case 1:
		return fmt.Sprintf("((%s) (%s))", sub(), sub())
	case 2:
		return fmt.Sprintf("(%s, %s)", sub(), sub())
	case 3:
		return [...]string{"[]", "0", "[" + sub() + "]"}[g.IntN(3)]
	case 4:
		return fmt.Sprintf("(if True then %s else %s)", sub(), sub())
	case 5:
		return fmt.Sprintf("(case %s of { (%s, _) -> %s })", sub(), x, sub(x))
	default:
		signature := [...]string{":: A -> A", ":: A -> B", ":: (A, B) -> [A]", "", "", "", "", "", ""}[g.IntN(9)]
		return fmt.Sprintf("(let { fun %s %s = { %s -> %s } } in %s)", f, signature, x, sub(x), sub(f))
	}
}
