package check_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

var editing = check.Options{RunSteps: 100_000, Levels: []diagnostic.Rule{{Level: diagnostic.Allow, Subject: "unused-definition"}}}

// sameAsFresh compares all that a user can see, and what the editor fades.
func sameAsFresh(t *testing.T, found *check.Findings, options check.Options, files ...grips.File) {
	t.Helper()
	fresh, err := check.Files(t.Context(), options, files...)
	if err != nil {
		t.Fatal(err)
	}
	seen := func(r diag.Report) (shown, allowed []diagnostic.Diagnostic) {
		return r.Resolve(), diag.Report{Sources: r.Sources, Diagnostics: r.Allowed}.Resolve()
	}
	got, gotAllowed := seen(opaque.Open(found).Report)
	want, wantAllowed := seen(opaque.Open(fresh).Report)
	if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(gotAllowed, wantAllowed) {
		for _, file := range files {
			t.Logf("%s:\n%s", file.Name, bytes.ReplaceAll(file.Data, []byte(strings.Repeat("0, ", 160)), nil))
		}
		t.Fatalf("got:\n%s%#v\nbut a fresh check gives:\n%s%#v", placesOf(append(got, gotAllowed...)), got, placesOf(append(want, wantAllowed...)), want)
	}
}

// typo damages a text as typing does.
func typo(text string, random *rand.Rand) string {
	at := random.IntN(len(text))
	for strings.Contains("0, ", text[at:at+1]) { // Most of the text is padding.
		at = random.IntN(len(text))
	}
	typed := []string{"", "(", ")", "[", "\n", "\n  ", "x", "\"", " | ", "--", "=", " 1", "\nenter1 3\n", "\nlet ", ";", "{-", " then "}
	return text[:at] + typed[random.IntN(len(typed))] + text[at+random.IntN(2):]
}

func TestAMemoryGivesTheDiagnosticsOfAFreshCheck(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(*seed, 21))
	var edits, recalled, recalledBroken int
	for edits < 120**scale {
		m, memory := cases.RandomModular(random), &check.Memory{}
		if first, err := memory.Check(t.Context(), editing, grips.File{Name: "edited.grips", Data: []byte(m.String())}); err != nil || !first.OK() {
			continue
		}
		for range 20 {
			before := slices.Clone(m.Definitions)
			m.Edit()
			text := m.String()
			if random.IntN(3) == 0 {
				text = typo(text, random)
			}
			file := grips.File{Name: "edited.grips", Data: []byte(text)}
			found, err := memory.Check(t.Context(), editing, file)
			if err != nil {
				t.Fatal(err)
			}
			if edits++; opaque.Open(found).IsRecalled {
				if recalled++; !found.OK() {
					recalledBroken++
				}
				sameAsFresh(t, found, editing, file)
			}
			if !found.OK() {
				m.Definitions = before
			}
		}
	}
	t.Logf("of %d edits, %d were checked in part, and %d of those had errors of syntax or scope", edits, recalled, recalledBroken)
	if 5*recalled < edits || recalledBroken < *scale {
		t.Error("too few for the test to mean much")
	}
}

func link(t *testing.T, name string, files ...grips.File) (grips.File, error) {
	linked, err := check.Link(t.Context(), quick, files...)
	if err != nil {
		return grips.File{}, err
	}
	return grips.File{Name: name, Data: linked.Data}, nil
}

// holdForUnits links the library in one unit, in two, or in two that are joined.
func holdForUnits(t *testing.T, random *rand.Rand, library []string, client string) (isRecalled, isFaulty bool) {
	half := random.IntN(len(library) + 1)
	sources := []grips.File{
		{Name: "a.grips", Data: []byte(strings.Join(library[:half], "\n"))}, {Name: "b.grips", Data: []byte(strings.Join(library[half:], "\n"))},
		{Name: "client.grips", Data: []byte(client)},
	}
	units, ways := make([]grips.File, 2), random.IntN(4)
	var errs [3]error
	if ways < 2 {
		units[0], errs[0] = link(t, "a.gripsu", sources[0])
		units[1], errs[1] = link(t, "b.gripsu", sources[1])
	} else {
		copy(units, sources)
	}
	if ways > 0 && errors.Join(errs[:]...) == nil {
		units[0], errs[2] = link(t, "both.gripsu", units...)
		units = units[:1]
	}
	if err := errors.Join(errs[:]...); err != nil {
		if _, loadErr := grips.Load(sources...); loadErr == nil {
			t.Fatalf("the program loads, but its library does not link: %v", err)
		}
		return false, false
	}
	found, err := new(check.Memory).Check(t.Context(), editing, append(units, sources[2])...)
	if err != nil {
		t.Fatal(err)
	}
	sameAsFresh(t, found, editing, sources...)
	return opaque.Open(found).IsRecalled, !found.OK()
}

func TestAUnitGivesWhatItsSourcesDo(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(*seed, 22))
	var cuts, recalled, faulty int
	count := func(isRecalled, isFaulty bool) {
		if cuts++; isRecalled {
			recalled++
		} else if isFaulty {
			faulty++
		}
	}
	cutAtRandom := func(definitions []string, oneIn int) {
		var library, client []string
		for _, definition := range definitions {
			if random.IntN(oneIn) == 0 || strings.HasPrefix(definition, "main ") {
				client = append(client, definition)
			} else {
				library = append(library, definition)
			}
		}
		count(holdForUnits(t, random, library, strings.Join(client, "\n")))
	}
	for range 30 * *scale {
		m := cases.RandomModular(random)
		if random.IntN(2) == 0 {
			m.Edit()
		}
		cutAtRandom(m.Definitions, 60)
	}
	all := cases.All(t)
	for range 60 * *scale {
		if c := all[random.IntN(len(all))]; len(c.Source) < 3000 {
			cutAtRandom(definitionsOf(c.Source), 1+random.IntN(12))
		}
	}
	t.Logf("of %d programs, %d were proved from their units, and %d are faulty", cuts, recalled, faulty)
	if 8*recalled < cuts || 8*faulty < cuts {
		t.Error("too few for the test to mean much")
	}
}

// definitionsOf cuts a program between its globals. It leaves one that does not load in one piece.
func definitionsOf(text []byte) (all []string) {
	program, err := grips.Load(grips.File{Name: "whole.grips", Data: text})
	if err != nil {
		return []string{string(text)}
	}
	for _, global := range opaque.Open(program).Globals {
		if !global.IsBuiltin {
			all = append(all, opaque.Open(program).Sources.Text(global.At))
		}
	}
	return all
}
