package check_test

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/tools/cases"
)

func TestRandomProgramsGetWellFormedErrorsAndViews(t *testing.T) {
	t.Parallel()
	random, errs, arrivals := rand.New(rand.NewPCG(*seed, 3)), 0, 0
	for range 150 * *scale {
		source := cases.Random(random)
		result := checkSource(t, check.Options{}, source)
		if _, err := result.Automata(); err != nil { // Now and then a constructor gets two arities.
			continue
		}
		for _, d := range withSeverity(result.Diagnostics(), diagnostic.Error) {
			d.Unproven = false
			checkWording(t, d)
			errs++
		}
		lines := strings.Split(source, "\n")
		for range 10 {
			line := random.IntN(len(lines) - 1)
			reaching, _ := result.Why(t.Context(), diagnostic.Location{File: "main.grips", Line: line + 1, Column: 1 + random.IntN(len(lines[line]))})
			for _, arrival := range reaching.Values {
				checkWording(t, diagnostic.Diagnostic{Location: reaching.Location, Message: arrival.Value, Path: arrival.Path})
				arrivals++
			}
		}
		clauses, err := result.Implications()
		if err == nil {
			_, err = result.CollectedTypes(t.Context(), "")
		}
		if err == nil {
			err = clauses.WriteText(io.Discard, "main")
		}
		if err != nil || t.Failed() {
			t.Fatalf("%v\n%s", err, source)
		}
	}
	if errs < 50 || arrivals < 500 {
		t.Errorf("only %d errors and %d arrivals", errs, arrivals)
	}
}
