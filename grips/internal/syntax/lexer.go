package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/grips/internal/source"
)

// A lexer cuts text into tokens. It never fails: what it cannot use is a token that the parser refuses.
type lexer struct {
	text       string // the file, up to the end of the part to read
	base       source.Pos
	offset     int
	columnZero int // what to take from offset to get the column; tabs and wide characters move it
	inLine     bool
	symbols    symbolTable
}

// newLexer reads a span that starts at the start of a line.
func newLexer(file *source.File, part source.Span) lexer {
	start := int(part.Start - file.Base)
	return lexer{text: file.Text[:part.End-file.Base], base: file.Base, offset: start, columnZero: start - 1}
}

var isWordByte = func() (table [256]bool) {
	for _, b := range []byte("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'") {
		table[b] = true
	}
	return table
}()

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// scan reads the next token, which may be a comment, into t.
func (l *lexer) scan(t *token) {
	l.skipSpace()
	start := l.offset
	*t = token{startsLine: !l.inLine, column: column(start - l.columnZero)}
	if start == len(l.text) {
		t.startsLine, t.column = true, 0
	} else {
		t.kind = l.scanKind()
	}
	if t.kind == name || t.kind == constructor {
		t.symbol = l.symbols.intern(l.text[start:l.offset])
	}
	l.inLine = true
	t.at = source.Span{Start: l.base + source.Pos(start), End: l.base + source.Pos(l.offset)}
}

func (l *lexer) skipSpace() {
	text, i := l.text, l.offset
	for i < len(text) {
		switch b := text[i]; {
		case b == ' ':
			i++
		case b > ' ' && b < utf8.RuneSelf:
			l.offset = i
			return
		case b == '\n':
			l.columnZero, l.inLine = i, false
			i++
		case b == '\t':
			l.widenTab(i)
			i++
		default:
			r, size := utf8.DecodeRuneInString(text[i:])
			if !source.IsBlank(r) {
				l.offset = i
				return
			}
			i += size
			l.columnZero += size - 1
		}
	}
	l.offset = i
}

// widenTab moves what follows the tab at offset to the next tab stop.
func (l *lexer) widenTab(offset int) {
	l.columnZero -= tabWidth - 1 - (offset-l.columnZero-1)%tabWidth
}

func (l *lexer) scanKind() tokenKind {
	switch b := l.text[l.offset]; {
	case 'a' <= b && b <= 'z' || b == '_':
		return keyword(l.word())
	case 'A' <= b && b <= 'Z':
		l.word()
		return constructor
	case isDigit(b):
		for l.offset < len(l.text) && isDigit(l.text[l.offset]) {
			l.offset++
		}
		return integer
	case b == '"':
		return l.quoted()
	case b >= utf8.RuneSelf:
		return l.wide()
	default:
		return l.punctuation(b)
	}
}

func (l *lexer) punctuation(b byte) tokenKind {
	l.offset++
	if l.offset < len(l.text) {
		if kind := double(b, l.text[l.offset]); kind == comment {
			l.offset = lineEnd(l.text, l.offset)
			return comment
		} else if kind != endOfText {
			l.offset++
			return kind
		}
	}
	if singles[b] == endOfText {
		return stray
	}
	return singles[b]
}

func lineEnd(text string, offset int) int {
	if length := strings.IndexByte(text[offset:], '\n'); length >= 0 {
		return offset + length
	}
	return len(text)
}

// wide reads a token whose first character is not ASCII.
func (l *lexer) wide() tokenKind {
	r, size := utf8.DecodeRuneInString(l.text[l.offset:])
	kind := stray
	switch {
	case r == 'λ':
		kind = backslash
	case r == '→':
		kind = arrow
	case r == '←':
		kind = backArrow
	case unicode.IsUpper(r):
		l.word()
		return constructor
	case unicode.IsLetter(r) && !source.IsLookalike(r):
		l.word()
		return name
	}
	l.offset += size
	l.columnZero += size - 1
	return kind
}

func (l *lexer) word() string {
	text, start, i := l.text, l.offset, l.offset
	for {
		for i < len(text) && isWordByte[text[i]] {
			i++
		}
		if i == len(text) || text[i] < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || source.IsLookalike(r) {
			break
		}
		i += size
		l.columnZero += size - 1
	}
	l.offset = i
	return text[start:i]
}

// quoted reads a string, to the end of the line if it is not closed.
func (l *lexer) quoted() tokenKind {
	kind := text
	for l.offset++; l.offset < len(l.text) && l.text[l.offset] != '\n'; {
		r, size := utf8.DecodeRuneInString(l.text[l.offset:])
		switch {
		case r == '"':
			l.offset++
			return kind
		case r == '\\' && startsWithEscape(l.text[l.offset:]):
			l.offset++
		case r == '\\', r == utf8.RuneError && size == 1:
			kind = badString
		case r == '\t':
			l.widenTab(l.offset)
		}
		l.offset += size
		l.columnZero += size - 1
	}
	return badString
}

func startsWithEscape(text string) bool {
	return len(text) > 1 && text[0] == '\\' && strings.IndexByte(`nt"\`, text[1]) >= 0
}

var unescaper = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\"`, `"`, `\\`, `\`)

// Unquote returns the value of a [String] node, given its source.
func Unquote(literal string) string {
	content := literal[1 : len(literal)-1]
	if strings.IndexByte(content, '\\') < 0 {
		return content
	}
	return unescaper.Replace(content)
}
