package check_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/tools/cases"
)

const needsASecondRound = "total xs = if null xs then 0 else head xs + total (tail xs)\nmain = total (range 1 4)"

func TestAnErrorLeftByTheBudgetSaysSo(t *testing.T) {
	for _, budget := range []check.Steps{check.FirstRoundOnly, 10} {
		errs := checkSource(t, check.Options{Budget: budget}, needsASecondRound).Diagnostics()
		if len(errs) == 0 || !errs[0].Unproven || !strings.Contains(errs[0].Hint, "--budget") {
			t.Errorf("with the budget %d, got %+v", budget, errs)
		}
	}
	if result := checkSource(t, check.Options{Budget: 10_000}, needsASecondRound); !result.OK() {
		t.Errorf("got %v", result.Diagnostics())
	}
}

func TestConfirmMarksOnlyWhatARunMeets(t *testing.T) {
	for source, want := range map[string][]bool{
		"main = if 1 < 2 then A + 1 else B + 1":                   {true, false},
		"main = if 2 < 1 then head [] else 0":                     {false},
		"main = head []":                                          {true},
		"loop n = loop n\nmain = if 2 < 1 then A + 1 else loop 0": {false},
		"library x = A + 1":                                       {true},
		"library x = if x * x < 0 then A + 1 else 0":              {false},
	} {
		var got []bool
		for _, d := range checkSource(t, check.Options{Confirm: true}, source).Diagnostics() {
			got = append(got, d.Confirmed)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s\ngot %v, want %v", source, got, want)
		}
	}
}

func TestACheckEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	options := check.Options{Progress: func(round int, _ check.Steps) {
		if round == 2 {
			cancel()
		}
	}}
	if _, err := check.Files(ctx, options, grips.File{Name: "a.grips", Data: []byte(needsASecondRound)}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Automata are built side by side, so the numbers of their sites differ from one check to the next.
func TestTheSameInputGivesTheSameDiagnostics(t *testing.T) {
	var padding strings.Builder
	for i := range 600 {
		fmt.Fprintf(&padding, "padding%d x = x | A -> %d\n", i, i)
	}
	for _, c := range cases.All(t) {
		if strings.HasPrefix(c.Name, "protocols/") && c.Check != cases.Accepted {
			source := padding.String() + string(c.Source)
			first, second := checkSource(t, check.Options{}, source).Diagnostics(), checkSource(t, check.Options{}, source).Diagnostics()
			if len(first) == 0 || !reflect.DeepEqual(first, second) {
				t.Errorf("%s: got %+v, and then %+v", c.Name, first, second)
			}
		}
	}
}

func TestLongAndDeepPrograms(t *testing.T) {
	const long, deep = 200_000, 9000
	boxes := func(inner string) string { return strings.Repeat("(Box ", deep) + inner + strings.Repeat(")", deep) }
	for name, c := range map[string]struct {
		source     string
		originLine int
	}{
		"list":        {"main = sum [" + strings.Repeat("1, ", long) + "1]", 0},
		"faulty list": {"main = sum [" + strings.Repeat("1, ", long) + "\n  Oops,\n  1]", 2},
		"crowd":       {"main = foldl (\\n (Item k) -> n + k) 0 [" + strings.Repeat("Item 1, ", 100) + "\n  Item Oops,\n  Item 1]", 2},
		"sum":         {"main = " + strings.Repeat("1 + ", long) + "\n  Oops", 2},
		"block":       {"main =\n  let x = Oops\n" + strings.Repeat("  let x = x\n", long) + "  x + 1", 2},
		"conjunction": {"f x = " + strings.Repeat("x && ", long) + "x\nmain = f True", 0},
		"pattern":     {"f " + boxes("A") + " = 1\nmain = f " + boxes("A"), 0},
		"recursion":   {"depth (Box x) = depth x\ndepth A = 0\nmain = depth " + boxes("\n  B"), 4},
	} {
		errs := checkSource(t, check.Options{}, c.source).Diagnostics()
		if len(errs) != min(c.originLine, 1) || len(errs) > 0 && errs[0].Path[0].Line != c.originLine {
			t.Errorf("%s: got %v", name, errs)
		}
	}
}

func TestWhy(t *testing.T) {
	result := checkSource(t, check.Options{}, needsASecondRound+"\nunused = if 0 < 1 then 1 else \"one\"")
	for at, want := range map[[2]int][]string{
		{1, 7}:  {"`[]`", "`Cons _ _`"},
		{1, 40}: {"`Cons _ _`"},
		{3, 1}:  {"`1`", "`\"one\"`"},
	} {
		reaching, err := result.Why(t.Context(), diagnostic.Location{File: "main.grips", Line: at[0], Column: at[1]})
		var got []string
		for _, arrival := range reaching.Values {
			if got = append(got, arrival.Value); arrival.Path[len(arrival.Path)-1].Location != reaching.Location {
				t.Errorf("at %v, the path of %s ends elsewhere: %v", at, arrival.Value, arrival.Path)
			}
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("at %v: got %q and %v, want %q", at, got, err, want)
		}
	}
	if _, err := result.Why(t.Context(), diagnostic.Location{File: "main.grips", Line: 9, Column: 1}); !errors.Is(err, check.ErrNoSuchPlace) {
		t.Errorf("got %v", err)
	}
}

func TestCollectedTypesAreWhatReallyArrives(t *testing.T) {
	result := checkSource(t, check.Options{}, "f A = 1\nf B = \"b\"\nf C = Never\nwrap x = Box x\nmain = Pair (f A + 1) (wrap (range 1 (f A)))")
	got, err := result.CollectedTypes(t.Context(), "")
	want := []check.Type{{"f", "A -> Int"}, {"wrap", "[Int] -> Box [Int]"}, {"main", "Pair Int (Box [Int])"}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}
