package picture_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/grips/automata/internal/lower"
	"example.com/grips/automata/internal/picture"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"f x = x | Box _ -> 1 | Box A -> 2":                     "dead-branch Box A",
		"f x = x | Box A -> 1 | Box _ -> 2":                     "",
		"f x = x | Int _ -> 1 | 2 -> 2":                         "dead-branch 2",
		"f x = 1\nf y = 2":                                      "dead-branch y",
		"f True = 1\nf False = 2\nf _ = 3":                      "",
		"f A _ = 1\nf _ B = 2\nf A B = 3":                       "dead-branch A B",
		`f x = x | Int "a" -> 1 | _ -> 2`:                       `dead-branch Int "a"`,
		"f x = x | A -> (x | B -> 1 | A -> 2)":                  "dead-branch B",
		"f x = x | A -> (x | A -> 1 | other -> 2)":              "dead-branch other",
		"f x = x | A -> 1 | _ -> (x | A -> 2 | B -> 3)":         "dead-branch A",
		"f x = x | Box y@A -> (y | B -> 1 | _ -> 2)":            "dead-branch B",
		"f x = x | Box y -> (y | A -> (x | Box B -> 1|_ -> 2))": "dead-branch Box B",
		"f r = ?r | A -> (?r | B -> 1 | A -> 2)":                "dead-branch B",
		"f a = if a then (if a then 1 else 2) else 3":           "dead-branch 2",
		"f a = a && a || a":                                     "",
		"f = Red | Green -> 2":                                  "",
		"f x = x | _ -> 1 | A -> (x | B -> 1 | B -> 2)":         "dead-branch A",
		// The field may be a process that answers A.
		"f x = x | Box A -> 1 | Box y -> (y | A -> 2)": "",
		// A process that is asked twice may answer with new futures, and with whatever the asker binds them to.
		"f x = x | Box a -> (x | Box b -> (?a | A -> (?b | B -> 1)))":     "",
		"f x = x | P q a -> (x | P r b -> (a | A -> (b | B -> 1)))":       "",
		"f x = x | Box a, p -> (x | Box b, q -> (a | A -> (b | B -> 1)))": "",
		// But what a pattern finds is true of every answer, and data has only one.
		"f x = x | Box A -> (x | Box b -> (b | B -> 1))":                  "dead-branch B",
		"f x = x | Box a -> (x | Box A -> (a | B -> 1))":                  "dead-branch B",
		"f v = v | x@(Box a) -> (x | Box b -> (?a | A -> (?b | B -> 1)))": "dead-branch B",
		"f x = x | Box A -> 1 | y@(Box _) -> (y | Box A -> 2)":            "dead-branch Box A",
		"f x = x | A -> (let y = x in y | B -> 1)":                        "dead-branch B",
		"f x = x | A -> (letrec unused = \\_ -> (x | B -> 1) in 2)":       "dead-branch B",
		"f x = x | A -> ((x | _ -> skip); x | B -> 1)":                    "dead-branch B",
		"f x = x | A -> 1\n      g y = y | _ -> 1 | B -> 2\n      g":      "unreachable g y = y | _ -> 1 | B -> 2\n      g",
		// What follows a match is reached from any of its branches.
		"f x = x | A -> skip | B -> skip\n      x | B -> 1 | A -> 2": "",

		"f x = x | A -> 1 | B -> end\n      3":               "unreachable 3",
		"f x = x | A -> 1 | B -> return 2\n      3":          "",
		"f x = x | A -> (let y = skip in y)\n      3":        "unreachable 3",
		"f x = x | A -> ((x | A -> 1); skip)\n      3":       "unreachable skip",
		"f x = if x then 1 else (r <- Ping)\n      Finished": "",

		"f x = x | Go -> f Go Go":                        "diverges f Go Go",
		"f x = f x x":                                    "diverges f x x",
		"f x =\n  g y = h y y\n  h y = g y\n  0":         "diverges h y y",
		"f x = f x":                                      "",
		"f x = x | A -> f B B | B -> f":                  "",
		"f x = x | Cons _ t -> f t 1 | [] -> id":         "",
		"f x = if x > 0 then f (x - 1) A else \\_ -> id": "",
	} {
		program := load(t, text)
		var got []string
		for _, d := range picture.Warnings(program) {
			got = append(got, fmt.Sprint(d.Code, " ", program.Core.Sources.Text(d.At)))
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestCasesGetOnlyTheirWarning(t *testing.T) {
	for _, c := range cases.All(t) {
		loaded, err := grips.Load(grips.File{Name: c.Name, Data: c.Source})
		if err != nil || c.Warn == "deadlock" || c.Warn == "double-bind" {
			continue
		}
		var got []string
		for _, d := range picture.Warnings(lower.Program(opaque.Open(loaded))) {
			got = append(got, string(d.Code))
		}
		if got := strings.Join(slices.Compact(got), " "); got != c.Warn {
			t.Errorf("%s: got %q, want %q", c.Name, got, c.Warn)
		}
	}
}

// A row is dead exactly if it is the first to fit no value, among values that include ones that no row names.
func TestCoveredRowsAreExact(t *testing.T) {
	patterns := []string{"_", "A", "B", "1", "2", "(Int _)", "(Box _)", "(Box A)", "(Box 1)"}
	values := []string{"Other", "A", "B", "1", "2", "3", "(Box Other)", "(Box A)", "(Box 1)"}
	fits := func(pattern, value int) bool {
		return pattern == 0 || patterns[pattern] == values[value] || pattern == 5 && 3 <= value && value <= 5 || pattern == 6 && value >= 6
	}
	random, n := rand.New(rand.NewPCG(1, 2)), len(patterns)
	for range 100 {
		var text strings.Builder
		var want, got []int
		taken := map[int]bool{}
		for line := range 2 + random.IntN(60) {
			a, b, c := random.IntN(n), random.IntN(n), random.IntN(n)
			fmt.Fprintf(&text, "f %s %s %s = 0\n", patterns[a], patterns[b], patterns[c])
			before := len(taken)
			for v := range n * n * n {
				if fits(a, v%n) && fits(b, v/n%n) && fits(c, v/n/n) {
					taken[v] = true
				}
			}
			if len(taken) == before {
				want = append(want, line+1)
			}
		}
		program := load(t, text.String())
		for _, d := range picture.Warnings(program) {
			got = append(got, diag.Locate(program.Core.Sources, d.At).Line)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%sgot lines %v, want %v", text.String(), got, want)
		}
	}
}

func BenchmarkWarnings(b *testing.B) {
	program := load(b, repeat(20_000, `
size%[1]d (Leaf _)     = 1
size%[1]d (Fork l r)   = size%[1]d l + size%[1]d r
size%[1]d (Many trees) = if null trees then 0 else sum (map size%[1]d trees)
grade%[1]d t = size%[1]d t | 0 -> Empty | n -> Holds n
`))
	for b.Loop() {
		picture.Warnings(program)
	}
}
