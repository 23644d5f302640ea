package lsp

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/sourcegraph/jsonrpc2"

	"example.com/grips/cmd/grips/internal/assist"
	"example.com/grips/internal/source"
)

// answer replies from the snapshot of this moment. A document that is not open gets null.
func answer[Result any](s *server, request *jsonrpc2.Request, ask func(query, context.Context) (Result, error)) *jsonrpc2.Error {
	return withDocument(request, func(params documentParams) {
		if q, isOpen := s.workspace.queryOf(params); isOpen {
			inBackground(s, request.ID, func(ctx context.Context) (Result, error) { return ask(q, ctx) })
		} else {
			s.client.reply(request.ID, nil)
		}
	})
}

func (s *server) search(request *jsonrpc2.Request) *jsonrpc2.Error {
	params, err := decodeParams[workspaceParams](request)
	if err == nil {
		project, kinds := s.workspace.project(), s.capabilities.Workspace.Symbol.Kinds
		inBackground(s, request.ID, func(ctx context.Context) ([]flatSymbol, error) { return project.search(ctx, params.Query, kinds), nil })
	}
	return err
}

func inBackground[Result any](s *server, id jsonrpc2.ID, work func(context.Context) (Result, error)) {
	client := s.client
	ctx, cancel := context.WithCancel(s.lifetime)
	s.requests.Store(id, cancel)
	s.work.Go(func() {
		defer cancel()
		result, err := guarded(func() (Result, error) { return work(ctx) })
		s.requests.Delete(id)
		switch refusal, isRefused := errors.AsType[assist.Refusal](err); {
		case ctx.Err() != nil:
			client.fail(id, &jsonrpc2.Error{Code: codeCancelled, Message: "the request was cancelled"})
		case isRefused:
			client.fail(id, &jsonrpc2.Error{Code: codeFailed, Message: source.Printable(string(refusal))})
		case errors.Is(err, errInternal):
			client.fail(id, &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: err.Error()})
		default: // Any other error is a refusal of the text, which its diagnostic explains.
			client.reply(id, result)
		}
	})
}

func (s *server) cancel(message *jsonrpc2.Request) *jsonrpc2.Error {
	params, err := decodeParams[struct{ ID json.RawMessage }](message)
	var id jsonrpc2.ID
	if err == nil && json.Unmarshal(disguised(params.ID), &id) == nil {
		if cancel, ok := s.requests.Load(id); ok {
			cancel.(context.CancelFunc)()
		}
	}
	return err
}
