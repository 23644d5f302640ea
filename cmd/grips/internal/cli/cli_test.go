package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
)

type outcome struct {
	status   Status
	out, err string
}

func invoke(t *testing.T, args ...string) outcome {
	t.Helper()
	var out, err bytes.Buffer
	status := Main(t.Context(), args, Streams{In: strings.NewReader(""), Out: &out, Err: &err})
	return outcome{status, out.String(), err.String()}
}

func save(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAFloodOfErrorsIsCappedInTextOnly(t *testing.T) {
	t.Chdir(t.TempDir())
	var program strings.Builder
	for i := range 70 {
		fmt.Fprintf(&program, "f%d = K%[1]d + 1\n", i)
	}
	save(t, "flood.grips", program.String())
	text := invoke(t, "check", "flood.grips").out
	if strings.Count(text, "error[") != 50 || !strings.Contains(text, "20 errors not shown") || !strings.HasSuffix(text, "failed: 70 errors in 1 file (70 confirmed)\n") {
		t.Errorf("the text ends in %q", text[len(text)-200:])
	}
	if listed := strings.Count(invoke(t, "check", "flood.grips", "--format", "json").out, `"severity"`); listed != 70 {
		t.Errorf("JSON has %d errors", listed)
	}
}

func TestTheSameInputGivesTheSameBytes(t *testing.T) {
	const program = "../../../../examples/door_bad.grips"
	for _, line := range []string{
		"check --each ../../../../examples", "check --each ../../../../examples --format sarif", "types " + program, "automaton " + program,
		"implications --format dot " + program, "trace " + program, "report " + program, "why " + program + ":9:14",
	} {
		first := invoke(t, strings.Fields(line)...)
		if first.status == Refused || first.out == "" {
			t.Errorf("%s: %+v", line, first)
		}
		for range 3 {
			if invoke(t, strings.Fields(line)...) != first {
				t.Fatalf("%s varies", line)
			}
		}
	}
}

// interrupter stands for a user who presses Ctrl-C while the command waits for input.
type interrupter struct {
	interrupt func()
	end       <-chan struct{}
}

func (i interrupter) Read([]byte) (int, error) {
	i.interrupt()
	<-i.end
	return 0, io.EOF
}

func TestAnInterruptDoesNotWaitForInput(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	streams := Streams{In: interrupter{interrupt, t.Context().Done()}, Out: io.Discard, Err: io.Discard}
	if status := Main(ctx, []string{"check", "-"}, streams); status != Interrupted {
		t.Errorf("the status is %d", status)
	}
}

func TestProgressIsOneLineThatIsErased(t *testing.T) {
	var terminal bytes.Buffer
	p := &progress{terminal: &terminal}
	p.start()
	p.atStep(2, 3_500_000)
	p.draw()
	p.stop()
	p.draw()
	if shown := terminal.String(); !strings.HasPrefix(shown, clearLine+"checking: round 2, 3.5 million steps") || !strings.HasSuffix(shown, ")"+clearLine) {
		t.Errorf("the terminal got %q", shown)
	}
}

func TestTheReferenceHasEveryCommandAndFlag(t *testing.T) {
	reference, err := os.ReadFile("../../../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range commands() {
		words := []string{c.name}
		for _, flag := range c.flags {
			words = append(words, describeFlag(flag).spellings()...)
		}
		for _, word := range words {
			if !bytes.Contains(reference, []byte("`"+word)) {
				t.Errorf("docs/commands.md lacks `%s`", word)
			}
		}
	}
}

func TestAFileThatTwoProgramsIncludeIsReportedOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "Shared.mpl", "fun bad = -> 1 + 'a'\n")
	save(t, "one.mpl", "include Shared\n")
	save(t, "two.mpl", "include Shared\nfun worse = -> 'b' + 2\n")
	for format, each := range map[string]string{"text": "error[mismatch]", "json": `"severity"`, "sarif": `"ruleId"`} {
		if got := invoke(t, "check", ".", "--format", format); strings.Count(got.out, each) != 2 || got.status != Rejected {
			t.Errorf("%s: %+v", format, got)
		}
	}
	if text := invoke(t, "check", ".").out; !strings.HasSuffix(text, "failed: 2 errors in 3 programs, of which 0 passed\n") {
		t.Errorf("got %s", text)
	}
}

func TestRunOfMPL(t *testing.T) {
	const examples = "../../../../examples/mpl/"
	for _, c := range []struct {
		line, input, out, err string
		status                Status
	}{
		{"busy.mpl", "7\r\n", "7\n", "", OK},
		{"busy.mpl", "700", "", "error[no-match]: `result` has no clause for `Busy`", Rejected},
		{"busy.mpl", "\x1b[2J\n", "", "the line `<U+001B>[2J` is not a whole number", Rejected},
		{"busy.mpl --strict", "7\n", "", "error[incomplete-match]", Rejected},
		{"wrong_reply.mpl", "", "", "error[mismatch]", Rejected},
		{"streams.mpl --max-steps 50", "", "", "limit of 50 steps", Refused},
		{"functions.mpl --first-class", "", "", "has no process `run`", Refused},
		{"counter.mpl -e 1", "", "", "for Grips only", Refused},
	} {
		var out, err bytes.Buffer
		status := Main(t.Context(), strings.Fields("run "+examples+c.line), Streams{In: strings.NewReader(c.input), Out: &out, Err: &err})
		if status != c.status || out.String() != c.out || !strings.Contains(err.String(), c.err) {
			t.Errorf("%s: status %d, output %q, and %s", c.line, status, &out, &err)
		}
	}
}

func TestEquationsPrintAnErrorOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "two.mpl", "fun f = -> 1 + 'a'\nfun g = -> True + 1\n")
	for _, flags := range []string{"", "--steps", "--function f"} {
		got := invoke(t, strings.Fields("equations two.mpl "+flags)...)
		if strings.Count(got.out+got.err, "error[mismatch]") != 2 || !strings.Contains(got.out, "is a Char") {
			t.Errorf("%s: %+v", flags, got)
		}
	}
}

func TestTypesSayWhatARaceAsks(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "pick.mpl", "proc pick = | a => b -> race { a -> a |=| b }\n")
	if got := invoke(t, "types", "pick.mpl").out; got != "pick : | t0 => t0\n    -- t0 is raced at an input\n" {
		t.Errorf("got %q", got)
	}
}
