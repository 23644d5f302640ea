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
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/grips/tools/workload"
)

// repeats is how often each edit is made, each time in another function.
const repeats = 7

const betweenKeys = 100 * time.Millisecond

// An edit replaces text within one function of app. Each # is the number of its module.
type edit struct {
	name, old, new string
	errors         int
}

var edits = []edit{
	{"that keeps it safe", "if n > 10 then High# n", "if n > 11 then High# (n + 1)", 0},
	{"that is half typed", "if n > 10 then High# n", "if n > 10 then High# (n +", 1},
	{"that makes a fault", "if n > 10 then High# n", "if n > 10 then High# Low#", 1},
}

func (b *bench) editor() error {
	heading("lsp: from an edit inside one function to its diagnostics")
	lines := b.lines / 5
	ocaml, err := b.yardstick(b.lines / 10)
	if err != nil {
		return err
	}
	for _, e := range edits {
		latency, err := b.editLatency(workload.App(lines, workload.Seed(b.seed)), e)
		if err != nil {
			return err
		}
		figure(fmt.Sprintf("an edit %s, in %d lines", e.name, lines), cost{time: latency})
		b.target("  time / OCaml's", ratio(latency, ocaml.time), 0.1)
	}
	return nil
}

func (b *bench) editLatency(safe string, e edit) (time.Duration, error) {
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
	if err := c.awaitDiagnostics(0, 0); err != nil {
		return 0, err
	}
	var latencies []time.Duration
	for i, modules := 0, strings.Count(safe, "\nentry")-1; i < repeats; i++ {
		numbered := strings.NewReplacer("#", strconv.Itoa(1+modules*(2*i+1)/(2*repeats)))
		old, edited := numbered.Replace(e.old), numbered.Replace(e.new)
		before, _, _ := strings.Cut(safe, old)
		line, column := strings.Count(before, "\n"), len(before)-strings.LastIndexByte(before, '\n')-1
		for step, texts := range [...][2]string{{old, edited}, {edited, old}} {
			version := 2*i + step + 1
			at := fmt.Sprintf(`{"start":{"line":%d,"character":%d},"end":{"line":%[1]d,"character":%[3]d}}`, line, column, column+len(texts[0]))
			change := fmt.Sprintf(`"method":"textDocument/didChange","params":{"textDocument":{"uri":%s,"version":%d},"contentChanges":[{"range":%s,"text":%s}]}`,
				uri, version, at, quoted(texts[1]))
			time.Sleep(betweenKeys)
			began := time.Now()
			c.send(change)
			if err := c.awaitDiagnostics(version, e.errors*(1-step)); err != nil {
				return 0, err
			}
			if step == 0 {
				latencies = append(latencies, time.Since(began))
			}
		}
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
	Params struct {
		Version     int
		Diagnostics []struct{ Severity int }
	}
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

func (c client) awaitDiagnostics(version, errors int) error {
	for {
		n, err := c.receive()
		if err != nil {
			return err
		}
		if n.Method == "textDocument/publishDiagnostics" && n.Params.Version == version {
			found := len(slices.DeleteFunc(n.Params.Diagnostics, func(d struct{ Severity int }) bool { return d.Severity != 1 }))
			if found != errors {
				return fmt.Errorf("version %d has %d errors, not %d", version, found, errors)
			}
			return nil
		}
	}
}
