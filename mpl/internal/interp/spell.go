package interp

import (
	"strconv"
	"strings"

	"example.com/grips/mpl/internal/syntax"
)

// longestSpelling is about how many characters of a value a message shows.
const longestSpelling = 60

// A speller writes values as source would. It stops once it has enough, which also bounds its depth.
type speller struct{ strings.Builder }

func spell(values ...value) string {
	var s speller
	s.items("", values, "")
	return shorten(s.String())
}

func shorten(text string) string {
	count := 0
	for i := range text {
		if count++; count > longestSpelling {
			return text[:i] + "…"
		}
	}
	return text
}

func (s *speller) items(opening string, items []value, closing string) {
	s.WriteString(opening)
	for i, item := range items {
		if s.Len() > 4*longestSpelling {
			return
		}
		if i > 0 {
			s.WriteString(", ")
		}
		s.value(item)
	}
	s.WriteString(closing)
}

func (s *speller) value(v value) {
	switch o := v.object; {
	case o == nil:
		s.WriteString(strconv.FormatInt(v.number, 10))
	case o == charObject:
		s.WriteString(strconv.QuoteRune(rune(v.number)))
	case o == doubleObject:
		s.WriteString(syntax.SpellDouble(v.number))
	case o.former == consFormer:
		s.list(v)
	case o.former.kind == record:
		s.WriteString("<" + o.former.name + ">")
	case o.former.kind != data:
		s.WriteString("<code>")
	case len(o.fields) == 0:
		s.WriteString(o.former.name)
	default:
		s.items(o.former.name+"(", o.fields, ")")
	}
}

func (s *speller) list(v value) {
	var items []value
	var chars []rune
	for ; v.is(consFormer) && len(items) <= longestSpelling; v = v.object.fields[1] {
		items, chars = append(items, v.object.fields[0]), append(chars, rune(v.object.fields[0].number))
	}
	if items[0].object == charObject {
		s.WriteString(strconv.Quote(string(chars)))
	} else {
		s.items("[", items, "]")
	}
}
