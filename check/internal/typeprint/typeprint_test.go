package typeprint_test

import (
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/grips/check/internal/typeprint"
)

type member = typeprint.Member[string]

// parse reads `node = Head part part | Head; …`. An undefined node is a union of the one word that names it.
func parse(text string) func(string) []member {
	unions := map[string]string{"none": ""}
	for definition := range strings.SplitSeq(text, "; ") {
		name, union, _ := strings.Cut(definition, " = ")
		unions[name] = union
	}
	kinds := map[string]typeprint.Kind{
		"fn": typeprint.Function, "Future": typeprint.Future, "_": typeprint.Anything,
		"x": typeprint.Variable, "y": typeprint.Variable, "1": typeprint.Literal, "-1": typeprint.Literal,
	}
	return func(node string) (union []member) {
		text, ok := unions[node]
		if !ok {
			text = node
		}
		for alternative := range strings.SplitSeq(text, " | ") {
			if words := strings.Fields(alternative); len(words) > 0 {
				union = append(union, member{Kind: kinds[words[0]], Name: words[0], Parts: words[1:]})
			}
		}
		return union
	}
}

func TestString(t *testing.T) {
	for graph, want := range map[string]string{
		"r = fn y s; s = fn _ y":                                     "a -> b -> a",
		"r = fn True False False True":                               "(True -> False) & (False -> True)",
		"r = fn A Int B Str C Int":                                   "((A | C) -> Int) & (B -> Str)",
		"r = fn A Int B Str _ Int":                                   "(A -> Int) & (B -> Str) & (_ -> Int)",
		"r = fn f l; f = fn x y; l = Nil | Cons y l":                 "(a -> b) -> [b]",
		"r = None | Nil | Cons x l; l = Cons x l | Nil":              "None | [a]",
		"r = fn p Int; p = Leaf | Node q _ p; q = Node p _ q | Leaf": "t -> Int  where t = Leaf | Node t _ t",
		"r = Box A | Box B | Box A":                                  "Box (A | B)",
		"r = Future b; b = True | 1 | False | Int":                   "Future (Bool | Int)",
		"r = Cons -1 Nil":                                            "Cons (-1) []",
		"r = Cons A s; s = Cons B Nil":                               "[A, B]",
		"r = fn A none | fn A none | skip":                           "(A -> never) | skip",
		"r = Three s s s; s = Remarkably | Long | Alternatives":      "Three t t t  where t = Remarkably | Long | Alternatives",
	} {
		if got := typeprint.String("r", parse(graph)); got != want {
			t.Errorf("%s\n got %s\nwant %s", graph, got, want)
		}
	}
}

func TestEndlessGraphIsCut(t *testing.T) {
	got := typeprint.String(1, func(n int) []typeprint.Member[int] {
		return []typeprint.Member[int]{{Name: "K" + strconv.Itoa(n), Parts: []int{2 * n, 2*n + 1}}}
	})
	if length := utf8.RuneCountInString(got); length > 500 || length < 100 || !strings.Contains(got, "…") {
		t.Errorf("got %s", got)
	}
}
