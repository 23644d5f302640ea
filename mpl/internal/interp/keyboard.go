package interp

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
)

// A window is the console or one terminal.
type window struct {
	label string   // "[name] ", or empty for the console
	kept  []string // lines that have been addressed to it, and that it has not yet asked for
}

// A keyboard shares the input among the windows. A line goes to the window whose label it starts with, or else to the
// service that has waited longest.
type keyboard struct {
	console   window
	terminals map[string]*window
	opened    int
	keptBytes int64

	readers []*process
	scanner *bufio.Scanner
	typed   chan typedLine // not nil while a line is being read
}

type typedLine struct {
	text string
	err  error
}

func (k *keyboard) open(name string) *window {
	if k.terminals == nil {
		k.terminals = map[string]*window{}
	}
	w := &window{label: "[" + name + "] "}
	k.terminals[w.label] = w
	return w
}

func (k *keyboard) close(w *window) { delete(k.terminals, w.label) }

func (m *machine) expectsLine() bool { return len(m.keyboard.readers) > 0 && m.options.Console != nil }

// ask has a service wait for a line.
func (m *machine) ask(p *process) {
	k, w := &m.keyboard, p.service.window
	if len(w.kept) == 0 {
		k.readers = append(k.readers, p)
		return
	}
	line := w.kept[0]
	w.kept, k.keptBytes = w.kept[1:], k.keptBytes-int64(len(line))-valueBytes
	m.answer(p, line)
}

// listen starts to read a line, if one is wanted. No more is read than the program asks for, beyond a buffer.
func (m *machine) listen() <-chan typedLine {
	k := &m.keyboard
	if k.typed != nil || !m.expectsLine() {
		return k.typed
	}
	if k.scanner == nil {
		k.scanner = bufio.NewScanner(m.options.Console.Input)
		k.scanner.Buffer(nil, int(min(m.options.MaxMemory/consBytes, math.MaxInt32)))
	}
	if label := k.readers[0].service.window.label; label != "" {
		fmt.Fprint(m.options.Console.Prompts, strings.TrimSpace(label), "> ")
	}
	scanner, typed := k.scanner, make(chan typedLine, 1)
	go func() {
		if scanner.Scan() {
			typed <- typedLine{text: scanner.Text()}
		} else {
			typed <- typedLine{err: cmp.Or(scanner.Err(), io.EOF)}
		}
	}()
	k.typed = typed
	return typed
}

// hear gives a line to the service that it is for.
func (m *machine) hear(line typedLine) {
	k := &m.keyboard
	switch k.typed = nil; {
	case errors.Is(line.err, io.EOF):
		m.badInput(k.readers[0].service, mplinfo.EndOfInput, "the input has ended, but %s waits for a line")
		return
	case errors.Is(line.err, bufio.ErrTooLong):
		m.stop(source.Limitf("the run was stopped at a line of input that is too long for its limit of memory"))
		return
	case line.err != nil:
		m.stop(fmt.Errorf("cannot read the input: %w", line.err))
		return
	}
	m.steps += run.Steps(1 + len(line.text))
	first := 0
	if name, text, ok := strings.Cut(line.text, "] "); ok && k.terminals[name+"] "] != nil {
		w := k.terminals[name+"] "]
		if line.text, first = text, slices.IndexFunc(k.readers, func(p *process) bool { return p.service.window == w }); first < 0 {
			w.kept, k.keptBytes = append(w.kept, text), k.keptBytes+int64(len(text))+valueBytes
			m.meter.Allocated += int64(len(text)) + valueBytes
			return
		}
	}
	reader := k.readers[first]
	k.readers = slices.Delete(k.readers, first, first+1)
	m.answer(reader, line.text)
	m.serveAll()
}

func (m *machine) answer(p *process, line string) {
	s := p.service
	var v value
	switch s.request.Payload {
	case mplinfo.TextPayload:
		v = listOf(line)
		m.meter.Allocated += int64(len(line)) * consBytes
	case mplinfo.IntPayload:
		n, err := strconv.ParseInt(strings.TrimSpace(line), 10, 64)
		if v.number = n; errors.Is(err, strconv.ErrRange) {
			m.badInput(s, mplinfo.BadInput, "%s waits for an Int, but %s does not fit in one", quoteLine(line))
		} else if err != nil {
			m.badInput(s, mplinfo.BadInput, "%s waits for an Int, but %s is not a whole number", quoteLine(line))
		}
	case mplinfo.CharPayload:
		r, size := utf8.DecodeRuneInString(cmp.Or(line, "\n"))
		if v = char(r); size < len(line) {
			m.badInput(s, mplinfo.BadInput, "%s waits for a Char, but %s has more than one", quoteLine(line))
		}
	}
	m.deliver(s.end, message{sort: aValue, value: v, from: s.asker})
	p.state = ready
	m.wake(p)
}

func quoteLine(line string) string {
	if strings.TrimSpace(line) == "" {
		return "an empty line"
	}
	return "the line `" + shorten(line) + "`"
}
