package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// The limits on input. MaxProgramSize keeps every position within a Pos.
const (
	MaxFileSize    = 128 << 20
	MaxProgramSize = 512 << 20
	MaxNesting     = 20_000
)

// ErrLimit marks input, or work on it, that is past a stated limit.
var ErrLimit = errors.New("past a limit")

type limitError string

func (e limitError) Error() string        { return string(e) }
func (e limitError) Is(target error) bool { return target == ErrLimit }

// Limitf returns an error with the given text that matches ErrLimit.
func Limitf(format string, args ...any) error { return limitError(fmt.Sprintf(format, args...)) }

// Legacy says what becomes of bytes that are not UTF-8.
type Legacy uint8

// The ways to treat legacy bytes.
const (
	KeepLegacyBytes Legacy = iota // the lexer refuses them outside comments
	ReadAsLatin1
)

// Decode turns a file as someone saved it into clean text. It refuses what is too large or is not text.
func Decode(name string, data []byte, legacy Legacy) (string, error) {
	text, err := Uncomposed(name, data, legacy)
	if err != nil || isASCII(data) {
		return text, err
	}
	return norm.NFC.String(text), nil
}

// Uncomposed is like Decode, but leaves each character as the file has it.
func Uncomposed(name string, data []byte, legacy Legacy) (string, error) {
	if len(data) > MaxFileSize {
		return "", TooLarge(name)
	}
	data, err := toUTF8(data, legacy)
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return "", fmt.Errorf("%s: %w", name, notText(data, at))
	}
	text := string(data)
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if strings.HasPrefix(text, "#!") {
		text = "--" + text[2:] // a comment in both languages, of the same length
	}
	return text, nil
}

// isASCII looks at eight bytes at a time, which is ten times as fast as normalising does.
func isASCII(data []byte) bool {
	var bits uint64
	for ; len(data) >= 8; data = data[8:] {
		bits |= binary.LittleEndian.Uint64(data)
	}
	for _, b := range data {
		bits |= uint64(b)
	}
	return bits&0x8080808080808080 == 0
}

// TooLarge is the refusal of a file over MaxFileSize.
func TooLarge(name string) error {
	return Limitf("%s: the file is larger than the limit of %d MB", name, MaxFileSize>>20)
}

func toUTF8(data []byte, legacy Legacy) ([]byte, error) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return nil, errors.New("the file is in UTF-32; save it as UTF-8")
	case starts("\xff\xfe"), starts("\xfe\xff"):
		if len(data)%2 != 0 {
			return nil, errors.New("the file starts as UTF-16 but ends in half a character; it may have been cut short")
		}
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(data)
	}
	data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
	if legacy == ReadAsLatin1 && !utf8.Valid(data) {
		return charmap.ISO8859_1.NewDecoder().Bytes(data)
	}
	return data, nil
}

// notText explains the NUL byte at the given offset.
func notText(data []byte, at int) error {
	sample := data[:min(len(data), 256)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if min(zeros[0], zeros[1]) == 0 && max(zeros[0], zeros[1]) > len(sample)/3 {
		return errors.New("the file looks like UTF-16 without a byte-order mark; save it as UTF-8")
	}
	return fmt.Errorf("this is a binary file, not source text: line %d has a NUL byte", bytes.Count(data[:at], []byte("\n"))+1)
}
