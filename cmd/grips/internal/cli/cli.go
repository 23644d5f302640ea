// Package cli is the `grips` command: it reads the command line and the files, calls the libraries, and writes what
// they give. It analyses nothing. Each command has a file of its own, and docs/commands.md describes them all.
package cli

import (
	"context"
	"io"
	"sync"
	"sync/atomic"

	"github.com/urfave/cli/v2"

	"example.com/grips/cmd/grips/internal/atomicfile"
)

// Streams are the standard input, output and error of a call.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// An invocation is one call of the command.
type invocation struct {
	Streams
	progress                 *progress
	expectHeap, expectSearch sync.Once
	pending                  atomic.Pointer[atomicfile.File] // the output that an interrupt must not leave behind
}

// A call is an invocation whose command line has been read.
type call struct {
	*invocation
	command  command
	ctx      context.Context
	flags    *cli.Context
	operands []string
}

// Main runs the command with the arguments that follow its name.
// When ctx is done it tidies up and returns Interrupted at once, and the process should then exit.
func Main(ctx context.Context, args []string, streams Streams) Status {
	v := &invocation{Streams: streams, progress: newProgress(streams.Err)}
	done := make(chan error, 1)
	go func() { done <- v.dispatch(ctx, args) }()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return v.conclude(err)
		}
	case <-ctx.Done():
	}
	v.progress.stop()
	if file := v.pending.Load(); file != nil {
		file.Abort()
	}
	return Interrupted
}

func (v *invocation) dispatch(ctx context.Context, args []string) error {
	all := commands()
	args, err := normalise(all, args)
	if err != nil {
		return err
	}
	return v.app(all).RunContext(ctx, append([]string{"grips"}, args...))
}
