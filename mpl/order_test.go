package mpl_test

import (
	"strings"
	"testing"

	"example.com/grips/mpl"
)

func TestErrorsComeInTheOrderOfTheReference(t *testing.T) {
	const (
		mismatch  = "fun f = { -> 1 + True }\n"
		endsEarly = "proc p = { | c => -> close c }\n"
		usedUp    = "proc q = { | c => -> do { close c; halt c } }\n"
	)
	for text, want := range map[string]string{
		mismatch + endsEarly + "fun g = -> h":                    "unbound mismatch ends-early",
		"defn\n  " + mismatch + "  " + endsEarly + "  " + usedUp: "channel-used-up ends-early mismatch",
		"defn\n  " + endsEarly + "where\n  " + mismatch + usedUp: "mismatch ends-early channel-used-up",
	} {
		var codes []string
		for _, d := range check(t, "main.mpl", text, mpl.Options{}).Diagnostics() {
			codes = append(codes, string(d.Code))
		}
		if got := strings.Join(codes, " "); got != want {
			t.Errorf("got %s, want %s, for\n%s", got, want, text)
		}
	}
}
