package lsp

import (
	"context"
	"strings"
	"sync"
	"testing"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/tools/workload"
)

const reply = `parse n = if n < 0 then Broken else Number n
wrap x = Reply x
unwrap (Reply x) = x
double v = v | Number n -> 2 * n
main = double (unwrap (wrap (parse (-1))))
`

func TestErrorComesWithItsPathAndGoesWhenMended(t *testing.T) {
	e := start(t)
	e.open("a.grips", reply)
	p := e.expectCodes("a.grips", "no-match")[0]
	expectEqual(t, p.Range, e.find("a.grips", "v = «v» |").Range)
	expectEqual(t, p.Related[0].Location, e.find("a.grips", "«Broken»"))
	if first := p.Related[0].Message; !strings.HasPrefix(first, "1. `Broken` is built") || len(p.Related) < 5 {
		t.Errorf("the path is %+v", p.Related)
	}
	e.replace("a.grips", "2 * n«»", " | Broken -> 0")
	e.expectCodes("a.grips")
	e.replace("a.grips", "| «Broken» ->", "Number _")
	expectEqual(t, e.expectCodes("a.grips", "no-match", "dead-branch")[1].Severity, warningSeverity)
	e.close("a.grips")
	e.expectCodes("a.grips")
}

func TestPositionsAreThoseOfTheClientsText(t *testing.T) {
	const line = "cafe\u0301 = Pair \"😀e\u0301\u0323\u1112\u1161\u11ab\" missing"
	for name, text := range map[string]string{
		"byte-order mark": byteOrderMark + line + "\nmain = café",
		"CRLF":            "#!grips\r\n\r\n" + line + "\r\nmain = café\r\n",
		"CR":              "-- 😀\r\r" + line + "\rmain =\tcafé\r",
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t)
			e.open("a.grips", text)
			expectEqual(t, e.expectCodes("a.grips", "unbound-name")[0].Range, e.find("a.grips", "«missing»").Range)
			expectEqual(t, e.definition("a.grips", "«café»"), new(e.find("a.grips", "«cafe\u0301»")))
			e.replace("a.grips", "«missing»", "1")
			e.expectCodes("a.grips")
		})
	}
}

func TestRootMakesOneProgram(t *testing.T) {
	e := start(t)
	e.save("lib/pick.GRIPS", "-- \xe9\r\npick v = v | A -> 1\n")
	e.save(".backup/pick.grips", "pick = 1\n")
	e.save("inner/grips.root", "")
	e.save("inner/pick.grips", "pick = 2\n")
	e.open("main.grips", "main = pick B\n") // never saved
	e.expectCodes("main.grips", "unbound-name")

	e.save("grips.root", "")
	e.notify(didChangeFilesMethod, object{})
	e.expectCodes("main.grips")
	expectEqual(t, e.expectCodes("lib/pick.GRIPS", "no-match")[0].Related[0].Location, e.find("main.grips", "«B»"))
	expectEqual(t, e.definition("main.grips", "«pick»"), new(e.find("lib/pick.GRIPS", "«pick»")))

	e.open("lib/pick.GRIPS", "pick v = v | B -> 1\n")
	e.expectCodes("lib/pick.GRIPS")
	e.close("lib/pick.GRIPS")
	e.expectCodes("lib/pick.GRIPS", "no-match")
	e.close("main.grips")
	e.expectCodes("lib/pick.GRIPS")
}

func TestIncludeReadsTheUnsavedBuffer(t *testing.T) {
	e := start(t)
	e.open("main.mpl", "include Lib\nfun two = -> Lib.one() + 1\n")
	if len(e.problems("main.mpl")) == 0 {
		t.Error("a missing include is no error")
	}
	e.open("Lib.mpl", "fun one = -> 1\n")
	e.expectCodes("main.mpl")
	expectEqual(t, e.definition("main.mpl", "Lib.«one»"), new(e.find("Lib.mpl", "«one»")))
	e.replace("Lib.mpl", "«1»", "'c'")
	if p := e.problems("main.mpl"); len(p) != 1 || len(p[0].Related) == 0 {
		t.Errorf("want one type error with its chain, got %+v", p)
	}

	e.save("Lib.mpl", "{- \xc3\xa9\xe9 -} fun one = -> nothing\n")
	e.close("Lib.mpl")
	var inLib []problem
	for len(inLib) == 0 {
		inLib = e.problems("Lib.mpl")
	}
	expectEqual(t, inLib[0].Range.Start, position{0, len("{- xxx -} fun one = -> ")})
}

func TestOpenIncludeShowsWhatItsIncluderCauses(t *testing.T) {
	e := startWith(t, object{"initializationOptions": object{"flow": true}})
	e.open("Lib.mpl", "fun first = x : _ -> x\nfun one = -> first([1])\n")
	e.expectCodes("Lib.mpl")
	e.open("main.mpl", "include Lib\nfun none = -> Lib.first([]) + 1\n")
	expectEqual(t, e.expectCodes("Lib.mpl", "no-match")[0].Related[0].Location, e.find("main.mpl", "«[]»"))
	e.close("main.mpl")
	e.expectCodes("Lib.mpl")
}

func TestOptionsOfMPL(t *testing.T) {
	const partial = "data T -> S = { A :: -> S; B :: -> S }\nfun f = A -> 1\nfun g = -> f(B)\n"
	for option, want := range map[string]problem{
		"none":   {Code: "incomplete-match", Severity: warningSeverity},
		"strict": {Code: "incomplete-match", Severity: errorSeverity},
		"flow":   {Code: "no-match", Severity: errorSeverity},
	} {
		e := startWith(t, object{"initializationOptions": object{option: true}})
		e.open("a.mpl", partial)
		expectEqual(t, e.expectCodes("a.mpl", string(want.Code))[0].Severity, want.Severity)
	}
	e := connect(t, Options{FirstClass: true})
	e.call(initializeMethod, object{"initializationOptions": []int{}})
	e.open("a.mpl", "fun apply = f, x -> f(x)\n")
	e.expectCodes("a.mpl")
}

func TestBufferWithNoFile(t *testing.T) {
	e := start(t)
	e.versions["untitled:1"] = 7
	e.notify(didOpenMethod, object{"textDocument": object{"uri": "untitled:1", "languageId": "mpl", "version": 7, "text": "fun one = -> 1\n"}})
	e.expectCodes("untitled:1")
	e.open("untitled:2", reply)
	e.expectCodes("untitled:2", "no-match")
}

func TestRefusedTextIsOneProblem(t *testing.T) {
	e := start(t)
	e.open("a.grips", "main = 1\x00")
	if message := e.expectCodes("a.grips", "")[0].Message; !strings.Contains(message, "NUL") {
		t.Errorf("the message is %q", message)
	}
	expectEqual(t, string(e.call(hoverMethod, e.at("a.grips", "«main»")).Result), "null")
	e.replace("a.grips", "«\x00»", "")
	e.expectCodes("a.grips")
}

// A recorder is a client that keeps what is published.
type recorder struct{ published []publishParams }

func (r *recorder) publish(p publishParams) { r.published = append(r.published, p) }
func (r *recorder) ask(method, any)         {}

func TestOutdatedCheckIsCancelledAndNeverPublished(t *testing.T) {
	var work sync.WaitGroup
	var client recorder
	w := newWorkspace(t.Context(), Options{}, &client, clientCapabilities{}, &work)
	var params documentParams
	params.Document.URI, params.Document.Version, params.Document.Text = "untitled:1", 1, reply
	d := newDocument(params)
	w.documents[d.name] = d

	// This check ends only once it is cancelled, and even then has a result.
	files, started := newInputs(map[string]*document{d.name: d}, inspect.Grips, &w.spellings), make(chan struct{})
	w.restart(d.program, newSnapshot(files, func() (inspect.Draft, error) {
		texts, _ := files.gripsFiles(d.program)
		loaded, err := inspect.ReadGrips(check.Options{}, texts...)
		return inspect.Draft{Program: loaded.Program, Finish: func(ctx context.Context) (*inspect.Program, error) {
			close(started)
			<-ctx.Done()
			return loaded.Finish(t.Context())
		}}, err
	}))
	<-started
	params.Document.Version, params.Changes = 2, []change{{Text: "main = 1"}}
	w.change(params)
	work.Wait()
	expectEqual(t, client.published, []publishParams{{d.uri, new(version(2)), []problem{}}})
}

func TestBurstOfEditsEndsRight(t *testing.T) {
	e := start(t)
	e.open("a.grips", reply+"\n-- end")
	for _, r := range strings.Repeat("(", 50) + "1" + strings.Repeat(")", 50) {
		e.replace("a.grips", "«»\n-- end", string(r))
	}
	e.expectCodes("a.grips", "no-match")
	for i := 1; i < len(e.published); i++ {
		if *e.published[i].Version <= *e.published[i-1].Version {
			t.Fatalf("version %d came after %d", *e.published[i].Version, *e.published[i-1].Version)
		}
	}
}

// BenchmarkEdit measures from an edit to its diagnostics.
func BenchmarkEdit(b *testing.B) {
	e := start(b)
	e.open("app.grips", "edited = 1\n"+workload.App(5000, 1))
	e.expectCodes("app.grips")
	for b.Loop() {
		e.replace("app.grips", "edited = «1»", "1")
		e.expectCodes("app.grips")
	}
}
