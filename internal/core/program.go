package core

import (
	"slices"
	"sort"

	"example.com/grips/internal/source"
)

// A Program is linked files.
type Program struct {
	Sources *source.Set
	// Globals are in source order, those of the prelude first. The main process, if there is one, is the last.
	Globals []*Global
	// Entry is the main process, or else the global `main`. It is nil in a library.
	Entry *Global
	// Constructors are indexed by their ID, and start with those of [NewConstructors].
	Constructors []*Constructor
	Language     *Language
	// IsExtended is set if the entry is an expression that was added to the program. A run then starts only what that reaches.
	IsExtended bool
}

// GlobalAt returns the index of the global that holds a place. Only in Grips do their places tell.
func (p *Program) GlobalAt(at source.Span) (int, bool) {
	index := sort.Search(len(p.Globals), func(i int) bool { return p.Globals[i].IsProcess || p.Globals[i].At.End >= at.End })
	if index == len(p.Globals) || !p.Globals[index].At.Contains(at) {
		index = slices.IndexFunc(p.Globals, func(g *Global) bool { return g.At.Contains(at) })
	}
	return index, index >= 0 && p.Language.IsCore
}

// EntryName names the entry in a sentence.
func (p *Program) EntryName() string {
	if p.Entry != nil && p.Entry.IsProcess {
		return "the main process"
	}
	return "`main`"
}

// A Global is a definition that the whole program sees, or the main process.
type Global struct {
	Definition
	Locals    int32 // its local names have the indices below this
	IsProcess bool  // the main process, which is called `main` but which no name refers to
	IsBuiltin bool  // the user did not write it, so it is not listed, and is checked only where it is used
	Earlier   Proved
}

// A Definition names a process.
type Definition struct {
	At    source.Span // all of it, over all its equations
	Name  *Name
	Value Expr
}

// A Name is one binder.
type Name struct {
	Text     string      // empty if the user wrote `_`, a pattern or nothing
	At       source.Span // where it is introduced; for a parameter that is a pattern, the first equation's pattern
	Index    int32       // into Program.Globals, or among the locals of its global
	IsGlobal bool
}

// A ConstructorID is an index into Program.Constructors.
type ConstructorID int32

// The constructors that operators and lists build.
const (
	False ConstructorID = iota
	True
	Nil
	Cons
)

// A Constructor is a name with an arity. Integers and strings are not among them.
type Constructor struct {
	ID       ConstructorID
	Name     string
	Arity    int32
	IsHidden bool // part of a front end's encoding: paths do not mention storing in it or taking out of it
}

// NewConstructors returns the constructors that every program starts with.
func NewConstructors() []*Constructor {
	return []*Constructor{{ID: False, Name: "False"}, {ID: True, Name: "True"}, {ID: Nil, Name: "Nil"}, {ID: Cons, Name: "Cons", Arity: 2}}
}
