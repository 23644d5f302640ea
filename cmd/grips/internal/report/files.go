package report

import (
	"bytes"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// An offset counts UTF-16 units, as JavaScript does, in the user's files laid end to end with one unit between them.
type offset int32

// nowhere stands for a place in the prelude, which the page does not show.
const nowhere offset = -1

// A stretch is a start and an end.
type stretch [2]offset

type file struct {
	Name string `json:"name"`
	Base offset `json:"base"`
	Text string `json:"text"`
	// Classes has one of the classLetters, or a space, for each unit of Text.
	Classes string `json:"classes"`
}

// classLetters are classes of the style sheet too. A name needs none.
var classLetters = map[lexicon.TokenClass]byte{
	lexicon.KeywordToken: 'k', lexicon.ConstructorToken: 'c', lexicon.IntegerToken: 'i', lexicon.StringToken: 's',
	lexicon.CommentToken: 'r', lexicon.OperatorToken: 'o', lexicon.PunctuationToken: 'p', lexicon.InvalidToken: 'x',
}

// An atlas turns spans into stretches.
type atlas struct {
	sources *source.Set
	marks   []mark // at the start of each file and after each character that is not ASCII
}

type mark struct {
	pos source.Pos
	at  offset
}

func layOut(program *inspect.Program) ([]file, *atlas) {
	files, places, next := []file{}, &atlas{sources: program.Sources}, offset(0)
	for _, f := range program.Sources.Files() {
		if !f.Builtin {
			base := next
			next = places.add(f, base) + 1
			files = append(files, file{source.Printable(f.Name), base, f.Text, places.classes(program.Tokens(f), base, next-1)})
		}
	}
	return files, places
}

// add returns the file's end. A byte that is not UTF-8 counts one, as JSON makes one U+FFFD of it.
func (a *atlas) add(f *source.File, at offset) offset {
	a.marks = append(a.marks, mark{f.Base, at})
	for i, r := range f.Text {
		if at += offset(utf16.RuneLen(r)); r >= utf8.RuneSelf {
			_, size := utf8.DecodeRuneInString(f.Text[i:])
			a.marks = append(a.marks, mark{f.Base + source.Pos(i+size), at})
		}
	}
	return at
}

func (a *atlas) offset(pos source.Pos) offset {
	m := a.marks[sort.Search(len(a.marks), func(i int) bool { return a.marks[i].pos > pos })-1]
	return m.at + offset(pos-m.pos)
}

func (a *atlas) stretch(span source.Span) stretch {
	if a.sources.IsBuiltin(span) {
		return stretch{nowhere, nowhere}
	}
	return stretch{a.offset(span.Start), a.offset(min(max(span.Start, span.End), a.sources.File(span.Start).End()))}
}

func (a *atlas) classes(tokens []lexicon.Token, start, end offset) string {
	letters := bytes.Repeat([]byte{' '}, int(end-start))
	for _, token := range tokens {
		if letter, ok := classLetters[token.Class]; ok {
			for at := a.stretch(token.At); at[0] < min(at[1], end); at[0]++ {
				letters[at[0]-start] = letter
			}
		}
	}
	return string(letters)
}
