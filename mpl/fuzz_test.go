package mpl_test

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl"
	"example.com/grips/mpl/internal/sample"
)

// FuzzCheck takes any text through the parser and every later stage and view, and a run, in both dialects.
func FuzzCheck(f *testing.F) {
	for _, c := range append(chunks(f), chunksIn(f, "testdata/runs")...) {
		f.Add(c.text, c.options.FirstClass)
	}
	for _, e := range mplinfo.Explanations {
		f.Add(e.Failing, false)
	}
	files := map[string]string{"Lib.mpl": "fun one = -> 1\nproc stop = | c => -> halt c\n"}
	f.Fuzz(func(t *testing.T, text string, firstClass bool) {
		result, err := mpl.Check("main.mpl", []byte(text), withFiles(mpl.Options{FirstClass: firstClass, Flow: true, Budget: 10_000}, files))
		if err == nil {
			requireWellFormed(t, result)
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond) // A timer may be set to anything.
			defer cancel()
			_, _ = result.Run(ctx, mpl.RunOptions{MaxSteps: 20_000, MaxMemory: 1 << 20})
		}
	})
}

// Random slips reach the explanation of type errors far more often than random bytes do.
func TestSlipsAreExplained(t *testing.T) {
	refused := 0
	for seed := range uint64(slips) {
		random, options := rand.New(rand.NewPCG(seed, 4)), mpl.Options{FirstClass: true}
		program := sample.Untyped(random)
		if seed%8 == 0 {
			options.FirstClass = seed%16 == 0
			program = sample.Mutate(random, sample.Mutate(random, sample.Program(random, options.FirstClass)))
		}
		result := check(t, "main.mpl", program, options)
		if requireWellFormed(t, result); t.Failed() {
			t.Fatalf("seed %d:\n%s\n%s", seed, program, rendered(result))
		}
		if !result.OK() {
			refused++
		}
	}
	if refused < slips/2 {
		t.Errorf("only %d of %d programs have an error", refused, slips)
	}
}

const slips = 400
