//go:build js && wasm

// Wasm is the playground's checker, as a browser's worker. page/worker.js starts it, and page/checker.js talks to it.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"syscall/js"

	"example.com/grips/cmd/grips/internal/playground"
)

type request struct {
	Task    task               `json:"task"`
	Program playground.Program `json:"program"`
	Cursor  playground.Units   `json:"cursor"`
	Line    *string            `json:"line"` // nil ends the input
}

type task string

// A topic says what a message to the page holds. Each task ends with one that is done or failed.
type topic string

const (
	colours topic = "colours"
	printed topic = "printed"
	reading topic = "reading"
	done    topic = "done"
	failed  topic = "failed"
)

func post(about topic, text string) {
	js.Global().Call("postMessage", js.ValueOf([]any{string(about), text}))
}

func main() {
	lines := make(chan *string, 1)
	js.Global().Set("serve", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		var r request
		switch err := json.Unmarshal([]byte(arguments[0].String()), &r); {
		case err != nil:
			post(failed, err.Error())
		case r.Task == "answer":
			lines <- r.Line
		default:
			go r.serve(&console{lines: lines}) // A run may wait for a line or a timer, and this callback may not.
		}
		return nil
	}))
	select {}
}

func (r request) serve(c *console) {
	var result []byte
	var err error
	switch ctx := context.Background(); r.Task {
	case "check":
		result, err = r.Program.Check(ctx, func(files []byte) { post(colours, string(files)) })
	case "complete":
		var completion playground.Completion
		if completion, err = r.Program.Complete(ctx, r.Cursor); err == nil {
			result, err = json.Marshal(completion)
		}
	case "run":
		err = r.Program.Run(ctx, c)
	default:
		err = fmt.Errorf("there is no task %q", r.Task)
	}
	if err != nil {
		post(failed, err.Error())
		return
	}
	post(done, string(result))
}

// What a run may print. Without a bound its messages would crowd out the page's own work, and with it the Stop button.
const (
	mostBytes  = 200_000
	mostWrites = 5_000
)

type console struct {
	lines         <-chan *string
	unread        []byte
	bytes, writes int
}

func (c *console) Write(text []byte) (int, error) {
	kept := text[:min(len(text), mostBytes-c.bytes)]
	post(printed, string(kept))
	c.bytes += len(kept)
	if c.writes++; len(kept) < len(text) || c.writes == mostWrites {
		return len(kept), fmt.Errorf("the playground shows no more output than this; `grips run` has no such limit")
	}
	return len(text), nil
}

func (c *console) Read(into []byte) (int, error) {
	if len(c.unread) == 0 {
		post(reading, "")
		line := <-c.lines
		if line == nil {
			return 0, io.EOF
		}
		c.unread = []byte(*line + "\n")
	}
	n := copy(into, c.unread)
	c.unread = c.unread[n:]
	return n, nil
}
