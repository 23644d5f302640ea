package implications_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/implications"
)

// Each of these is safe, and its first round has a fault clause all the same.
var clearedBySolving = map[string]string{
	"an unknown is one value": `render flag = let v = if flag then 1 else "one"
              if flag then show v else v ++ ""`,
	"so is each of its fields": `f p = let v = (p | Box (Cons A _) -> 1 | _ -> "one")
      p | Box (Cons A _) -> v + 1 | _ -> v ++ ""`,
	"a literal is an integer": `f n = let v = (n | Int _ -> 1 | _ -> "one")
      n | 0 -> v + 1 | _ -> 0`,
	"a comparison has one outcome": `main = let small = 1 < 2
       let v = if small then 1 else "one"
       if small then v + 1 else 0`,
}

func TestVerdictsChangeWhenEverythingHolds(t *testing.T) {
	for name, source := range clearedBySolving {
		t.Run(name, func(t *testing.T) {
			if result, _ := system(t, []byte(source), check.FirstRoundOnly); !result.OK() {
				t.Errorf("refused: %v", result.Diagnostics())
			}
			implications.SayThatEverythingHolds(t)
			if result, _ := system(t, []byte(source), check.FirstRoundOnly); result.OK() {
				t.Error("accepted without the solver")
			}
		})
	}
}

func TestChoicesAboutSeveralValuesDoNotExcludeEachOther(t *testing.T) {
	for name, source := range map[string]string{
		"two parameters": `f a b = let v = if a then 1 else "one"
        if b then v + 1 else 0`,
		"two items": `f xs = let v = (xs | Cons A _ -> 1 | _ -> "one")
       xs | Cons _ (Cons A _) -> v + 1 | _ -> 0`,
		"a process and its answer": `f p = let v = (Box p | Box A -> 1 | _ -> "one")
      p | A -> v + 1 | _ -> 0`,
		"two activations": `loop n v = if n < 1 then v + 1 else loop (n - 1) "one"
main = loop 1 0`,
		"statements that a lambda falls through to twice": `f = (A | A -> \_ -> skip); Step (1 < 2)
pick (Step small) = if small then 1 else "one"
main = let a = f 0 in let b = f 0 in b | Step small -> if small then pick a + 1 else 0`,
		"a second way to get outside": `f flag = let v = if flag then 1 else "one"
         let use = \_ -> v + 1
         if flag then Box use else Box (Box use)`,
		"a function that is its own result": `step v m = m | A -> step "one" | B -> v + 1
f = step 1`,
		"a second future that data answers": `f flag = let v = if flag then 1 else "one"
         a <- id; b <- id
         Box (A (if flag then a else b)) | Box A -> 0 | _ -> v + 1`,
		"two calls from outside that share a future": `cell = (r <- id; r)
f m = m | A -> (bind cell = Box "one") | B -> (?cell | Box v -> v + 1)`,
	} {
		if result, _ := system(t, []byte(source), 0); result.OK() {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestTextShowsTheTriesThatClearAnAlarm(t *testing.T) {
	_, clauses := system(t, []byte(clearedBySolving["an unknown is one value"]), 0)
	var text strings.Builder
	if err := clauses.WriteText(&text, ""); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"the unknown is `True`", "-- round 1, try 2,", "⇒ false"} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("no %q in\n%s", want, &text)
		}
	}
}

// pigeons is a function that is safe since some two of one more pigeons than holes share a hole.
func pigeons(holes int) string {
	var parameters, hasHole, clashes []string
	for pigeon := range holes + 1 {
		var own []string
		for hole := range holes {
			own = append(own, fmt.Sprintf("p%dh%d", pigeon, hole))
			for other := range pigeon {
				clashes = append(clashes, fmt.Sprintf("(p%dh%d && p%dh%d)", pigeon, hole, other, hole))
			}
		}
		parameters, hasHole = append(parameters, own...), append(hasHole, "("+strings.Join(own, " || ")+")")
	}
	return fmt.Sprintf("f %s = if %s then (if %s then 0 else Impossible + 1) else 0\n",
		strings.Join(parameters, " "), strings.Join(hasHole, " && "), strings.Join(clashes, " || "))
}

func TestAnAlarmThatTheBudgetLeavesStandsAsUnproven(t *testing.T) {
	if result, _ := system(t, []byte(pigeons(3)), check.FirstRoundOnly); !result.OK() {
		t.Errorf("refused with three holes: %v", result.Diagnostics())
	}
	result, clauses := system(t, []byte(pigeons(9)), check.FirstRoundOnly)
	if errs := result.Diagnostics(); len(errs) != 1 || !errs[0].Unproven || clauses.Solve().Safe() {
		t.Errorf("want one unproven error, got %+v", errs)
	}
}
