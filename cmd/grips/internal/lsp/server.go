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
	case name == completionMethod:
		return answer(s, request, query.completions)
	case name == inlayHintMethod:
		return answer(s, request, query.inlayHints)
	case name == prepareRenameMethod:
		return answer(s, request, query.prepareRename)
	case name == renameMethod:
		return answer(s, request, query.rename)
	case name == codeActionMethod && s.capabilities.TextDocument.CodeAction.Literals != nil:
		return answer(s, request, query.codeActions)
	case name == codeActionMethod:
		return answer(s, request, query.commands)
	case name == executeMethod:
		return s.execute(request)
	case name == searchMethod:
		return s.search(request)
	}
	return &jsonrpc2.Error{Code: jsonrpc2.CodeMethodNotFound, Message: fmt.Sprintf("the server has no method %q", request.Method)}
}

// notification ignores those that it does not know, as the protocol asks.
func (s *server) notification(message *jsonrpc2.Request) *jsonrpc2.Error {
	switch method(message.Method) {
	case initializedMethod:
		if s.capabilities.Workspace.DidChangeWatchedFiles.DynamicRegistration {
			s.client.watch()
		}
	case cancelMethod:
		return s.cancel(message)
	case didOpenMethod:
		return withDocument(message, s.workspace.open)
	case didChangeMethod:
		return withDocument(message, s.workspace.change)
	case didCloseMethod:
		return withDocument(message, s.workspace.close)
	case didSaveMethod, didDeleteMethod, didRenameMethod:
		s.workspace.diskChanged()
	case didChangeFilesMethod:
		params, _ := decodeParams[workspaceParams](message)
		if len(params.Changes) == 0 || slices.ContainsFunc(params.Changes, func(f folder) bool { return concernsSources(f.URI) }) {
			s.workspace.diskChanged()
		}
	case didChangeFoldersMethod:
		params, err := decodeParams[workspaceParams](message)
		s.workspace.changeFolders(params.Event.Added, params.Event.Removed)
		return err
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
	s.workspace = newWorkspace(s.lifetime, s.options, s.client, s.capabilities, &s.work)
	if len(params.Folders) == 0 {
		params.Folders = []folder{{params.Root}}
	}
	s.workspace.changeFolders(params.Folders, nil)
	if s.options.Client == 0 {
		go whenEnded(ctx, params.Process, func() { s.end(ErrNoShutdown) })
	}
	s.client.reply(request.ID, initializeResult{ServerInfo: serverInfo{"grips", s.options.Version}, Capabilities: capabilitiesFor(s.capabilities)})
	return nil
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
