package syntax

import (
	"strings"
	"unicode/utf8"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

const tabWidth = 8

type charClass uint8

const (
	digit charClass = 1 << iota
	capital
	small // includes the underscore
	operatorStart
	operatorRest

	wordRest = digit | capital | small
)

// classes covers Latin-1, which is all that MPL allows outside comments and quotes.
var classes = func() (table [256]charClass) {
	for c := range table {
		switch {
		case '0' <= c && c <= '9':
			table[c] = digit
		case c == '×' || c == '÷':
		case 'A' <= c && c <= 'Z' || 'À' <= c && c <= 'Þ':
			table[c] = capital
		case 'a' <= c && c <= 'z' || 'ß' <= c || c == '_':
			table[c] = small
		}
	}
	for _, c := range "|&<>!+-*/%^" {
		table[c] |= operatorStart | operatorRest
	}
	for _, c := range "@#$_?:~=" {
		table[c] |= operatorRest
	}
	return table
}()

type lexer struct {
	file    *source.File
	text    string
	names   *Names
	offset  int
	column  int32
	newLine bool // a line has ended since the last token started
}

// seek goes back or forward to a token that was read before.
func (l *lexer) seek(t token) {
	l.offset, l.column, l.newLine = int(t.at.Start-l.file.Base), t.column, t.startsRow
}

// pass moves over text of any kind, up to the given offset.
func (l *lexer) pass(end int) {
	for _, c := range []byte(l.text[l.offset:end]) {
		switch {
		case c == '\n':
			l.column, l.newLine = 1, true
		case c == '\t':
			l.column += tabWidth - (l.column-1)%tabWidth
		case utf8.RuneStart(c):
			l.column++
		}
	}
	l.offset = end
}

func (l *lexer) byteAt(offset int) byte {
	if offset < len(l.text) {
		return l.text[offset]
	}
	return 0
}

func (l *lexer) skipBlanks() {
	for l.offset < len(l.text) {
		switch c := l.text[l.offset]; {
		case c == ' ':
			end := l.offset + 1
			for end < len(l.text) && l.text[end] == ' ' {
				end++
			}
			l.take(tokEnd, end-l.offset)
		case c == '\n':
			l.offset++
			l.column, l.newLine = 1, true
		case c == '-' && l.byteAt(l.offset+1) == '-':
			line, _, _ := strings.Cut(l.text[l.offset:], "\n")
			l.offset += len(line)
		case c == '{' && l.byteAt(l.offset+1) == '-':
			length := strings.Index(l.text[l.offset+2:], "-}")
			if length < 0 {
				return
			}
			l.pass(l.offset + length + len("{--}"))
		case ' ' < c && c < utf8.RuneSelf:
			return
		default:
			r, size := utf8.DecodeRuneInString(l.text[l.offset:])
			if !source.IsBlank(r) {
				return
			}
			l.pass(l.offset + size)
		}
	}
}

// next reads a token into t.
func (l *lexer) next(t *token) {
	l.skipBlanks()
	start := l.offset
	t.kind, t.startsRow, t.column = tokEnd, l.newLine, l.column
	l.newLine = false
	if start < len(l.text) {
		t.kind, t.name = l.scan()
	}
	t.at = l.file.Span(start, l.offset)
}

// take accepts the next size bytes, which are all ASCII and on one line.
func (l *lexer) take(kind tokenKind, size int) (tokenKind, NameID) {
	l.offset += size
	l.column += int32(size)
	return kind, 0
}

func (l *lexer) takeName(kind tokenKind, size int) (tokenKind, NameID) {
	name := l.names.intern(l.text[l.offset:l.offset+size], kind)
	l.take(kind, size)
	return name.kind, name.ID
}

var singles = [utf8.RuneSelf]tokenKind{
	',': tokComma, ';': tokSemicolon, '}': tokCloseBrace, '.': tokDot, ')': tokCloseParen, '[': tokOpenBracket, ']': tokCloseBracket,
}

func (l *lexer) scan() (tokenKind, NameID) {
	c, second := l.text[l.offset], l.byteAt(l.offset+1)
	switch {
	case c >= utf8.RuneSelf || classes[c]&(capital|small) != 0:
		return l.word()
	case singles[c] != tokEnd:
		return l.take(singles[c], 1)
	case classes[c]&digit != 0 || c == '-' && classes[second]&digit != 0:
		return l.number()
	case classes[c]&operatorStart != 0:
		return l.operator()
	}
	switch c {
	case '(':
		if l.byteAt(l.offset+2) == ')' && second == '+' {
			return l.take(tokPar, 3)
		} else if l.byteAt(l.offset+2) == ')' && second == '*' {
			return l.take(tokTensor, 3)
		}
		return l.take(tokOpenParen, 1)
	case '{':
		if second == '-' {
			l.pass(len(l.text))
			return tokIllegal, 0
		}
		return l.take(tokOpenBrace, 1)
	case '=':
		switch second {
		case '>':
			return l.take(tokFatArrow, 2)
		case '=':
			return l.takeName(tokBuiltinOp, 2)
		}
		return l.take(tokEquals, 1)
	case ':':
		switch second {
		case ':':
			return l.take(tokHasType, 2)
		case '=':
			return l.take(tokAssign, 2)
		}
		return l.takeName(tokColon, 1)
	case '"', '\'':
		return l.quoted(), 0
	}
	return l.take(tokIllegal, 1)
}

// word reads a name, an UPPER or a keyword, or else one character that is none of these.
func (l *lexer) word() (tokenKind, NameID) {
	text, kind := l.text[l.offset:], tokName
	size, columns := len(text), int32(0)
	for at, r := range text {
		if r == '\'' {
			kind = tokName
		} else if int(r) >= len(classes) || classes[r]&wordRest == 0 {
			size = at
			break
		} else if at == 0 && classes[r]&capital != 0 {
			kind = tokUpper
		}
		columns++
	}
	if size == 0 {
		_, size = utf8.DecodeRuneInString(text)
		l.pass(l.offset + size)
		return tokIllegal, 0
	}
	l.offset, l.column = l.offset+size, l.column+columns
	name := l.names.intern(text[:size], kind)
	return name.kind, name.ID
}

func (l *lexer) digitsFrom(offset int) int {
	for classes[l.byteAt(offset)]&digit != 0 {
		offset++
	}
	return offset
}

func (l *lexer) number() (tokenKind, NameID) {
	end := l.digitsFrom(l.offset + 1)
	if l.text[l.offset] == '-' || l.byteAt(end) != '.' || l.digitsFrom(end+1) == end+1 {
		return l.take(tokInt, end-l.offset)
	}
	end = l.digitsFrom(end + 1)
	if exponent := end + 1; l.byteAt(end) == 'e' {
		if l.byteAt(exponent) == '-' {
			exponent++
		}
		if after := l.digitsFrom(exponent); after > exponent {
			end = after
		}
	}
	return l.take(tokDouble, end-l.offset)
}

func (l *lexer) operator() (tokenKind, NameID) {
	end := l.offset + 1
	for classes[l.byteAt(end)]&operatorRest != 0 {
		end++
	}
	switch l.text[l.offset:end] {
	case "|", "|=", "|=>":
		return l.take(tokBar, 1)
	case "->":
		return l.take(tokArrow, 2)
	}
	return l.takeName(tokUserOp, end-l.offset)
}

func (l *lexer) quoted() tokenKind {
	text := l.text[l.offset:]
	size, problem := scanQuoted(text)
	l.pass(l.offset + size)
	switch {
	case problem != "":
		return tokIllegal
	case text[0] == '"':
		return tokString
	}
	return tokChar
}

// scanQuoted measures the string or character that text starts with, and says what is wrong with it.
func scanQuoted(text string) (size int, problem string) {
	quote, count := text[0], 0
	for size = 1; size < len(text) && text[size] != quote; count++ {
		if quote == '\'' && count == 1 {
			return 1, "single quotes hold exactly one character; a string takes double quotes"
		}
		if text[size] == '\\' && size+1 < len(text) {
			size++
			if escaped := text[size]; escaped != quote && !strings.ContainsRune(`\ntrf`, rune(escaped)) {
				problem = "unknown escape; a backslash can be followed by `n`, `t`, `r`, `f`, a backslash or the quote"
			}
		}
		_, width := utf8.DecodeRuneInString(text[size:])
		size += width
	}
	switch {
	case size == len(text):
		return size, "this quote is never closed"
	case quote == '\'' && count == 0:
		problem = "single quotes hold exactly one character"
	}
	return size + 1, problem
}

var escapes = strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\r`, "\r", `\f`, "\f", `\\`, `\`, `\'`, "'", `\"`, `"`)

// unquote returns the characters of a valid string or character token.
func unquote(text string) string {
	if text = text[1 : len(text)-1]; strings.Contains(text, `\`) {
		return escapes.Replace(text)
	}
	return text
}

// describeIllegal explains a token of kind tokIllegal.
func (l *lexer) describeIllegal(t token) diag.Diagnostic {
	text, first := l.text[t.at.Start-l.file.Base:], source.Span{Start: t.at.Start, End: t.at.Start + 1}
	switch text[0] {
	case '{':
		return diag.Errorf(diag.Syntax, first, "this comment is never closed").WithHint("end it with `-}`")
	case '"', '\'':
		_, problem := scanQuoted(text)
		return diag.Errorf(diag.Syntax, first, "%s", problem)
	}
	stray := source.DescribeStray(text)
	return diag.Errorf(diag.Syntax, t.at, "%s", stray.Message).WithHint(stray.Hint)
}
