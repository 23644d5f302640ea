package grips_test

import (
	"errors"
	"testing"

	"example.com/grips/grips"
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

// FuzzLoad checks that any input is refused with errors in its own text, or gives a sound program that runs.
func FuzzLoad(f *testing.F) {
	for _, s := range readSnippets(f) {
		f.Add(s.source)
	}
	for _, c := range cases.All(f) {
		if len(c.Source) < 500 {
			f.Add(string(c.Source))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, err := load(text)
		sources, info := textOf(program, err)
		if sources == nil {
			return
		}
		file := sources.Files()[1]
		check := func(what string, at source.Span) {
			if at.Start > at.End || !file.Span(0, len(file.Text)).Contains(at) {
				t.Fatalf("%s is at %v, outside the file", what, at)
			}
		}
		for _, token := range info.Tokens(file) {
			check("a token", token.At)
		}
		for _, use := range info.Index().Occurrences {
			if sources.Text(use.At) != use.Symbol.Name {
				t.Fatalf("%q refers to %q", sources.Text(use.At), use.Symbol.Name)
			}
		}
		if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
			for _, d := range opaque.Open(refusal).Diagnostics {
				check(d.Message, d.At)
			}
			return
		}
		for _, global := range opaque.Open(program).Globals {
			core.Walk(global.Value, func(e core.Expr) {
				if use, ok := e.(*core.Var); ok && !use.Name.IsGlobal && use.Name.Index >= global.Locals {
					t.Fatalf("`%s` is no local of `%s`", use.Name.Text, global.Name.Text)
				}
				if !global.IsBuiltin && e.Span().IsValid() {
					check("an expression", e.Span())
				}
			})
		}
		if outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 2000, MaxMemory: 1 << 16}); err == nil {
			if fault, ok := outcome.Fault(); ok {
				check(fault.Message, opaque.Open(outcome).ReportedAt)
			}
		}
	})
}
