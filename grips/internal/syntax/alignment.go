package syntax

import (
	"unicode/utf8"

	"example.com/grips/internal/source"
)

// linesBelow tells which bars of one line are aligned. It reads each later line once, however many bars ask.
type linesBelow struct {
	line   source.Pos  // the line of the bars
	unread string      // from somewhere on the last line that was read
	starts []lineStart // of the lines that start further left than all before them
}

type lineStart struct {
	column column
	isBar  bool
}

func (b *linesBelow) reset(line source.Pos, rest string) {
	b.line, b.unread, b.starts = line, rest, b.starts[:0]
}

// isAligned reports whether the next line that starts at or left of a column starts with a bar in that very column.
func (b *linesBelow) isAligned(c column) bool {
	for i := 0; ; i++ {
		for i == len(b.starts) {
			b.readLine()
		}
		if start := b.starts[i]; start.column <= c {
			return start.column == c && start.isBar
		}
	}
}

func (b *linesBelow) readLine() {
	var start lineStart // the end of the text is left of everything
	if end := lineEnd(b.unread, 0); end < len(b.unread) {
		start.column, b.unread = indentation(b.unread[end+1:])
		pair := endOfText
		if len(b.unread) > 1 {
			pair = double(b.unread[0], b.unread[1])
		}
		if b.unread == "" || b.unread[0] == '\n' || pair == comment {
			return
		}
		start.isBar = b.unread[0] == '|' && pair != barBar
	}
	if len(b.starts) == 0 || start.column < b.starts[len(b.starts)-1].column {
		b.starts = append(b.starts, start)
	}
}

// indentation returns the column of the first thing on a line, and the text from there.
func indentation(line string) (column, string) {
	for c := column(1); ; {
		r, size := utf8.DecodeRuneInString(line)
		switch {
		case r == '\t':
			c += tabWidth - (c-1)%tabWidth
		case r == ' ' || source.IsBlank(r):
			c++
		default:
			return c, line
		}
		line = line[size:]
	}
}
