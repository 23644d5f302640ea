package interp

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
)

// print writes a line. Each line of a terminal starts with its label.
func (m *machine) print(s *service, v value) {
	if m.screen == nil {
		return
	}
	var text strings.Builder
	switch s.request.Payload {
	case mplinfo.IntPayload:
		text.WriteString(strconv.FormatInt(v.number, 10))
	case mplinfo.CharPayload:
		text.WriteRune(rune(v.number))
	case mplinfo.TextPayload:
		for ; v.is(consFormer); v = v.object.fields[1] {
			text.WriteRune(rune(v.object.fields[0].number))
		}
	}
	m.steps += run.Steps(text.Len())
	for line := range strings.SplitSeq(text.String(), "\n") {
		_, err := fmt.Fprintln(m.screen, s.window.label+harmless(line))
		m.stop(err)
	}
}

// harmless spells out the control characters that MPL has no escape for, which would steer a terminal.
func harmless(line string) string {
	var out strings.Builder
	for {
		escape := strings.IndexAny(line, "\t\r\f")
		if escape < 0 {
			return out.String() + source.Printable(line)
		}
		out.WriteString(source.Printable(line[:escape]) + line[escape:escape+1])
		line = line[escape+1:]
	}
}

func (m *machine) flush() {
	if m.screen != nil {
		m.stop(m.screen.Flush())
	}
}
