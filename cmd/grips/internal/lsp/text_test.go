package lsp

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/grips/internal/source"
)

func TestRulerAgreesWithCountingEachPrefix(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", " ", "\t", "é", "e\u0301", "q\u0307\u0323", "\u212b", "\u0958", "\u1112\u1161\u11ab", "😀", "\nx", "\r\n", "\rx"})
	rapid.Check(t, func(t *rapid.T) {
		parts := append([]string{rapid.SampledFrom([]string{"", byteOrderMark, "#!"}).Draw(t, "start")}, rapid.SliceOf(pieces).Draw(t, "parts")...)
		clean := func(text string) string {
			cleaned, err := source.Decode("a", []byte(text), source.KeepLegacyBytes)
			if err != nil {
				t.Fatal(err)
			}
			return cleaned
		}
		text := clientText(strings.Join(parts, ""))
		file := new(source.Set).Add("a", clean(string(text)))
		r := newRuler(file, text)
		for i := range parts {
			prefix := strings.Join(parts[:i+1], "")
			at, pos := endOf(prefix), file.Base+source.Pos(len(clean(prefix)))
			if r.position(pos) != at || r.pos(at) != pos || text.offset(at) != len(prefix) {
				t.Fatalf("after %q, at %v and %d: got %v, %d and the offset %d", prefix, at, pos, r.position(pos), r.pos(at), text.offset(at))
			}
		}
	})
}

func TestEditsOutsideTheText(t *testing.T) {
	const text clientText = "a😀b\r\ncd"
	for want, at := range map[clientText]textRange{
		"a😀bX\r\ncd": {position{0, 99}, position{0, 99}},
		"a😀b\r\ncX":  {position{1, 1}, position{99, 0}},
		"aXb\r\ncd":  {position{0, 3}, position{0, 2}},
		"Xa😀b\r\ncd": {position{-1, -1}, position{0, 0}},
	} {
		expectEqual(t, text.apply(change{&at, "X"}), want)
	}
}

func TestFileInUTF16IsMeasuredAsText(t *testing.T) {
	expectEqual(t, asOpened([]byte("\xfe\xff\x00a\x00\xe9")), "aé")
	expectEqual(t, asOpened([]byte(byteOrderMark+"aé")), "aé")
}
