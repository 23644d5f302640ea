package main

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/viz"
)

// A malformed label can vanish without an error, so this looks for the text.
func TestATraceKeepsItsText(t *testing.T) {
	result, err := check.Files(t.Context(), check.Options{}, grips.File{Name: "名.grips", Data: []byte(`main = "</script>" + 1`)})
	if err != nil {
		t.Fatal(err)
	}
	var dot, svg bytes.Buffer
	if err := viz.Trace(result, "").WriteDOT(&dot); err != nil {
		t.Fatal(err)
	}
	if err := render(t.Context(), &dot, &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"</svg>", "FAULT", "&lt;/script&gt;", "名.grips"} {
		if !strings.Contains(svg.String(), want) {
			t.Errorf("the picture lacks %s", want)
		}
	}
}

func TestWhatIsNoGraphIsRefused(t *testing.T) {
	for _, text := range []string{"", "digraph {", "hello"} {
		if render(t.Context(), strings.NewReader(text), io.Discard) == nil {
			t.Errorf("%q was drawn", text)
		}
	}
}
