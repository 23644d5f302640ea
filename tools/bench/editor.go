package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"example.com/grips/tools/workload"
)

// edits alternately add a fault and take it away, so that each must change the diagnostics.
const edits = 11

func (b *bench) editor() error {
	heading("lsp: from an edit to its diagnostics")
	lines := b.lines / 20
	latency, err := b.editLatency(workload.App(lines, workload.Seed(b.seed)))
	if err != nil {
		return err
	}
	figure(fmt.Sprintf("the median of %d edits, %d lines of app", edits, lines), cost{time: latency})
	ocaml, err := b.yardstick(b.lines / 10)
	b.target("time / OCaml's", ratio(latency, ocaml.time), 0.25)
	return err
}

func (b *bench) editLatency(safe string) (time.Duration, error) {
	ctx, cancel := context.WithTimeout(b.ctx, time.Minute)
	defer cancel()
	server := exec.CommandContext(ctx, b.grips, "lsp")
	in, err := server.StdinPipe()
	if err != nil {
		return 0, err
	}
	out, err := server.StdoutPipe()
	if err != nil {
		return 0, err
	}
	if err := server.Start(); err != nil {
		return 0, err
	}
	defer func() {
		cancel()
		_ = server.Wait()
	}()
	c := client{in, textproto.NewReader(bufio.NewReader(out))}
	uri := quoted((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(b.scratch), "/") + "/edited.grips"}).String())
	c.send(`"id":1,"method":"initialize","params":{"capabilities":{}}`)
	if _, err := c.receive(); err != nil {
		return 0, err
	}
	c.send(`"method":"initialized","params":{}`)
	c.send(fmt.Sprintf(`"method":"textDocument/didOpen","params":{"textDocument":{"uri":%s,"languageId":"grips","version":0,"text":%s}}`, uri, quoted(safe)))
	if err := c.awaitDiagnostics(0); err != nil {
		return 0, err
	}
	texts := []string{quoted(safe), quoted(workload.Broken(safe))}
	var latencies []time.Duration
	for version := 1; version <= edits; version++ {
		faults, began := version%2, time.Now()
		c.send(fmt.Sprintf(`"method":"textDocument/didChange","params":{"textDocument":{"uri":%s,"version":%d},"contentChanges":[{"text":%s}]}`, uri, version, texts[faults]))
		if err := c.awaitDiagnostics(faults); err != nil {
			return 0, err
		}
		latencies = append(latencies, time.Since(began))
	}
	return median(latencies), nil
}

func quoted(text string) string {
	data, _ := json.Marshal(text)
	return string(data)
}

// A client speaks just enough of the protocol. If a write fails, so does the next read.
type client struct {
	to   io.Writer
	from *textproto.Reader
}

type notification struct {
	Method string
	Params struct{ Diagnostics []json.RawMessage }
}

func (c client) send(members string) {
	body := `{"jsonrpc":"2.0",` + members + "}"
	fmt.Fprintf(c.to, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (c client) receive() (n notification, err error) {
	header, err := c.from.ReadMIMEHeader()
	if err != nil {
		return n, fmt.Errorf("the server did not answer: %w", err)
	}
	length, err := strconv.ParseUint(header.Get("Content-Length"), 10, 30)
	if err != nil {
		return n, err
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(c.from.R, body); err != nil {
		return n, err
	}
	return n, json.Unmarshal(body, &n)
}

func (c client) awaitDiagnostics(count int) error {
	for {
		n, err := c.receive()
		if err != nil || n.Method == "textDocument/publishDiagnostics" && len(n.Params.Diagnostics) == count {
			return err
		}
	}
}
