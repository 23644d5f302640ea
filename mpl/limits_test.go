package mpl_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"example.com/grips/internal/support/opaque"
	"example.com/grips/mpl"
)

// numbered repeats a unit, in which # is the number of the copy, from 1, and @ that of the one before.
func numbered(count int, unit string) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(strings.ReplaceAll(strings.ReplaceAll(unit, "#", itoa(i+1)), "@", itoa(i)))
	}
	return out.String()
}

func TestLongAndDeepPrograms(t *testing.T) {
	const long, deep = 30_000, 10_000
	repeat := strings.Repeat
	for _, c := range []struct{ name, text, verdict string }{
		{"list", "fun f = -> [" + repeat("1, ", long) + "]", "ok"},
		{"sum", "fun f = x -> x" + repeat(" + x", long), "ok"},
		{"cons", "fun f = x -> " + repeat("x : ", long) + "[]", "ok"},
		{"tuple", "fun f = -> (" + repeat("[], ", long) + "1)\nfun g = -> f == f", "ok"},
		{"clauses", "fun f = {" + numbered(long, "# -> @; ") + "_ -> 0 }", "ok"},
		{"guards", "fun f = x -> switch {" + numbered(long, "x == # -> @; ") + "True -> 0 }", "ok"},
		{"constructors", "data D -> S = {" + numbered(long, "K# :: -> S; ") + "}\nfun f = {" + numbered(long-1, "K# -> #; ") + "K1 -> 0 }", "ok"},
		{"list pattern", "fun f = [" + numbered(long, "x#, ") + "] -> 1", "ok"},
		{"defn", "defn\n fun f0 = x -> x\n" + numbered(long, " fun f# = x -> f@(x)\n"), "ok"},
		{"parts", "proc r = | a => b -> a |=| b\nproc p = | c0 => -> plug {" + numbered(long, "r(| c@ => c#); ") + fmt.Sprintf("c%d => -> halt c%[1]d }", long), "ok"},
		{"splits", "proc p = | c => -> do {" + numbered(long, "split c into c, d#; ") + numbered(long, "close d#; ") + "halt c }", "ok"},
		{"late mismatch", "proc p = | => c -> do {" + repeat("put 1 on c; ", long) + "put 'a' on c; halt c }\nproc q = | c => -> do {" +
			repeat("get _ on c; ", long) + "get 0 on c; halt c }\nproc run = | => -> plug { p(| => c); q(| c =>) }", "mismatch"},
		{"late cycle", "proc p = | c => -> do {" + repeat("get _ on c; ", long) + "p(| c =>) }", "infinite-type"},
		{"errors", "fun f0 = x -> x + 1\n" + numbered(deep, "fun f# = -> f0('a')\nfun g# = -> nowhere#\n"), "unbound"},
		{"brackets", "fun f = -> " + repeat("([", deep/2) + "1" + repeat("])", deep/2), "ok"},
		{"cases", "fun f = x -> " + repeat("case (x, x) of { (x, _) -> ", deep) + "x" + repeat("}", deep), "ok"},
		{"lets", "fun f = { x -> " + repeat("let { fun g = { -> ", deep) + "x" + repeat("} } in g ", deep) + "}", "ok"},
		{"forks", "proc p = | c, d => -> " + repeat("fork c as { a -> halt a; c -> ", deep) + "do { close d; halt c }" + repeat("}", deep), "ok"},
		{"types", "fun f :: -> " + repeat("[", deep) + "A" + repeat("]", deep) + " = -> []", "ok"},
		{"patterns", "data N -> S = { Z :: -> S; S :: S -> S }\nfun f = " + repeat("S(", deep) + "Z" + repeat(")", deep) + " -> 1", "ok"},
		{"doubling within", "fun f = x0 -> " + numbered(deep, "case (x@, x@) of { x# -> ") + fmt.Sprintf("x%d", deep) + repeat("}", deep) + "\nfun g = -> f(1) == f(True)", "mismatch"},
	} {
		t.Run(c.name, func(t *testing.T) {
			result := check(t, "main.mpl", c.text, mpl.Options{})
			if got := verdict(result); got != c.verdict {
				t.Fatalf("verdict %s, want %s: %.300s", got, c.verdict, rendered(result))
			}
			result.Types()
		})
	}
}

func TestRefusals(t *testing.T) {
	for name, text := range map[string]string{
		"open brackets": "fun f = -> " + strings.Repeat("(", 3_000_000),
		"conditions":    "fun f = -> " + strings.Repeat("if ", 1_000_000),
		"wheres":        strings.Repeat("defn { fun f = { -> 1 } } where { ", 100_000),
		"squaring":      "fun f0 = x -> (x, x)\n" + numbered(40, "fun f# = x -> f@(f@(x))\n"),
		"variables":     "fun f0 = -> []\n" + numbered(40, "fun f# = -> (f@, f@)\n"),
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := mpl.Check("main.mpl", []byte(text), mpl.Options{}); !errors.Is(err, mpl.ErrLimit) {
				t.Errorf("got %v, want a refusal at a limit", err)
			}
		})
	}
	if _, err := mpl.Check("main.mpl", []byte("\x7fELF\x02\x00\x00"), mpl.Options{}); err == nil || !strings.Contains(err.Error(), "binary") {
		t.Errorf("a binary file gets %v", err)
	}
}

// The rows say that each pigeon has a hole and that no two share one. With too few holes, no search covers them quickly.
func TestCoverageBudget(t *testing.T) {
	const pigeons, holes = 10, 9
	var rows []string
	row := func(value string, columns ...int) {
		patterns := slices.Repeat([]string{"_"}, pigeons*holes)
		for _, column := range columns {
			patterns[column] = value
		}
		rows = append(rows, strings.Join(patterns, ", ")+" -> 1")
	}
	for p := range pigeons {
		var own []int
		for h := range holes {
			own = append(own, p*holes+h)
			for q := range p {
				row("True", p*holes+h, q*holes+h)
			}
		}
		row("False", own...)
	}
	found := check(t, "main.mpl", "fun f = {"+strings.Join(rows, ";")+"}", mpl.Options{}).Diagnostics()
	if len(found) != 1 || !found[0].Unproven || !strings.Contains(found[0].Message, "budget") {
		t.Errorf("got %v, want one warning about the budget", found)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "-- café\nfun été =\n        [] -> \"é\"\n        x : _ -> x + 'à'\n"
	encode := func(encoded string, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	want := check(t, "main.mpl", clean, mpl.Options{}).Diagnostics()[0]
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + clean,
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"no last newline": strings.TrimSuffix(clean, "\n"),
		"a tab":           strings.Replace(clean, "        ", "\t", 1),
		"trailing spaces": strings.ReplaceAll(clean, "\n", " \t\n"),
		"no-break spaces": strings.ReplaceAll(clean, " ", "\u00a0"),
		"decomposed":      norm.NFD.String(clean),
		"#!":              "#!" + clean[2:],
		"Latin-1":         encode(charmap.ISO8859_1.NewEncoder().String(clean)),
		"UTF-16":          encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(clean)),
	} {
		got := check(t, "main.mpl", text, mpl.Options{}).Diagnostics()
		if len(got) != 1 || got[0].Location != want.Location || got[0].Code != want.Code {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestIncludesFromDisk(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{"Lib.mpl": "data D -> S = K :: -> S\nfun k = -> K\n", "Binary.mpl": "\x00\x01\x02\x00\x00"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for text, want := range map[string]string{
		"include Lib\ninclude \"./Lib.mpl\" : Again\nfun f = -> Lib.k() == Again.k()": "ok",
		"include Binary":       "module-unreadable",
		"include \".\" : Here": "module-unreadable",
	} {
		if got := verdict(check(t, filepath.Join(folder, "main.mpl"), text, mpl.Options{})); got != want {
			t.Errorf("%q: verdict %s, want %s", text, got, want)
		}
	}
}

// The definition's own type is small, but those of its variables outgrow the limit.
func TestViewsOfHugeLocalTypes(t *testing.T) {
	text := "fun f0 = x -> (x, x)\n" + numbered(16, "fun f# = x -> f@(f@(x))\n") +
		"fun g = x0 -> " + numbered(40, "case f16([x@]) of { x# -> ") + "1" + strings.Repeat("}", 40)
	result := check(t, "main.mpl", text, mpl.Options{})
	if symbols := opaque.Open(result).Index().Symbols; !result.OK() || len(symbols) < 17+41 || symbols[0].Signature() != "t0 -> (t0, t0)" {
		t.Errorf("%d symbols, with the verdict %s", len(symbols), verdict(result))
	}
}
