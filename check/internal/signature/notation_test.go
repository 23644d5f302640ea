package signature_test

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A term is a printed signature or a printed value, read back. The test of signatures trusts nothing but their text.
type term struct {
	kind  termKind
	name  string
	parts []*term
}

type termKind uint8

const (
	union       termKind = iota
	constructor          // also `skip`, `Int` and `Str`
	literal
	function // as a type, a message and a result for each arrow; as a value, what it always gives, if that is known
	replier  // a value that binds its message to the first part, and goes on as the second
	future   // a value has no part if it is unbound
	variable
	anything // as a value, the `...` of a cycle
)

var (
	token    = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|->|-?\d+|<function>|\.\.\.|[\pL_][\pL\pN_']*|\S`)
	typeName = regexp.MustCompile(`^[t-z]\d*$`)
)

type termReader struct {
	tokens  []string
	isValue bool
	named   map[string]*term
}

func readValue(text string) *term {
	return (&termReader{tokens: token.FindAllString(text, -1), isValue: true}).arrow()
}

func readType(text string) *term {
	r := termReader{tokens: token.FindAllString(text, -1), named: map[string]*term{}}
	root := r.arrow()
	for r.skip("where") || r.skip(";") {
		name := r.atom()
		r.expect("=")
		name.parts = []*term{r.arrow()}
	}
	r.expect("")
	return root
}

func (r *termReader) peek() string {
	if len(r.tokens) == 0 {
		return ""
	}
	return r.tokens[0]
}

func (r *termReader) skip(word string) bool {
	isThere := r.peek() == word
	if isThere && word != "" {
		r.tokens = r.tokens[1:]
	}
	return isThere
}

func (r *termReader) expect(word string) {
	if !r.skip(word) {
		panic(fmt.Sprintf("%q is missing before %q", word, r.tokens))
	}
}

func (r *termReader) arrow() *term {
	left := r.applied()
	for r.skip("&") {
		left = &term{kind: function, parts: append(left.parts, r.atom().parts...)}
	}
	for r.skip("|") {
		left = &term{kind: union, parts: []*term{left, r.applied()}}
	}
	if r.skip("->") {
		return &term{kind: function, parts: []*term{left, r.arrow()}}
	}
	return left
}

func (r *termReader) applied() *term {
	if first, _ := utf8.DecodeRuneInString(r.peek()); !unicode.IsUpper(first) {
		return r.atom()
	}
	name := r.peek()
	t := r.atom()
	var fields []*term
	for !r.endsFields() {
		fields = append(fields, r.atom())
		t = built(name, fields...)
	}
	if name == "Future" && !r.isValue {
		t.kind = future
	}
	return t
}

func (r *termReader) endsFields() bool {
	next := r.peek()
	return next == "where" || next == "->" || next == "&" && !r.isValue || strings.Contains(")],|;", next)
}

func (r *termReader) atom() *term {
	word := r.peek()
	r.expect(word)
	switch first, _ := utf8.DecodeRuneInString(word); {
	case word == "(":
		defer r.expect(")")
		return r.arrow()
	case word == "[":
		return r.list()
	case word == "&" && r.skip("_"):
		return &term{kind: future}
	case word == "&":
		return &term{kind: future, parts: []*term{r.atom()}}
	case word == "<function>":
		return &term{kind: function}
	case word == "_" || word == "...":
		return &term{kind: anything}
	case word == "never":
		return &term{kind: union}
	case word == "Bool" && !r.isValue:
		return &term{kind: union, parts: []*term{built("True"), built("False")}}
	case word == "skip" || unicode.IsUpper(first):
		return built(word)
	case typeName.MatchString(word):
		if r.named[word] == nil {
			r.named[word] = &term{kind: union}
		}
		return r.named[word]
	case unicode.IsLetter(first):
		return &term{kind: variable, name: word}
	default:
		return &term{kind: literal, name: word}
	}
}

func (r *termReader) list() *term {
	var items []*term
	for !r.skip("]") {
		items = append(items, r.arrow())
		r.skip(",")
	}
	list := built("Nil")
	if len(items) == 1 && !r.isValue {
		list = &term{kind: union}
		list.parts = []*term{built("Nil"), built("Cons", items[0], list)}
		return list
	}
	for i := range items {
		list = built("Cons", items[len(items)-1-i], list)
	}
	return list
}

func built(name string, fields ...*term) *term {
	return &term{kind: constructor, name: name, parts: fields}
}

// members returns the alternatives of a type, none of which is a union.
func (t *term) members() []*term {
	if t.kind != union {
		return []*term{t}
	}
	var all []*term
	for _, part := range t.parts {
		all = append(all, part.members()...)
	}
	return all
}

// String spells a value as an argument.
func (t *term) String() string {
	switch {
	case t.kind == function:
		return fmt.Sprintf(`(\_ -> %s)`, t.parts[0])
	case t.kind == replier:
		return fmt.Sprintf(`(\m -> bind m = %s; %s)`, t.parts[0], t.parts[1])
	case t.kind == future && t.parts == nil:
		return `(r <- \_ -> end; r)`
	case t.kind == future:
		return fmt.Sprintf("(r <- return %s; r)", t.parts[0])
	}
	text := "(" + t.name
	for _, part := range t.parts {
		text += " " + part.String()
	}
	return text + ")"
}
