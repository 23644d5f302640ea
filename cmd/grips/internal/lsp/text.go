package lsp

import (
	"iter"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\uFEFF"

// A clientText is a file as the editor has it, before source.Decode has cleaned it.
type clientText string

// asOpened returns the text that an editor would make of a file on disk.
func asOpened(data []byte) clientText {
	text, decoder := string(data), unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder()
	if decoded, err := decoder.String(text); err == nil {
		return clientText(decoded)
	}
	return clientText(strings.TrimPrefix(text, byteOrderMark))
}

// asLatin1 reads the text as MPL does, if it is not UTF-8.
func (t clientText) asLatin1() clientText {
	if utf8.ValidString(string(t)) {
		return t
	}
	decoded, _ := charmap.ISO8859_1.NewDecoder().String(string(t)) // Every byte is a character.
	return clientText(decoded)
}

// lines yields the byte offset and text of each line, without its LF, CRLF or CR. There is at least one.
func (t clientText) lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		text, start := string(t), 0
		for i := 0; i < len(text); i++ {
			if text[i] != '\n' && text[i] != '\r' {
				continue
			}
			if !yield(start, text[start:i]) {
				return
			}
			if strings.HasPrefix(text[i:], "\r\n") {
				i++
			}
			start = i + 1
		}
		yield(start, text[start:])
	}
}

// offset returns the byte offset of a position. One past the end of its line or of the text stands for that end.
func (t clientText) offset(at position) int {
	for start, line := range t.lines() {
		if at.Line--; at.Line >= 0 {
			continue
		}
		for offset, r := range line {
			if at.Character -= utf16.RuneLen(r); at.Character < 0 {
				return start + offset
			}
		}
		return start + len(line)
	}
	return len(t)
}

func (t clientText) apply(edit change) clientText {
	if edit.Range == nil {
		return edit.Text
	}
	start, end := t.offset(edit.Range.Start), t.offset(edit.Range.End)
	return t[:min(start, end)] + edit.Text + t[max(start, end):]
}
