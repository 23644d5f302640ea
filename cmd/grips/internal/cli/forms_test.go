package cli

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

var cleanFiles = map[language]string{
	gripsLanguage: "-- café\nprix x =\n        x | Thé -> 2\nmain = prix Crème\n",
	mplLanguage:   "-- café\nfun first =\n        x : _ -> x\nfun clash = -> first(\"é\") + 1\n",
}

func replacing(old, by string) func(string) string {
	return func(text string) string { return strings.ReplaceAll(text, old, by) }
}

func inUTF16(order unicode.Endianness, mark unicode.BOMPolicy) func(string) string {
	return func(text string) string {
		encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
		return encoded
	}
}

var sameForms = map[string]func(string) string{
	"byte-order mark": func(text string) string { return "\ufeff" + text },
	"UTF-16LE":        inUTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE":        inUTF16(unicode.BigEndian, unicode.UseBOM),
	"CRLF":            replacing("\n", "\r\n"),
	"CR":              replacing("\n", "\r"),
	"no last newline": strings.TrimSpace,
	"trailing spaces": replacing("\n", " \t\n"),
	"no-break spaces": replacing(" ", "\u00a0"),
	"decomposed":      norm.NFD.String,
	"#!":              replacing("-- café", "#!/usr/bin/env -S grips run"),
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	t.Chdir(t.TempDir())
	for written, clean := range cleanFiles {
		name := "a." + string(written)
		verdict := func(text string) outcome {
			save(t, name, text)
			return invoke(t, "check", name, "--format", "json")
		}
		want := verdict(clean)
		if want.status != Rejected || !strings.Contains(want.out, `"note"`) {
			t.Fatalf("the clean file gives %+v", want)
		}
		for form, change := range sameForms {
			if got := verdict(change(clean)); got != want {
				t.Errorf("%s with %s gives %+v", name, form, got)
			}
		}
		// These move columns, or need a file that is otherwise ASCII.
		ascii := strings.NewReplacer("é", "e", "è", "e").Replace(clean)
		for _, text := range []string{replacing("        ", "\t")(ascii), "-- caf\xe9\n" + ascii} {
			if got := verdict(text); got.status != Rejected || strings.Contains(got.out, `"syntax"`) {
				t.Errorf("%q gives %+v", text, got)
			}
		}
		save(t, strings.ToUpper("b."+string(written)), clean)
		if got := invoke(t, "check", strings.ToUpper("b."+string(written))); got.status != Rejected || strings.Contains(got.out, "[syntax]") {
			t.Errorf("an extension in capitals gives %+v", got)
		}
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, test := range []struct {
		text   string
		status Status
		words  string
	}{
		{"main = 3 − 1", Rejected, "`-`"},
		{"main = “a”", Rejected, "`\"`"},
		{"main = Caf\xe9", Rejected, "UTF-8"},
		{inUTF16(unicode.LittleEndian, unicode.IgnoreBOM)("main = 1\n"), Refused, "UTF-16"},
		{"\x7fELF\x02\x01\x01\x00\x00\x00", Refused, "binary file"},
		{"main = " + strings.Repeat("(", 3_000_000), Refused, "limit"},
	} {
		save(t, "a.grips", test.text)
		if got := invoke(t, "check", "a.grips"); got.status != test.status || !strings.Contains(got.out+got.err, test.words) {
			t.Errorf("%.40q gives %+v", test.text, got)
		}
	}
}
