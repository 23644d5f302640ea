package lsp

import (
	"context"

	"github.com/sourcegraph/jsonrpc2"
)

// A client is the editor. A failed write is dropped: the editor has gone, and the end of its input stops the server.
type client struct {
	ctx  context.Context
	conn *jsonrpc2.Conn
}

func (c client) reply(id jsonrpc2.ID, result any) { _ = c.conn.Reply(c.ctx, id, result) }

func (c client) fail(id jsonrpc2.ID, err *jsonrpc2.Error) { _ = c.conn.ReplyWithError(c.ctx, id, err) }

func (c client) publish(params publishParams) {
	_ = c.conn.Notify(c.ctx, string(publishMethod), params)
}

func (c client) log(message string) {
	_ = c.conn.Notify(c.ctx, string(logMethod), logParams{errorMessage, message})
}

// ask does not wait for the answer.
func (c client) ask(name method, params any) { _, _ = c.conn.DispatchCall(c.ctx, string(name), params) }

// watch asks to be told of changes on disk. When a folder comes or goes, a client tells only of the folder itself.
func (c client) watch() {
	files := registration{ID: "files", Method: didChangeFilesMethod}
	files.Options.Watchers = []watcher{{Glob: "**/*.grips"}, {Glob: "**/*.mpl"}, {Glob: "**/" + rootMarker}, {"**/*", creations | deletions}}
	c.ask(registerMethod, registrationParams{[]registration{files}})
}
