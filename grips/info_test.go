package grips_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/grips/grips"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// textOf returns the sources of whatever Load gave and their description, or nil if it refused the input outright.
func textOf(program *grips.Program, err error) (*source.Set, lexicon.Text) {
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		refused := opaque.Open(refusal)
		return refused.Sources, refused.Language.Describe(refused.Sources)
	} else if err != nil {
		return nil, nil
	}
	loaded := opaque.Open(program)
	return loaded.Sources, loaded.Language.Describe(loaded.Sources)
}

func TestIndexOfHalfTypedCode(t *testing.T) {
	sources, info := textOf(load(`size Leaf _ = 0
size (Node l) n = let m = n in size l m
broken x = size (x +
r, rest <- length Leaf
!r`))
	index, file := info.Index(), sources.Files()[1]
	var got []string
	for _, symbol := range index.Symbols {
		line := fmt.Sprintf("%s %s", symbol.Kind, symbol.Name)
		if symbol.Parent != nil {
			line += " in " + symbol.Parent.Name
		}
		for _, at := range index.References(symbol) {
			line += fmt.Sprintf(" %d:%d", file.Position(at.Start).Line, file.Position(at.Start).Column)
		}
		got = append(got, line)
	}
	want := []string{
		"function size 1:1 2:1 2:32 3:12", "constructor Leaf 1:6 4:19", "constructor Node 2:7", "variable l in size 2:12 2:37",
		"parameter n in size 2:15 2:27", "value m in size 2:23 2:39", "function broken 3:1", "parameter x in broken 3:8 3:18",
		"future r 4:1 5:2", "variable rest 4:4",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
	if size := index.Symbols[0]; !size.IsGlobal || file.Position(size.Extent.End) != (source.Position{Line: 2, Column: 40}) {
		t.Errorf("got %+v", size)
	}
	pos, _ := file.Pos(source.Position{Line: 4, Column: 13})
	if use, ok := index.At(pos); !ok || use.Symbol.Name != "length" || !sources.IsBuiltin(use.Symbol.At) {
		t.Errorf("got %+v, want the prelude's `length`", use)
	}
}

func TestTokens(t *testing.T) {
	sources, info := textOf(load(`let f = (A 1) ++ "s" $ -- why`))
	var got []lexicon.TokenClass
	for _, token := range info.Tokens(sources.Files()[1]) {
		got = append(got, token.Class)
	}
	if fmt.Sprint(got) != "[keyword name operator punctuation constructor integer punctuation operator string invalid comment]" {
		t.Errorf("got %v", got)
	}
}
