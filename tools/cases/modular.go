package cases

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// padding makes a function too large to be copied for each use.
var padding = "let _ = [" + strings.Repeat("0, ", 160) + "0] in "

// A Modular is a program of modules that call each other with integers and strings, as a large one is cut. Most are safe.
type Modular struct {
	// Definitions are in a random order. One is `main`, unless the program is a library.
	Definitions []string
	random      *rand.Rand
	modules     int
}

// Each form is for module #, and @ is an earlier module. A form that starts with ! is likely to be a fault.
var (
	builders = []string{
		"make# n = if n < 1 then Leaf# n else Node# (make# (n - 1)) (make# (n - 2))",
		"make# n = if n < 1 then Leaf# (enter@ n) else Node# (Leaf# 1) (Leaf# n)",
		"make# n = n | 0 -> Leaf# 0 | _ -> Node# (Leaf# table#) (Leaf# n)",
		"make# n = foldr (\\k t -> Node# (Leaf# k) t) (Leaf# n) [1, 2]",
		"!make# n = if n < 1 then Leaf# \"one\" else Leaf# n",
		"!make# n = if n < 2 then Twig# else Leaf# n",
		"!make# n = n | 0 -> Leaf# 0 | 1 -> Leaf# 1 | 2 -> Leaf# 2",
		"!make# n = Laef# n",
	}
	folders = []string{
		"total# (Leaf# n) = n\ntotal# (Node# a b) = total# a + total# b",
		"total# t = t | Leaf# n -> n | Node# a _ -> 1 + total# a",
		"total# t = t | Leaf# n -> n | Leaf# _ -> 0 | _ -> 0",
		"total# t = PAD(t | Leaf# n -> n | Node# _ b -> total# b)",
		"total# t = (r <- return t; !r | Leaf# n -> n | _ -> 0)",
		"total# t = let ok x = (x | Leaf# _ -> True | _ -> False) in if ok t then (t | Leaf# n -> n) else sum (map id [1])",
		"!total# t = t | Leaf# n -> show n | _ -> 0",
		"!total# t = (r <- \\_ -> skip; !r)",
	}
	entries = []string{
		"enter# n = PADif n < 1 then 0 else total# (make# n) + enter@ (n - 1)",
		"enter# n = PADif n < 1 then total# (make# 1) else sum (map enter@ [n - 1, 0])",
		"enter# n = PAD(n | 0 -> table# | _ -> total# (make# (n - 1)) + length [label@ \"x\" n])",
		"enter# n = PADif n < 1 then 1 else enter# (n - 1) + total# (make# 2)",
		"enter# n = PADif n < 1 then 1 else total@ (make@ n) + 0",
		"enter# n = PADtotal# (make# (n + 0))",
		"enter# n = PADpick# 5 + n\npick# k = PADif k == 4 then Never# + 1 else 0",
		"enter# n = if n < 1 then 0 else enter@ 0",
		"!enter# n = PADif n < 1 then 0 else id \"many\"",
		"!enter# n = PADif n < 1 then 0 else enter@ \"one\"",
		"!enter# n = PAD(n | 0 -> 0 | 1 -> 1 | 3 -> 2)",
		"!enter# n = PADif n < 1 then 0 else (enter@ 0 | 0 -> 1 | 1 -> 2)",
		"!enter# n = PADif n < 1 then 0 else label@ \"a\" 0 + 1",
		"!enter# n = PADif n < 1 then 0 else table# + 1",
	}
	labels = []string{
		"label# s n = PADs ++ show (n + 1)",
		"label# s n = PADif n < 1 then s ++ \"\" else label@ s (n - 1)",
		"label# s _ = s",
		"!label# s n = PADif n < 1 then s ++ \"\" else id n",
	}
	tables = []string{"table# = 3", "table# = length [1, 2]", "table# = enter@ 1", "table# = (r <- return 1; !r)", "!table# = enter# 1", "!table# = \"three\""}
	spares = []string{
		"spare# x = enter@ (x + 1)", "spare# x = x", "spare# x = enter@ x", "spare# = make#", "_spare# = [enter#, enter@]",
		"!spare# x = x | A -> enter@ A | _ -> 0", "!spare# x = total# Twig#", "!map f xs = f xs", "!sum _ = \"none\"", "!spare# = Leaf# 1 2",
	}
	kindsOfDefinition = [...]*[]string{&builders, &folders, &entries, &labels, &tables, &spares}
)

// RandomModular returns one that is large enough to be cut.
func RandomModular(random *rand.Rand) *Modular {
	m := &Modular{random: random, modules: 24 + random.IntN(8)}
	for module := 1; module <= m.modules; module++ {
		for _, forms := range kindsOfDefinition {
			m.Definitions = append(m.Definitions, m.definition(*forms, module, 1000))
		}
	}
	m.Definitions = append(m.Definitions, "enter0 n = n + 0", "label0 s _ = s", "make0 n = n", "total0 n = n + 0")
	if random.IntN(4) > 0 {
		m.Definitions = append(m.Definitions, fmt.Sprintf("main = enter%d 3 + enter%d 2", m.modules, 1+random.IntN(m.modules)))
	}
	if random.IntN(2) == 0 {
		random.Shuffle(len(m.Definitions), reflect.Swapper(m.Definitions))
	}
	return m
}

// definition takes a faulty form once in so many times. Of the others it prefers the first two, which keep modules apart.
func (m *Modular) definition(forms []string, module, faultyOneIn int) string {
	firstFaulty := slices.IndexFunc(forms, func(form string) bool { return form[0] == '!' })
	form := forms[m.random.IntN(min(2, firstFaulty))]
	if m.random.IntN(min(faultyOneIn, 30)) <= 1 {
		form = forms[m.random.IntN(firstFaulty)]
	}
	if m.random.IntN(faultyOneIn) == 0 {
		form = pickFrom(m.random, forms[firstFaulty:])[1:]
	}
	return strings.NewReplacer("PAD", padding, "#", strconv.Itoa(module), "@", strconv.Itoa(m.random.IntN(module))).Replace(form)
}

// Edit replaces, adds or removes one definition.
func (m *Modular) Edit() {
	module, forms := 1+m.random.IntN(m.modules), *pickFrom(m.random, kindsOfDefinition[:])
	edited := m.definition(forms, module, 4)
	name, _, _ := strings.Cut(edited, " ")
	switch at := slices.IndexFunc(m.Definitions, func(d string) bool { return strings.HasPrefix(d, name+" ") }); {
	case at < 0:
		m.Definitions = slices.Insert(m.Definitions, m.random.IntN(len(m.Definitions)), edited)
	case m.random.IntN(10) == 0:
		m.Definitions = slices.Delete(m.Definitions, at, at+1)
	default:
		m.Definitions[at] = edited
	}
}

// String returns the program as one file.
func (m *Modular) String() string { return strings.Join(m.Definitions, "\n") + "\n" }
