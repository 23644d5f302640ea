package syntax

import "example.com/grips/internal/source"

// A NameID numbers the spellings of a program densely, so that a scope can be a slice.
type NameID int32

// A Name is one spelling. Within a program, equal spellings are the same pointer.
type Name struct {
	Text string
	ID   NameID
	kind tokenKind
}

// An Ident is a name at a place.
type Ident struct {
	*Name
	At source.Span
}

// Names holds the spellings of all the files of a program.
type Names struct {
	byText map[string]*Name
	all    []*Name
}

// NewNames returns a table that holds only the words and operators of the language.
func NewNames() *Names {
	names := &Names{byText: map[string]*Name{}}
	for kind := firstKeyword; kind <= lastKeyword; kind++ {
		names.intern(tokenText[kind], kind)
	}
	for text, kind := range map[string]tokenKind{"_": tokUnderscore, "->": tokArrow, "|=|": tokLink} {
		names.byText[text] = &Name{Text: text, kind: kind}
	}
	for _, text := range []string{"+", "-", "*", "/", "==", "/=", "<", ">", "<=", ">="} {
		names.intern(text, tokBuiltinOp)
	}
	names.intern(":", tokColon)
	return names
}

// All returns the spellings in the order of their IDs.
func (n *Names) All() []*Name { return n.all }

// intern returns the name for a spelling, which makes tokens of the given kind if it is new.
func (n *Names) intern(text string, kind tokenKind) *Name {
	name := n.byText[text]
	if name == nil {
		name = &Name{Text: text, ID: NameID(len(n.all)), kind: kind}
		n.byText[text] = name
		n.all = append(n.all, name)
	}
	return name
}
