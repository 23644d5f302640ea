package implications_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/implications"
	"example.com/grips/tools/cases"
)

// isSatisfiable knows nothing of the checker: it makes true whatever some clause forces, until none does.
func isSatisfiable(t *testing.T, dimacs string) bool {
	var (
		clauses   [][]int
		variables int
		promised  = -1
	)
	for line := range strings.Lines(dimacs) {
		words := strings.Fields(line)
		if words[0] == "p" {
			variables, _ = strconv.Atoi(words[2])
			promised, _ = strconv.Atoi(words[3])
		}
		if words[0] == "c" || words[0] == "p" {
			continue
		}
		var clause []int
		for i, word := range words {
			literal, err := strconv.Atoi(word)
			if err != nil || max(literal, -literal) > variables || (literal == 0) != (i == len(words)-1) {
				t.Fatalf("bad line %q", line)
			}
			clause = append(clause, literal)
		}
		clauses = append(clauses, clause[:len(clause)-1])
	}
	if len(clauses) != promised {
		t.Fatalf("%d clauses, and the header says %d", len(clauses), promised)
	}
	holds := make([]bool, variables+1)
	for changed := true; changed; {
		changed = false
		for _, clause := range clauses {
			if slices.ContainsFunc(clause, func(literal int) bool { return literal > 0 == holds[max(literal, -literal)] }) {
				continue
			}
			positive := slices.IndexFunc(clause, func(literal int) bool { return literal > 0 })
			if positive < 0 {
				return false
			}
			if slices.ContainsFunc(clause[positive+1:], func(literal int) bool { return literal > 0 }) {
				t.Fatalf("%v is no Horn clause", clause)
			}
			holds[clause[positive]], changed = true, true
		}
	}
	return true
}

func system(t *testing.T, source []byte, budget check.Steps) (*check.Result, *implications.System) {
	result, err := check.Files(t.Context(), check.Options{Budget: budget}, grips.File{Name: "a.grips", Data: source})
	if err != nil {
		t.Fatal(err)
	}
	clauses, err := result.Implications()
	if err != nil {
		return result, nil
	}
	return result, clauses
}

func TestDIMACSAloneDecidesTheVerdict(t *testing.T) {
	var sources [][]byte
	for _, c := range cases.All(t) {
		sources = append(sources, c.Source)
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		sources = append(sources, []byte(cases.Random(random)), []byte(cases.RandomUncalled(random).Library))
	}
	count := map[[2]bool]int{}
	for _, source := range sources {
		result, clauses := system(t, source, 200_000)
		if clauses == nil {
			continue
		}
		isSafe := !slices.ContainsFunc(result.Diagnostics(), func(d diagnostic.Diagnostic) bool {
			return slices.Contains([]diagnostic.Code{"no-match", "bad-message", "not-a-future", "bad-operand"}, d.Code)
		})
		var dimacs bytes.Buffer
		if err := clauses.WriteDIMACS(&dimacs); err != nil {
			t.Fatal(err)
		}
		if naive, own := isSatisfiable(t, dimacs.String()), clauses.Solve().Safe(); naive != isSafe || own != isSafe {
			t.Errorf("safe: %v by check, %v by Solve, %v by the naive solver:\n%s", isSafe, own, naive, source)
		}
		count[[2]bool{isSafe, len(result.Plans()) > 1}]++
	}
	for _, isSafe := range []bool{false, true} {
		if count[[2]bool{isSafe, false}] < 20 || count[[2]bool{isSafe, true}] < 20 {
			t.Errorf("too few programs of some kind, by safety and by having several rounds: %v", count)
		}
	}
}

func TestTextLeadsFromTheValueToFalse(t *testing.T) {
	_, clauses := system(t, []byte("light c = c | Red -> 0\nmain = light Blue\n"), 0)
	var all, one strings.Builder
	if err := clauses.WriteText(&all, ""); err != nil {
		t.Fatal(err)
	}
	if err := clauses.WriteText(&one, "light"); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"`Blue` comes from `Blue`  (a.grips:2:14, in main)", "`Blue` is in `c`", "the body of `light` runs", "no-match can happen", "⇒ false"} {
		if !strings.Contains(all.String(), want) {
			t.Errorf("no %q in\n%s", want, &all)
		}
	}
	if !strings.Contains(one.String(), "⇒ false") || strings.Contains(one.String(), "in main") {
		t.Errorf("for `light` alone:\n%s", &one)
	}
}
