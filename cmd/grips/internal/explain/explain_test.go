package explain_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"testing"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/explain"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
)

// problems returns the codes that a check gives, or else the one that a run gives.
func problems(t *testing.T, text string, levels ...diagnostic.Rule) (codes []diagnostic.Code) {
	t.Helper()
	file := grips.File{Name: "main.grips", Data: []byte(text)}
	result, err := check.Files(t.Context(), check.Options{Levels: levels}, file)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range result.Diagnostics() {
		codes = append(codes, d.Code)
	}
	if codes != nil {
		return slices.Compact(codes)
	}
	program, err := grips.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 100_000})
	if err != nil {
		t.Fatal(err)
	}
	if fault, ok := outcome.Fault(); ok {
		return []diagnostic.Code{fault.Code}
	}
	return nil
}

func TestGripsExamplesFailAndAreMended(t *testing.T) {
	for _, entry := range explain.All() {
		if entry.Language != explain.Grips {
			continue
		}
		t.Run(string(entry.Code), func(t *testing.T) {
			shown := diagnostic.Rule{Level: diagnostic.Warn, Subject: diagnostic.Subject(entry.Code)}
			if got := problems(t, entry.Failing, shown); !slices.Equal(got, []diagnostic.Code{entry.Code}) {
				t.Errorf("the failing example gives %v", got)
			}
			if got := problems(t, entry.Mended, shown); got != nil {
				t.Errorf("the mended example gives %v", got)
			}
		})
	}
}

func TestEveryGripsCodeIsExplained(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "../../../../internal/diag/diag.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	found := 0
	for node := range ast.Preorder(file) {
		spec, ok := node.(*ast.ValueSpec)
		if !ok {
			continue
		}
		if kind, ok := spec.Type.(*ast.Ident); ok && kind.Name == "Code" {
			found++
			code, _ := strconv.Unquote(spec.Values[0].(*ast.BasicLit).Value)
			if entries := explain.Lookup(diag.Code(code)); len(entries) == 0 || entries[0].Language != explain.Grips {
				t.Errorf("%s has no entry", code)
			}
		}
	}
	if found == 0 {
		t.Error("no codes were found")
	}
}
