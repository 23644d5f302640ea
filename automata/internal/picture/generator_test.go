package picture_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// askers are processes whose answers depend on what the asker does with them.
const askers = `fresh m = q <- id; bind m = Box q
echo m = q <- id; bind m = Pair q !q
boxedEcho m = q <- id; bind m = Pair q (Box !q)
told m = q <- id; bind m = Box !q; \x -> bind q = x
future v = r <- id; bind r = v; r
`

var (
	messages = []string{
		"A", "B", "1", "2", "(Box A)", "(Box B)", "(Box 1)", "(Box (Box A))", "(Pair A B)", "(Pair B B)", "(Pair (Box A) A)",
		"(return A)", "(return (return A))", "(return (Box A))", "(Box (return A))", "(Box (return B))", "(Pair (return A) B)",
		"(future A)", "(future (Box B))", "(future (return A))", "(Box (future B))", "fresh", "echo", "boxedEcho", "told",
	}
	// In a pattern, % is a new name.
	patterns = []string{
		"A", "A", "B", "1", "(Int %)", "_", "%", "(Box %)", "(Box %)", "(Box A)", "(Box B)", "%@(Box _)", "(Box %@A)",
		"(Pair % %)", "(Pair % B)", "(Pair A %)", "(Pair _ (Box %))",
	}
)

// A generator writes a function that matches the same few names again and again. Each way through it ends in a
// constructor of its own.
type generator struct {
	*rand.Rand
	names []string
	count int
}

// repeatedMatches returns a library whose last global is `f`.
func repeatedMatches(random *rand.Rand) string {
	g := &generator{Rand: random, names: []string{"x"}}
	return askers + "f x = " + g.body(4, false) + "\n"
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) name() string { return g.pick(g.names[len(g.names)-1], g.pick(g.names...), "x") }

func (g *generator) fresh(prefix string) string {
	g.count++
	return fmt.Sprint(prefix, g.count)
}

func (g *generator) declare() string {
	g.names = append(g.names, g.fresh("v"))
	return g.names[len(g.names)-1]
}

func (g *generator) pattern() string {
	pattern := g.pick(patterns...)
	for strings.Contains(pattern, "%") {
		pattern = strings.Replace(pattern, "%", g.declare(), 1)
	}
	return pattern
}

func (g *generator) body(depth int, mayFall bool) string {
	defer func(outer int) { g.names = g.names[:outer] }(len(g.names))
	if depth == 0 || depth < 3 && g.IntN(4) == 0 {
		if mayFall && g.IntN(2) == 0 {
			return "skip"
		}
		return g.fresh("End")
	}
	then := func() string { return g.body(depth-1, mayFall) }
	switch name := g.name(); g.IntN(16) {
	case 0, 1:
		return fmt.Sprintf("(%s; %s)", g.match(name, depth, true), then())
	case 2:
		return fmt.Sprintf("(((%s | A -> \\_ -> skip | _ -> \\_ -> %s); %s) B)", name, g.body(depth-1, true), g.body(depth-1, false))
	case 3:
		return fmt.Sprintf("(let %s = %s in %s)", g.declare(), name, then())
	case 4:
		future := g.declare()
		return fmt.Sprintf("(%s <- %s; %s)", future, name, g.match("?"+future, depth, mayFall))
	case 5:
		return g.match("?"+name, depth, mayFall)
	case 6:
		return g.match(g.pick("Box "+name, "Pair "+name+" "+g.name()), depth, mayFall)
	case 7:
		return fmt.Sprintf("(if %s then %s else %s)", g.pick("0 < 1", "1 < 0"), then(), then())
	case 8:
		local, subject := g.fresh("g"), g.name()
		return fmt.Sprintf("(letrec %s = \\_ -> %s in %s %s)", local, g.body(depth-1, false), local, subject)
	case 9: // two ways to one join point, of which only the first has passed a row by
		row := g.pick("A", "B", "(Box A)")
		return fmt.Sprintf("((if 1 < 0 then (%s | %s -> %s | _ -> skip) else skip); %[1]s | %[2]s -> %[4]s)", name, row, g.fresh("End"), then())
	case 10:
		return g.askTwice(depth, mayFall)
	default:
		return g.match(name, depth, mayFall)
	}
}

// askTwice has a say in two answers of the message, and then matches on what comes of each.
func (g *generator) askTwice(depth int, mayFall bool) string {
	form := g.IntN(3)
	var text, closing, tests string
	for range 2 {
		handle, part, word := g.fresh("h"), g.declare(), g.pick("A", "B")
		text += [...]string{
			fmt.Sprintf("(x | Box %s -> bind %[1]s = %s; ", part, word),
			fmt.Sprintf("(x | Pair %s %s -> bind %[1]s = %[3]s; ", handle, g.pick(part, "(Box "+part+")"), word),
			fmt.Sprintf("(x | Box %s, %s -> let _ = %[2]s %s in ", part, handle, word),
		}[form]
		tests += fmt.Sprintf("(%s%s | %s -> ", [...]string{"?", "", ""}[form], part, g.pick(word, word, "A"))
		closing += "))"
	}
	return text + tests + g.body(depth-1, mayFall) + closing
}

func (g *generator) match(subject string, depth int, mayFall bool) string {
	text, outer := "("+subject, len(g.names)
	for range 1 + g.IntN(3) {
		text += " | " + g.pattern() + " -> " + g.body(depth-1, mayFall)
		g.names = g.names[:outer]
	}
	if g.IntN(2) == 0 {
		text += " | _ -> " + g.body(depth-1, mayFall)
	}
	return text + ")"
}
