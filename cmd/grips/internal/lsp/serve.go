package lsp

import (
	"bufio"
	"context"
	"errors"
	"io"
	"log"

	"github.com/sourcegraph/jsonrpc2"

	"example.com/grips/diagnostic"
)

// Options configure the server. A client can override all but Version and Client in its initializationOptions.
type Options struct {
	// Version is what the server calls its own.
	Version string
	// Strict, FirstClass and Flow are those of mpl.Options.
	Strict, FirstClass, Flow bool
	// Levels are those of both languages. A client's come after them.
	Levels []diagnostic.Rule
	// Client is the editor, with which the server ends. With 0 it is the process that the first request names.
	Client ProcessID
}

// ErrNoShutdown is the error of an `exit` with no `shutdown` before it, for which the protocol asks for exit status 1.
var ErrNoShutdown = errors.New("the client sent `exit` without `shutdown`")

// Serve speaks the Language Server Protocol until the client sends `exit`, the input ends or the context is done.
// A read of in may still be under way when it returns.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	running, stop := context.WithCancel(ctx)
	defer stop()
	s := &server{options: options, ended: make(chan error, 1)}
	go whenEnded(running, options.Client, func() { s.end(ErrNoShutdown) })
	messages := &stream{in: bufio.NewReader(in), out: out, atEnd: s.inputEnded}
	conn := jsonrpc2.NewConn(running, messages, s, jsonrpc2.SetLogger(log.New(io.Discard, "", 0)))
	defer func() { _ = conn.Close() }() // It fails only if it is closed already.
	select {
	case err := <-s.ended:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
