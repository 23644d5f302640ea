package check_test

import (
	"crypto/sha256"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/grips"
)

// The files of this unit are nowhere else. It must open in every later release.
func TestAUnitOfTheFirstFormatOpens(t *testing.T) {
	data, err := os.ReadFile("testdata/format1.gripsu")
	if err != nil {
		t.Fatal(err)
	}
	library := grips.File{Name: "format1.gripsu", Data: data}
	for main, want := range map[string]string{
		"main = area (square 2)": "",
		"main = area (Circle 2)": "lib/area.grips:1:1: error[no-match]: `Circle _` can reach `area`, and no equation takes it\n",
	} {
		found, err := new(check.Memory).Check(t.Context(), check.Options{}, library, grips.File{Name: "main.grips", Data: []byte("scale = 3\n" + main)})
		if err != nil {
			t.Fatal(err)
		}
		if got := placesOf(found.Diagnostics()); got != want {
			t.Errorf("%s: %s", main, got)
		}
	}
}

// FuzzUnit gives each unit the right checksum, so that all that is behind it is reached.
func FuzzUnit(f *testing.F) {
	const library = "inc n = n + 1\ntwice f x = f (f x)\nopen (Box x) = x\nlate = inc hole\nhalf n = n / 2\nnames = map show [1]\n"
	linked, err := check.Link(f.Context(), quick, grips.File{Name: "lib.grips", Data: []byte(library)})
	if err != nil || !linked.IsProved {
		f.Fatal(linked, err)
	}
	f.Add(linked.Data[:len(linked.Data)-sha256.Size])
	client := grips.File{Name: "main.grips", Data: []byte("hole = 1\nmain = inc 2")}
	f.Fuzz(func(t *testing.T, body []byte) {
		sum := sha256.Sum256(body)
		found, err := new(check.Memory).Check(t.Context(), check.Options{RunSteps: 10_000}, grips.File{Name: "lib.gripsu", Data: append(slices.Clip(body), sum[:]...)}, client)
		if err == nil {
			found.Diagnostics()
		} else if !strings.HasPrefix(err.Error(), "lib.gripsu: ") && !errors.Is(err, grips.ErrLimit) {
			t.Errorf("the error does not name the unit: %v", err)
		}
	})
}
