package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"
)

// An editor drives a server through pipes, in a folder of its own.
type editor struct {
	t        testing.TB
	folder   string
	toServer *io.PipeWriter
	messages chan received
	ended    chan error

	lastID    int
	texts     map[string]string
	versions  map[string]version
	published []publishParams // not yet looked at
}

type received struct {
	ID     *int
	Method method
	Params json.RawMessage
	Result json.RawMessage
	Error  *jsonrpc2.Error
}

type object = map[string]any

// connect starts a server and says nothing to it.
func connect(t testing.TB, options Options) *editor {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	e := &editor{
		t: t, folder: filepath.Join(t.TempDir(), "a b#é"), toServer: toServer, messages: make(chan received, 10_000), ended: make(chan error, 1),
		texts: map[string]string{}, versions: map[string]version{},
	}
	go func() {
		e.ended <- Serve(t.Context(), in, out, options)
		_ = out.Close()
	}()
	go func() {
		defer close(e.messages)
		for reader := bufio.NewReader(fromServer); ; {
			var message received
			if (jsonrpc2.VSCodeObjectCodec{}).ReadObject(reader, &message) != nil {
				return
			}
			e.messages <- message
		}
	}()
	t.Cleanup(func() { _ = toServer.Close() })
	return e
}

// capable is a client that takes all that the server can send.
var capable = object{
	"workspace": object{"applyEdit": true},
	"textDocument": object{
		"publishDiagnostics": object{"relatedInformation": true, "tagSupport": object{"valueSet": []problemTag{1, 2}}},
		"hover":              object{"contentFormat": []markupKind{markdown, plainText}},
		"documentSymbol":     object{"symbolKind": object{"valueSet": []symbolKind{5, 6, 8, 9, 10, 11, 12, 13, 22, 23, 24}}},
		"codeAction":         object{"codeActionLiteralSupport": object{"codeActionKind": object{"valueSet": []actionKind{quickFix}}}},
	},
}

func start(t testing.TB) *editor { return startWith(t, object{}) }

func startWith(t testing.TB, initialize object) *editor {
	e := connect(t, Options{})
	if initialize["capabilities"] == nil {
		initialize["capabilities"] = capable
	}
	e.call(initializeMethod, initialize)
	e.notify(initializedMethod, object{})
	return e
}

func (e *editor) write(raw string) {
	e.t.Helper()
	if _, err := io.WriteString(e.toServer, raw); err != nil {
		e.t.Fatal(err)
	}
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (e *editor) send(message object) {
	e.t.Helper()
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	if err != nil {
		e.t.Fatal(err)
	}
	e.write(framed(string(body)))
}

func (e *editor) notify(name method, params any) { e.send(object{"method": name, "params": params}) }

func (e *editor) request(name method, params any) int {
	e.lastID++
	e.send(object{"id": e.lastID, "method": name, "params": params})
	return e.lastID
}

func (e *editor) next() received {
	e.t.Helper()
	message, ok := <-e.messages
	if !ok {
		e.t.Fatal("the server has ended")
	}
	if message.Method == publishMethod {
		e.published = append(e.published, decode[publishParams](e.t, message.Params))
	}
	return message
}

func (e *editor) answerTo(id int) received {
	e.t.Helper()
	for {
		if message := e.next(); message.Method == "" && message.ID != nil && *message.ID == id {
			return message
		}
	}
}

func (e *editor) call(name method, params any) received { return e.answerTo(e.request(name, params)) }

func decode[T any](t testing.TB, data json.RawMessage) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("%s: %v", data, err)
	}
	return value
}

func (e *editor) uri(name string) documentURI {
	if strings.HasPrefix(name, "untitled:") {
		return documentURI(name)
	}
	return fileURI(filepath.Join(e.folder, name))
}

func (e *editor) save(name, text string) {
	e.t.Helper()
	path := filepath.Join(e.folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		e.t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		e.t.Fatal(err)
	}
	e.texts[name] = text
}

func (e *editor) open(name, text string) {
	e.texts[name], e.versions[name] = text, 1
	e.notify(didOpenMethod, object{"textDocument": object{"uri": e.uri(name), "version": 1, "text": text}})
}

// replace sends one incremental edit, of what stands in «».
func (e *editor) replace(name, marked, with string) {
	e.t.Helper()
	edit := change{new(e.find(name, marked).Range), clientText(with)}
	before, old, after := splitMarked(marked)
	e.texts[name] = strings.Replace(e.texts[name], before+old+after, before+with+after, 1)
	e.versions[name]++
	e.notify(didChangeMethod, object{"textDocument": object{"uri": e.uri(name), "version": e.versions[name]}, "contentChanges": []change{edit}})
}

func (e *editor) close(name string) {
	delete(e.versions, name)
	e.notify(didCloseMethod, object{"textDocument": object{"uri": e.uri(name)}})
}

func splitMarked(marked string) (before, within, after string) {
	before, rest, _ := strings.Cut(marked, "«")
	within, after, _ = strings.Cut(rest, "»")
	return before, within, after
}

// find locates what stands in «» within a longer text, by counting naively.
func (e *editor) find(name, marked string) location {
	e.t.Helper()
	before, within, after := splitMarked(marked)
	start := strings.Index(e.texts[name], before+within+after)
	if start < 0 {
		e.t.Fatalf("%s has no %s", name, marked)
	}
	start += len(before)
	return location{e.uri(name), textRange{endOf(e.texts[name][:start]), endOf(e.texts[name][:start+len(within)])}}
}

func endOf(text string) position {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n")
	return position{len(lines) - 1, utf16Length(lines[len(lines)-1])}
}

func (e *editor) at(name, marked string) object {
	e.t.Helper()
	return object{"textDocument": object{"uri": e.uri(name)}, "position": e.find(name, marked).Range.Start}
}

// problems waits for the next diagnostics of a file in its present version.
func (e *editor) problems(name string) []problem {
	e.t.Helper()
	for i := 0; ; i++ {
		for i == len(e.published) {
			e.next()
		}
		p := e.published[i]
		if wanted, isOpen := e.versions[name]; p.URI == e.uri(name) && isOpen == (p.Version != nil) && (!isOpen || *p.Version == wanted) {
			e.published = append(e.published[:i], e.published[i+1:]...)
			return p.Diagnostics
		}
	}
}

// expectCodes also returns the problems.
func (e *editor) expectCodes(name string, want ...string) []problem {
	e.t.Helper()
	var got []string
	problems := e.problems(name)
	for _, p := range problems {
		if p.Severity != hintSeverity {
			got = append(got, string(p.Code))
		}
	}
	if problems == nil || !reflect.DeepEqual(got, want) {
		e.t.Fatalf("%s has %+v, want the codes %q", name, problems, want)
	}
	return problems
}

func (e *editor) definition(name, marked string) *location {
	e.t.Helper()
	return decode[*location](e.t, e.call(definitionMethod, e.at(name, marked)).Result)
}

func (e *editor) expectHover(name, marked string, parts ...string) {
	e.t.Helper()
	got := decode[hover](e.t, e.call(hoverMethod, e.at(name, marked)).Result)
	for _, part := range parts {
		if !strings.Contains(got.Contents.Value, part) {
			e.t.Errorf("the hover on %s lacks %q:\n%s", marked, part, got.Contents.Value)
		}
	}
	expectEqual(e.t, got.Range, e.find(name, marked).Range)
}

func expectEqual[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		gotText, _ := json.Marshal(got)
		wantText, _ := json.Marshal(want)
		t.Errorf("\n got %s\nwant %s", gotText, wantText)
	}
}
