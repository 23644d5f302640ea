package assist

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// A blank is a name that stands for what the user has yet to type, so that the checker can be asked about its place.
type blank struct {
	page
	word         source.Span // the half-typed word that it replaces, which may be empty
	lower, upper string
}

// newBlank keeps the length of the word where it can, since layout depends on it.
func newBlank(p page, word source.Span) blank {
	used := map[string]bool{}
	for _, file := range p.Sources.Files() {
		for _, t := range p.Tokens(file) {
			if isName(t) {
				used[p.Sources.Text(t.At)] = true
			}
		}
	}
	for padding := strings.Repeat("q", max(0, utf8.RuneCountInString(p.Sources.Text(word))-1)); ; padding += "q" {
		for _, first := range "zqjwvu" {
			if lower, upper := string(first)+padding, string(unicode.ToUpper(first))+padding; !used[lower] && !used[upper] {
				return blank{p, word, lower, upper}
			}
		}
	}
}

func (b blank) isBlank(name string) bool { return name == b.lower || name == b.upper }

// tails are what a half-typed form may lack, the commonest first. A # is the blank name.
var tails = map[inspect.Language][]string{
	inspect.Grips: {"", " -> 0", " = 0", " then 0 else 0", " else 0", " | _ -> 0"},
	inspect.MPL: {
		"", " on #", " -> #", " -> halt #", "; halt #", " on #; halt #", "( | => )", " | => )", " => )", " -> #( | => )",
		" | => -> halt #", " => -> halt #", " of _ -> #", " of # -> halt #", " then # else #", " else #", " = -> #", " -> Int = -> #",
		" = | => -> halt #", " => = | => -> halt #", " | => = | => -> halt #", " -> S", " => S", " | TopBot", " | TopBot) => S",
	},
}

// mostTried bounds, in bytes, the readings of one statement that the search for its tail may make.
const mostTried = 1 << 20

// filled returns the edits that put a spelling of the blank in the word's place and finish its statement.
// If no tail makes the statement parse, it has none.
func (b blank) filled(name string) edits {
	statement, word, tried := b.paragraph(b.word.Start), Edit{b.word, name}, 0
	statement.End = max(statement.End, b.word.End)
	for ending := range b.endings(statement) {
		attempt := append(edits{word}, ending...)
		text := attempt.textOf(b.Sources, statement)
		if b.parses(text) {
			return attempt
		}
		if tried += len(text); tried > mostTried {
			break
		}
	}
	return edits{word}
}

// endings yields each tail at each place where it may belong, inside and outside the brackets that are still open.
func (b blank) endings(statement source.Span) iter.Seq[[]Edit] {
	places := []source.Pos{b.word.End}
	rest := b.code(source.Span{Start: b.word.End, End: b.line(b.word.End).End})
	for i, t := range rest {
		if i == len(rest)-1 || closerOf[b.text(t)] == "" && t.Class == lexicon.PunctuationToken && len(places) < 4 {
			places = append(places, t.At.End)
		}
	}
	closers, last := b.unclosed(statement), places[len(places)-1]
	return func(yield func([]Edit) bool) {
		for _, tail := range tails[b.Language] {
			tail = strings.ReplaceAll(tail, "#", b.lower)
			for _, place := range places {
				if !yield([]Edit{insertion(place, tail), insertion(last, closers)}) {
					return
				}
				for inner := 1; inner <= len(closers) && tail != ""; inner++ {
					if !yield([]Edit{insertion(place, closers[:inner]+tail), insertion(last, closers[inner:])}) {
						return
					}
				}
				if closers != "" && !yield([]Edit{insertion(place, tail), insertion(last, closers[1:])}) { // The tail has the first.
					return
				}
			}
		}
	}
}

var closerOf = map[string]string{"(": ")", "[": "]", "{": "}"}

// unclosed returns the closing brackets that a statement lacks, the innermost first.
func (b blank) unclosed(statement source.Span) string {
	var awaited []string
	for _, t := range b.code(statement) {
		if text := b.text(t); closerOf[text] != "" {
			awaited = append(awaited, closerOf[text])
		} else if i := len(awaited) - 1; i >= 0 && awaited[i] == text {
			awaited = awaited[:i]
		}
	}
	slices.Reverse(awaited)
	return strings.Join(awaited, "")
}
