package lsp

import (
	"bufio"
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
)

func TestNothingIsSentThatTheClientHasNotDeclared(t *testing.T) {
	e := startWith(t, object{"capabilities": object{}})
	e.open("a.grips", "f v = v | Some n -> n | Some _ -> 0\nmain = f None")
	problems := e.problems("a.grips")
	for _, p := range problems {
		if p.Related != nil || p.Tags != nil {
			t.Errorf("got %+v", p)
		}
	}
	if len(problems) != 2 || !strings.Contains(problems[0].Message, "is built here") {
		t.Errorf("the path is not in the message: %+v", problems)
	}
	if card := decode[hover](t, e.call(hoverMethod, e.at("a.grips", "«f» v")).Result).Contents; card.Kind != plainText || strings.Contains(card.Value, "```") {
		t.Errorf("got %+v", card)
	}
	e.open("a.mpl", "data T -> S = A :: -> S\ncodata S -> U = B :: S -> Int\nprotocol P => S = C :: TopBot => S\n")
	const lastOfFirstVersion = 18
	symbols := decode[[]flatSymbol](t, e.call(symbolsMethod, e.at("a.mpl", "«»")).Result)
	expectEqual(t, len(symbols), 6)
	for _, symbol := range symbols {
		if symbol.Kind > lastOfFirstVersion {
			t.Errorf("got %+v", symbol)
		}
	}
}

func TestNegativeIDs(t *testing.T) {
	var out bytes.Buffer
	in := framed(`{"jsonrpc":"2.0","id":-7,"method":"initialize","params":{}}`) + framed(`{"jsonrpc":"2.0","id":-2147483648,"method":"shutdown"}`)
	if err := Serve(t.Context(), strings.NewReader(in), &out, Options{}); err != nil {
		t.Fatal(err)
	}
	answers := bufio.NewReader(&out)
	for _, id := range []int{-7, -2147483648} {
		var answer received
		if err := (jsonrpc2.VSCodeObjectCodec{}).ReadObject(answers, &answer); err != nil || answer.Error != nil || *answer.ID != id {
			t.Errorf("got %+v, %v", answer, err)
		}
	}
}

func TestTheServerEndsWithItsEditor(t *testing.T) {
	// The test binary stands in for an editor: as a server it runs until its input ends.
	self, _ := os.Executable()
	parent := exec.CommandContext(t.Context(), self)
	parent.Env = append(os.Environ(), serveVariable+"=1")
	input, _ := parent.StdinPipe()
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	e := connect(t, Options{Client: ProcessID(parent.Process.Pid)})
	e.call(initializeMethod, object{})
	e.open("a.grips", "main = 1")
	e.expectCodes("a.grips")
	_, _ = input.Close(), parent.Wait()
	if err := <-e.ended; !errors.Is(err, ErrNoShutdown) {
		t.Errorf("got %v", err)
	}
}
