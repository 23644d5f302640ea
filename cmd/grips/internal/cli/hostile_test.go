package cli

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os/exec"
	"runtime"
	"strings"
	"testing"
)

// These must come out as they went in. Controls must not come out at all.
const (
	markup   = `</script>{|}&lt;'\N`
	controls = "\x1b[2J\u009b\u202e"
)

func hostileFiles(t *testing.T) (gripsFile, mplFile string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("Windows allows no such file names")
	}
	t.Chdir(t.TempDir())
	name := `<b>"{|}\G&amp;: 名` + controls
	literal := func(text string) string { return `"` + strings.ReplaceAll(text, `\`, `\\`) + `"` }
	save(t, name+".grips", "-- "+markup+controls+"\n名前 x = x | "+literal(markup)+" -> 1 | "+literal("שלום"+controls)+" -> 2\n"+
		"main = 名前 "+literal(controls+`<b>`)+"\n")
	save(t, name+".mpl", "-- "+markup+controls+"\nproc p = | => c -> do { put \"</script>{|}"+controls+"\" + 1 on c; halt c }\n"+
		"proc run = | => -> plug\n    p( | => c)\n    c => -> do { get _ on c; halt c }\n")
	return name + ".grips", name + ".mpl"
}

func TestHostileTextStaysText(t *testing.T) {
	gripsFile, mplFile := hostileFiles(t)
	calls := [][]string{
		{"run", gripsFile}, {"types", "--collected", gripsFile}, {"why", gripsFile + ":2:8"}, {"why", "--format=json", gripsFile + ":2:8"},
		{"implications", gripsFile}, {"implications", "--format=dot", gripsFile}, {"equations", "--steps", mplFile},
		{"check", "missing" + gripsFile}, {gripsFile}, {"check", "--" + gripsFile}, {"types", "--function", controls, gripsFile},
	}
	for _, file := range []string{gripsFile, mplFile} {
		for _, line := range []string{
			"check", "check --format=json", "check --format=sarif", "types", "types --format=json",
			"automaton", "automaton --format=text", "automaton --format=json", "trace", "report",
		} {
			calls = append(calls, append(strings.Fields(line), file))
		}
	}
	for _, args := range calls {
		got, line := invoke(t, args...), strings.Join(args, " ")
		shown := got.out + got.err
		if args[0] == "report" { // a page is never sent to a terminal
			shown = got.err
		}
		if shown == "" || strings.ContainsAny(shown, "\x1b\u009b\u202e") {
			t.Errorf("%q gives nothing, or lets a control through", line)
		}
		if strings.Contains(line, "=json") || strings.Contains(line, "=sarif") {
			if !json.Valid([]byte(got.out)) {
				t.Errorf("%q gives no JSON: %+v", line, got)
			}
		}
		if args[0] == "report" && (strings.Contains(got.out, "</script>{|}") || strings.Contains(got.out, `<b>"`) || got.out == "") {
			t.Errorf("%q gives no page, or one with the program's markup", line)
		}
	}
	var verdict struct{ Diagnostics []struct{ File string } }
	if err := json.Unmarshal([]byte(invoke(t, "check", "--format=json", gripsFile).out), &verdict); err != nil || verdict.Diagnostics[0].File != gripsFile {
		t.Errorf("JSON does not keep the file's name: %v %+v", err, verdict)
	}
}

func TestAResultCannotActOnATerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.grips", `main = "`+controls+`"`)
	if got := invoke(t, "run", "a.grips"); got.status != OK || strings.ContainsAny(got.out, "\x1b\u009b\u202e") {
		t.Errorf("got %+q", got.out+got.err)
	}
}

func TestGraphvizDrawsHostileTextAsItIs(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	gripsFile, mplFile := hostileFiles(t)
	for _, test := range []struct{ command, file, want string }{
		{"automaton", gripsFile, `</script>{|}&lt;'\\N`},
		{"automaton", gripsFile, "名前"},
		{"automaton", mplFile, "plug at"},
		{"implications", gripsFile, "<U+001B>[2J"},
		{"trace", gripsFile, `<b>"{|}\G&amp;: 名<U+001B>`},
		{"trace", mplFile, "</script>{|}"},
	} {
		got := invoke(t, test.command, test.file, "--format=svg")
		if text := textOf(t, got.out); got.status != OK || !strings.Contains(text, test.want) {
			t.Errorf("%s does not draw %s, but %s\n%s", test.command, test.want, text, got.err)
		}
	}
}

func textOf(t *testing.T, svg string) string {
	t.Helper()
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		} else if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			text.WriteString(strings.Trim(string(data), "\n"))
		}
	}
}
