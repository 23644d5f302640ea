package lsp

import (
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/source"
)

// A card is the text of a hover, in Markdown or plain. Text from the program never acts as markup in it.
type card struct {
	kind     markupKind
	language inspect.Language
	blocks   []string
}

func newCard(client clientCapabilities, language inspect.Language) *card {
	formats := client.TextDocument.Hover.ContentFormat // in the order that it prefers
	if best := slices.IndexFunc(formats, func(k markupKind) bool { return k == markdown || k == plainText }); best < 0 || formats[best] == plainText {
		return &card{kind: plainText}
	}
	return &card{kind: markdown, language: language}
}

// code adds one line of source. It starts with a name, so it cannot close its fence.
func (c *card) code(line string) {
	if line = source.Printable(line); c.kind == markdown {
		line = "```" + string(c.language) + "\n" + line + "\n```"
	}
	c.blocks = append(c.blocks, line)
}

func (c *card) paragraph(text string) { c.blocks = append(c.blocks, c.prose(text)) }

func (c *card) list(items []string) {
	lines := make([]string, len(items))
	for i, item := range items {
		lines[i] = "- " + c.prose(item)
	}
	c.blocks = append(c.blocks, strings.Join(lines, "\n"))
}

var markdownEscapes = strings.NewReplacer(`\`, `\\`, "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", `\<`, "&", `\&`, "~", `\~`, "`", "\\`")

// prose keeps `quoted source` as code, and escapes all else: a backquote in the program's own text shifts what is quoted.
func (c *card) prose(text string) string {
	if text = source.Printable(text); c.kind == plainText {
		return text
	}
	if strings.Count(text, "`")%2 != 0 || strings.Contains(text, "``") {
		return markdownEscapes.Replace(text)
	}
	pieces := strings.Split(text, "`")
	for i := 0; i < len(pieces); i += 2 {
		pieces[i] = markdownEscapes.Replace(pieces[i])
	}
	return strings.Join(pieces, "`")
}

func (c *card) markup() markup { return markup{c.kind, strings.Join(c.blocks, "\n\n")} }
