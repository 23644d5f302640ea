package grips_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"example.com/grips/grips"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "größe x = x | A -> \"é\" -- ½\n            | B -> 2\nmain = [größe A, größe B]\n"
	utf16LE := "\xff\xfe"
	for _, unit := range utf16.Encode([]rune(clean)) {
		utf16LE += string([]byte{byte(unit), byte(unit >> 8)})
	}
	for name, source := range map[string]string{
		"byte-order mark":        "\ufeff" + clean,
		"UTF-16":                 utf16LE,
		"CRLF":                   strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                     strings.ReplaceAll(clean, "\n", "\r"),
		"no last newline":        strings.TrimSpace(clean),
		"trailing spaces":        strings.ReplaceAll(clean, "\n", " \t\n"),
		"tabs":                   strings.Replace(clean, "        ", "\t", 1),
		"no-break spaces":        strings.ReplaceAll(clean, " ", "\u00a0"),
		"decomposed":             strings.Replace(clean, "ö", "o\u0308", 1),
		"#! line":                "#!/usr/bin/env grips run\n" + clean,
		"legacy byte in comment": strings.Replace(clean, "½", "\xbd", 1),
	} {
		t.Run(name, func(t *testing.T) { snippet{source: source, want: []string{`["é", 2]`}}.check(t, grips.RunOptions{}) })
	}
	snippet{source: "gr\xf6 = 1\ns = \"\xe9\"", want: []string{"1:3 syntax: Latin-1", "2:6 syntax: Latin-1"}}.check(t, grips.RunOptions{})
	if _, err := load("\x7fELF\x00\x01"); err == nil || !strings.Contains(err.Error(), "binary") {
		t.Errorf("a binary file: got %v", err)
	}
}

func TestFilesAreOneProgram(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"main = f 1", "f x = Box x", "Box 1"},
		{"main = 1", "main + 1", "2"},
		{"f = 1", "f = 2", "b:1:1: error[duplicate-definition]"},
		{"f 1 = 1", "f 2 = 2", "b:1:1: error[duplicate-definition]"},
		{"f = Box 1", "g = Box", "b:1:5: error[arity]"},
		{"1", "2", "b:1:1: error[duplicate-definition]: 2 files each have a `main` or a main process"},
		{"f = 1", "", "nothing to run"},
	} {
		var outcome *grips.Outcome
		program, err := grips.Load(grips.File{Name: "a", Data: []byte(c.a)}, grips.File{Name: "b", Data: []byte(c.b)})
		if err == nil {
			outcome, err = program.Run(t.Context(), grips.RunOptions{})
		}
		if err != nil && !strings.HasPrefix(err.Error(), c.want) || err == nil && outcome.Result() != c.want {
			t.Errorf("%q with %q: got %v, %v; want %s", c.a, c.b, outcome, err, c.want)
		}
	}
}

// numbered repeats a line, with # as its number.
func numbered(count int, line string) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(strings.ReplaceAll(line, "#", fmt.Sprint(i)))
	}
	return out.String()
}

func TestLongAndDeepPrograms(t *testing.T) {
	const long, deep = 50_000, 10_000
	repeat := strings.Repeat
	for name, c := range map[string]struct{ source, want string }{
		"list":         {"main = length [" + repeat("1, ", 200_000) + "1]", "200001"},
		"sum":          {"main = 0" + repeat(" + 1", 200_000), "200000"},
		"conjunction":  {"main = True" + repeat(" && True", long), "True"},
		"application":  {"main = id" + repeat(" id", long) + " 1", "1"},
		"lets":         {"main = let a = 0" + repeat("; let a = a + 1", long) + "; a", "50000"},
		"unpackings":   {"main =\n" + repeat("  let Box a = Box 1\n", long) + "  a", "1"},
		"branches":     {"main = 49999" + numbered(long, " | # -> #") + repeat("\n", long), "49999"},
		"constructors": {"main = " + repeat("S (", deep) + "S Z" + repeat(")", deep), repeat("S (", deep) + "S Z" + repeat(")", deep)},
		"lambdas":      {"main = " + repeat("(\\x -> ", deep) + "1" + repeat(") 0", deep), "1"},

		// These files are cut into parts, and the cut must not show.
		"definitions":       {numbered(long, "f# x = x + #\n") + "main = f49999 (f1 0)", "50000"},
		"equations":         {numbered(long, "f # = #\n") + "main = f 49999", "49999"},
		"unindented list":   {"a = 1\nb = 2\nmain = sum [\n" + repeat("a,\nb,\n", 2*long) + "0]", "300000"},
		"long main process": {"r <- 1\n" + repeat("let a = 1\nlet b = 2\n", long/2) + "a", "1"},
		"late error":        {numbered(long, "f# x = x + #\n") + "g = (\nf1 = 2", "50001:5 syntax\n50002:1 duplicate-definition"},
	} {
		t.Run(name, func(t *testing.T) {
			snippet{source: c.source, want: strings.Split(c.want, "\n")}.check(t, grips.RunOptions{})
		})
	}
}

func TestNestingPastTheLimit(t *testing.T) {
	const tooMany = 30_000
	for name, source := range map[string]string{
		"brackets":     strings.Repeat("(", 3_000_000),
		"lambdas":      strings.Repeat("\\x -> ", tooMany) + "1",
		"ifs":          strings.Repeat("return if ", tooMany),
		"lets":         strings.Repeat("let a = ", tooMany),
		"parameters":   "f" + strings.Repeat(" _", tooMany) + " = 1",
		"names":        "f " + strings.Repeat("_@", tooMany) + "_ = 1",
		"list pattern": "f [" + strings.Repeat("_, ", tooMany) + "_] = 1",
		"unpackings":   strings.Repeat("let A = A\n", 100_002),
	} {
		if _, err := load(source); !errors.Is(err, grips.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

func TestErrorsAreBounded(t *testing.T) {
	for _, line := range []string{"f# = )\n", "f# = missing#\n", "f = #\n"} {
		got := evaluate(t, numbered(500, line), grips.RunOptions{})
		if len(got) != 100 || !slices.ContainsFunc(got, func(d string) bool { return strings.HasPrefix(d, "2:") }) {
			t.Errorf("%q: got %d errors, want the first 100", line, len(got))
		}
	}
}

func BenchmarkLoadTiny(b *testing.B) {
	for b.Loop() {
		if _, err := load("main = 1"); err != nil {
			b.Fatal(err)
		}
	}
}
