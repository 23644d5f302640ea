package source

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// lookalikes maps what word processors and PDFs put in place of plain characters to what was meant.
var lookalikes = map[rune]string{
	'−': "-", '–': "-", '—': "--", '‐': "-", '‑': "-", '“': `"`, '”': `"`, '„': `"`, '‘': "'", '’': "'", '′': "'",
	'∗': "*", '×': "*", '÷': "/", '∣': "|", '│': "|", '≤': "<=", '≥': ">=", '≠': "/=", '∧': "&&", '∨': "||",
	'⇒': "=>", '→': "->", '←': "<-", '⟶': "->", '⟵': "<-", '…': "...", '＝': "=", '（': "(", '）': ")", '，': ",", '；': ";",
	'ﬁ': "fi", 'ﬂ': "fl", 'ﬀ': "ff", 'ﬃ': "ffi", 'ﬄ': "ffl",
}

// IsLookalike reports whether r is a typesetter's stand-in for plain characters.
func IsLookalike(r rune) bool { return lookalikes[r] != "" }

// IsBlank reports whether r is white space within a line, no-break spaces included.
func IsBlank(r rune) bool { return r == '\t' || r == '\f' || unicode.Is(unicode.Zs, r) }

// A Stray is a character that a lexer cannot use.
type Stray struct {
	Size          int // in bytes
	Message, Hint string
}

// DescribeStray explains the character that text starts with.
func DescribeStray(text string) Stray {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == utf8.RuneError && size == 1:
		return Stray{1,
			fmt.Sprintf("byte 0x%02X is not UTF-8; the file seems to be in Windows-1252 or Latin-1, where it is `%c`", text[0], charmap.Windows1252.DecodeByte(text[0])),
			"save the file as UTF-8"}
	case IsLookalike(r):
		return Stray{size, fmt.Sprintf("`%c` (%U) is a typeset character, perhaps pasted from a PDF", r, r), fmt.Sprintf("write `%s`", lookalikes[r])}
	case !unicode.IsGraphic(r):
		return Stray{size, fmt.Sprintf("the invisible character %U cannot stand here", r), "delete it"}
	}
	return Stray{size, fmt.Sprintf("the character `%c` has no meaning here", r), ""}
}
