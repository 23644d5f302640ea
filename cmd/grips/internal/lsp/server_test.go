package lsp

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"example.com/grips/cmd/grips/internal/inspect"
)

func expectRefusal(t *testing.T, answer received, code int64) {
	t.Helper()
	if answer.Error == nil || answer.Error.Code != code {
		t.Errorf("got %s and the error %v, want the code %d", answer.Result, answer.Error, code)
	}
}

func TestLifeCycle(t *testing.T) {
	e := connect(t, Options{Version: "1.2"})
	e.open("early.grips", "(")
	expectRefusal(t, e.call(hoverMethod, object{}), codeNotInitialized)
	expectEqual(t, decode[initializeResult](t, e.call(initializeMethod, nil).Result).ServerInfo, serverInfo{"grips", "1.2"})
	expectRefusal(t, e.call(initializeMethod, nil), jsonrpc2.CodeInvalidRequest)
	expectRefusal(t, e.call("textDocument/formatting", object{}), jsonrpc2.CodeMethodNotFound)
	expectEqual(t, string(e.call(hoverMethod, e.at("early.grips", "«(»")).Result), "null")
	expectEqual(t, string(e.call(shutdownMethod, nil).Result), "null")
	expectRefusal(t, e.call(hoverMethod, object{}), jsonrpc2.CodeInvalidRequest)
	e.notify(exitMethod, nil)
	if err := <-e.ended; err != nil || len(e.published) > 0 {
		t.Errorf("the server published %v and ended with %v", e.published, err)
	}
}

func TestOtherEnds(t *testing.T) {
	e := start(t)
	e.notify(exitMethod, nil)
	if err := <-e.ended; !errors.Is(err, ErrNoShutdown) {
		t.Errorf("`exit` alone gave %v", err)
	}

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	silent, writer := io.Pipe()
	if err := errors.Join(Serve(cancelled, silent, io.Discard, Options{}), writer.Close()); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}

	var out bytes.Buffer
	script := framed(`{"id":"first","method":"initialize"}`) + "Content-Length: 100\r\n\r\n{"
	if err := Serve(t.Context(), strings.NewReader(script), &out, Options{}); err != nil || !strings.Contains(out.String(), `"id":"first"`) {
		t.Errorf("input that stops short gave %v and %s", err, &out)
	}
}

func TestMalformedMessagesDoNotEndTheServer(t *testing.T) {
	for raw, code := range map[string]int64{
		framed(`{"jsonrpc":`):                             jsonrpc2.CodeParseError,
		framed(""):                                        jsonrpc2.CodeParseError,
		"Content-Length: many\r\n\r\n{}":                  jsonrpc2.CodeParseError,
		"Content-Length: -5\r\n\r\n":                      jsonrpc2.CodeParseError,
		"Content-Length: 2\r\n\r\n{\"a\": 1}":             jsonrpc2.CodeParseError,
		"Content-Type: text\n\n":                          jsonrpc2.CodeParseError,
		strings.Repeat("x", 10_000) + "\n\n":              jsonrpc2.CodeParseError,
		"Content-Length: 99999999999999999999\r\n\r\n":    jsonrpc2.CodeParseError,
		framed(`null`):                                    jsonrpc2.CodeInvalidRequest,
		framed(`[{"method":"exit"}]`):                     jsonrpc2.CodeInvalidRequest,
		framed(`{"id":90,"method":5}`):                    jsonrpc2.CodeInvalidRequest,
		framed(`{"id":{},"method":"shutdown"}`):           jsonrpc2.CodeInvalidRequest,
		framed(`{"id":90,"method":"textDocument/hover"}`): jsonrpc2.CodeInvalidParams,
		framed(`{"id":90,"method":"textDocument/hover","params":{"position":"x"}}`): jsonrpc2.CodeInvalidParams,
	} {
		e := start(t)
		e.write(raw)
		expectRefusal(t, e.next(), code)
		e.open("a.grips", reply)
		e.expectCodes("a.grips", "no-match")
	}
}

func TestMalformedNotificationIsLogged(t *testing.T) {
	e := start(t)
	e.write(framed(`{"id":90,"result":null}`) + framed(`{"method":"$/unknown"}`))
	e.write("content-length: 35\nContent-Type: x\n\n" + `{"method":"textDocument/didChange"}`)
	expectEqual(t, e.next().Method, logMethod)
}

func TestCancelledRequestIsAnsweredSo(t *testing.T) {
	answers, out := io.Pipe()
	in, toServer := io.Pipe()
	e := &editor{t: t, toServer: toServer}
	s := &server{phase: serving, lifetime: t.Context(), cancelAll: func() {}, ended: make(chan error, 1)}
	endless := newSnapshot(nil, func() (inspect.Draft, error) {
		return inspect.Draft{Finish: func(ctx context.Context) (*inspect.Program, error) {
			<-ctx.Done()
			return nil, ctx.Err()
		}}, nil
	})
	s.workspace = &workspace{documents: map[string]*document{"untitled:1": {}}, programs: map[programKey]*program{{}: {newest: endless}}}
	jsonrpc2.NewConn(t.Context(), &stream{in: bufio.NewReader(in), out: out, atEnd: s.inputEnded}, s)

	e.notify(cancelMethod, object{"id": e.request(hoverMethod, object{"textDocument": object{"uri": "untitled:1"}})})
	var answer received
	if err := errors.Join(jsonrpc2.VSCodeObjectCodec{}.ReadObject(bufio.NewReader(answers), &answer), toServer.Close()); err != nil {
		t.Fatal(err)
	}
	expectRefusal(t, answer, codeCancelled)
}

func TestFilesAreWatchedWhereTheClientCan(t *testing.T) {
	e := startWith(t, object{"capabilities": object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}}})
	if message := e.next(); message.Method != registerMethod || !bytes.Contains(message.Params, []byte(rootMarker)) {
		t.Errorf("got %s %s", message.Method, message.Params)
	}
}
