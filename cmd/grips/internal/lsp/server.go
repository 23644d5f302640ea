package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/sourcegraph/jsonrpc2"
)

type phase uint8

const (
	awaitingInitialize phase = iota
	serving
	shutDown
)

// A server routes messages. Only the goroutine that reads them touches its fields, but for requests and work.
type server struct {
	options      Options
	capabilities clientCapabilities
	phase        phase
	client       client
	workspace    *workspace
	ended        chan error

	requests  sync.Map // from the ID of one that is under way to its context.CancelFunc
	work      sync.WaitGroup
	lifetime  context.Context // of all work
	cancelAll context.CancelFunc
}

// Handle implements [jsonrpc2.Handler].
func (s *server) Handle(ctx context.Context, conn *jsonrpc2.Conn, message *jsonrpc2.Request) {
	s.client = client{ctx, conn}
	switch name := method(message.Method); {
	case name == exitMethod && s.phase == shutDown:
		s.end(nil)
	case name == exitMethod:
		s.end(ErrNoShutdown)
	case !message.Notif:
		if err := s.request(ctx, message); err != nil {
			s.client.fail(message.ID, err)
		}
	case s.phase == serving:
		if err := s.notification(message); err != nil {
			s.client.log(fmt.Sprintf("%s: %s", name, err.Message))
		}
	}
}

// request has answered, or will, unless it returns an error.
func (s *server) request(ctx context.Context, request *jsonrpc2.Request) *jsonrpc2.Error {
	switch name := method(request.Method); {
	case s.phase == shutDown:
		return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server is shut down"}
	case name == initializeMethod:
		return s.initialize(ctx, request)
	case s.phase == awaitingInitialize:
		return &jsonrpc2.Error{Code: codeNotInitialized, Message: "the first request must be `initialize`"}
	case name == shutdownMethod:
		s.finishWork()
		s.client.reply(request.ID, nil)
		return nil
	case name == hoverMethod:
		return answer(s, request, query.hover)
	case name == definitionMethod:
		return answer(s, request, query.definition)
	case name == referencesMethod:
		return answer(s, request, query.references)
	case name == highlightMethod:
		return answer(s, request, query.highlights)
	case name == symbolsMethod && s.capabilities.TextDocument.DocumentSymbol.Hierarchical:
		return answer(s, request, query.outline)
	case name == symbolsMethod:
		return answer(s, request, query.flatOutline)
	}
	return &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: fmt.Sprintf("the server has no method %q", request.Method)}
}

// notification ignores those that it does not know, as the protocol asks.
func (s *server) notification(message *jsonrpc2.Request) *jsonrpc2.Error {
	switch method(message.Method) {
	case initializedMethod:
		if s.capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration {
			s.client.watch("**/*.grips", "**/*.mpl", "**/"+rootMarker)
		}
	case cancelMethod:
		return s.cancel(message)
	case didOpenMethod:
		return withDocument(message, s.workspace.open)
	case didChangeMethod:
		return withDocument(message, s.workspace.change)
	case didCloseMethod:
		return withDocument(message, s.workspace.close)
	case didSaveMethod, didChangeFilesMethod:
		s.workspace.diskChanged()
	}
	return nil
}

func (s *server) initialize(ctx context.Context, request *jsonrpc2.Request) *jsonrpc2.Error {
	if s.phase != awaitingInitialize {
		return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the server is initialized already"}
	}
	// What has the wrong type is left out: Lua, for one, writes an empty object as `[]`.
	params, _ := decodeParams[initializeParams](request)
	override := func(option, given *bool) {
		if given != nil {
			*option = *given
		}
	}
	override(&s.options.Strict, params.Options.Strict)
	override(&s.options.FirstClass, params.Options.FirstClass)
	override(&s.options.Flow, params.Options.Flow)
	s.options.Levels = slices.Concat(s.options.Levels, rulesOf(params))
	s.capabilities, s.phase = params.Capabilities, serving
	s.lifetime, s.cancelAll = context.WithCancel(ctx)
	s.workspace = newWorkspace(s.lifetime, s.options, s.client.publish, &s.work)
	s.client.reply(request.ID, initializeResult{
		ServerInfo: serverInfo{"grips", s.options.Version},
		Capabilities: serverCapabilities{
			PositionEncoding: "utf-16", Sync: syncOptions{OpenClose: true, Change: incrementalSync, Save: true},
			Hover: true, Definition: true, References: true, Highlight: true, Symbols: true,
		},
	})
	return nil
}

// answer replies in the background, from the snapshot of this moment. A document that is not open gets null.
func answer[Result any](s *server, request *jsonrpc2.Request, ask func(query, context.Context) (Result, error)) *jsonrpc2.Error {
	return withDocument(request, func(params documentParams) {
		client := s.client
		snapshot, document := s.workspace.snapshotOf(params.Document.URI)
		if snapshot == nil {
			client.reply(request.ID, nil)
			return
		}
		q := query{snapshot, document, params, s.capabilities}
		ctx, cancel := context.WithCancel(s.lifetime)
		s.requests.Store(request.ID, cancel)
		s.work.Go(func() {
			defer cancel()
			result, err := guarded(func() (Result, error) { return ask(q, ctx) })
			s.requests.Delete(request.ID)
			switch {
			case ctx.Err() != nil:
				client.fail(request.ID, &jsonrpc2.Error{Code: codeCancelled, Message: "the request was cancelled"})
			case errors.Is(err, errInternal):
				client.fail(request.ID, &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: err.Error()})
			default: // Any other error is a refusal of the text, which its diagnostic explains.
				client.reply(request.ID, result)
			}
		})
	})
}

func (s *server) cancel(message *jsonrpc2.Request) *jsonrpc2.Error {
	params, err := decodeParams[struct{ ID jsonrpc2.ID }](message)
	if cancel, ok := s.requests.Load(params.ID); ok && err == nil {
		cancel.(context.CancelFunc)()
	}
	return err
}

// grace is how long work may go on once the client has said that it is done.
const grace = time.Second

// finishWork lets quick work end, so that a script which sends everything at once gets its answers.
func (s *server) finishWork() {
	if s.phase == serving {
		patience := time.AfterFunc(grace, s.cancelAll)
		s.work.Wait()
		patience.Stop()
	}
	s.phase = shutDown
}

func (s *server) inputEnded(err error) {
	s.finishWork()
	if errors.Is(err, io.EOF) {
		err = nil
	}
	s.end(err)
}

// end keeps the first reason only.
func (s *server) end(reason error) {
	select {
	case s.ended <- reason:
	default:
	}
}

func decodeParams[Params any](message *jsonrpc2.Request) (params Params, _ *jsonrpc2.Error) {
	if message.Params == nil {
		return params, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: "the message has no params"}
	}
	if err := json.Unmarshal(*message.Params, &params); err != nil {
		return params, &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: err.Error()}
	}
	return params, nil
}

func withDocument(message *jsonrpc2.Request, handle func(documentParams)) *jsonrpc2.Error {
	params, err := decodeParams[documentParams](message)
	if err != nil {
		return err
	}
	if params.Document.URI == "" {
		return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: "the message names no document"}
	}
	handle(params)
	return nil
}
