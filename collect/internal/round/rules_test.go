package round_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/grips/collect/internal/round"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
	"example.com/grips/tools/phases"
)

// A place is the sites with a role whose source is some text.
type place struct {
	role machine.Role
	text string
}

func (p place) isAt(program *machine.Program, id machine.SiteID) bool {
	site, sources := program.Sites.At(id), program.Core.Sources
	return site.Role == p.role && site.At.IsValid() && !sources.IsBuiltin(site.At) && sources.Text(site.At) == p.text
}

// headsOfIt returns the heads that a round finds for the local name `it`, in all frames, if it splits some places.
func headsOfIt(t *testing.T, source string, split ...place) string {
	t.Helper()
	program := phases.Automata(t, source)
	var splits []plan.Split
	for site := range program.Sites.Limit() {
		if slices.ContainsFunc(split, func(p place) bool { return p.isAt(program, site) }) {
			splits = append(splits, plan.Split{Where: plan.Where{Place: site}, Level: plan.Coarse})
		}
	}
	store, err := round.Run(program, sets.Request{Plan: plan.New(splits...), Budget: 100_000})
	if err != nil {
		t.Fatal(err)
	}
	var heads []string
	words := describe.New(program)
	for set := sets.SetID(1); set <= store.Sets.Last(); set++ {
		if (place{machine.Local, "it"}).isAt(program, store.Sets.At(set).Place) {
			for fact := range store.Members(set) {
				heads = append(heads, strings.Trim(words.Head(store.ValueOf(fact).Head), "`"))
			}
		}
	}
	slices.Sort(heads)
	return strings.Join(slices.Compact(heads), ", ")
}

const either = "either a b = if 0 < 1 then a else b\n"

func TestEachRuleGivesItsValues(t *testing.T) {
	for _, c := range []struct{ rule, main, want string }{
		{"a name", "let x = A in let it = x in it", "A"},
		{"a constructor whose field never comes", "letrec x = x in let it = Box x in it", "Box _"},
		{"a field", "Pair A B | Pair _ y -> let it = y in it", "B"},
		{"a comparison", "let it = 1 < 2 in it", "False, True"},
		{"application", `let it = (\x _ -> x) A B in it`, "A"},
		{"a lambda that nothing calls", `\x -> let it = A in it`, ""},
		{"calls of one frame", `(\f -> let _ = f B in let it = f A in it) (\x -> x)`, "A, B"},
		{"a copy for each use", "let _ = id B in let it = id A in it", "A"},
		{"a branch that nothing takes", "let it = (A | A -> C | B -> D) in it", "C"},
		{"narrowing", "let x = either A B in x | A -> (let it = x in it) | _ -> C", "A"},
		{"what earlier branches leave", "let x = either A B in x | A -> C | _ -> (let it = x in it)", "B"},
		{"a join point", "let x = either A (either B C) in (x | A -> skip | B -> skip | _ -> D); let it = x in it", "A, B"},
		{"a join point that nothing jumps to", "(A | A -> B | _ -> skip); let it = C in it", ""},
		{"data answers with itself", "r <- A; let it = !r in it", "A"},
		{"bind and wait", "r <- id; let it = !r in bind r = A", "A"},
		{"a function that answers a match", "let it = ((return A) | A -> C | _ -> D) in it", "C"},
		{"a remainder", "r, rest <- reply A B; let it = rest in it", "B"},
	} {
		if got := headsOfIt(t, either+"main = "+c.main); got != c.want {
			t.Errorf("%s: got %q, want %q", c.rule, got, c.want)
		}
	}
}

func TestEachSplitKeepsItsValuesApart(t *testing.T) {
	for _, c := range []struct {
		split              place
		main, whole, apart string
	}{
		{place{machine.Local, "x"}, "let x = either A B in let it = (Pair x x | Pair A B -> Mixed | _ -> Same) in it", "Mixed, Same", "Same"},
		{place{machine.Param, "x"}, `(\f -> let _ = f B in let it = f A in it) (\x -> x)`, "A, B", "A"},
		{place{machine.Subject, "p"}, "let p = either (Pair A C) (Pair B D) in p | Pair A y -> (let it = y in it) | _ -> E", "C, D", "C"},
		{place{machine.Sent, "r, rest <- either (reply A C) (reply B D)"},
			"r, rest <- either (reply A C) (reply B D); ?r | A -> (let it = rest in it) | B -> E", "C, D", "C"},
	} {
		source := either + "main = " + c.main
		if whole, apart := headsOfIt(t, source), headsOfIt(t, source, c.split); whole != c.whole || apart != c.apart {
			t.Errorf("%s: got %q and then %q, want %q and then %q", c.main, whole, apart, c.whole, c.apart)
		}
	}
}

func TestAnUnknownTakesEveryBranch(t *testing.T) {
	if got := headsOfIt(t, "f x = let it = (x | A -> C | Box _ -> D | _ -> E) in it"); got != "C, D, E" {
		t.Errorf("got %q", got)
	}
}

func TestWideningKeepsEveryField(t *testing.T) {
	source := "main = head (reverse [" + strings.Repeat("Box A, ", 200) + "Box B]) | Box x -> let it = x in it"
	if got := headsOfIt(t, source); got != "A, B" {
		t.Errorf("got %q", got)
	}
}

func TestARoundEndsAtItsBudget(t *testing.T) {
	_, err := round.Run(phases.Automata(t, "main = sum (range 1 9)"), sets.Request{Plan: plan.New(), Budget: 10})
	if !errors.Is(err, sets.ErrOverBudget) {
		t.Errorf("got %v", err)
	}
}
