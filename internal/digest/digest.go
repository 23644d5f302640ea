// Package digest is what a check of a Grips program leaves for later ones, so that they need not read or prove again
// the definitions that are the same. A unit stores one, and the language server keeps one from edit to edit.
//
// A digest exists only of a program that has been proved safe. It lists each global with the names that it uses, and
// with what was proved of it: its summary, and whether the unknown caller has had it.
//
// Invariant: a [Recall] leaves a definition out only if its text is the same, and so is that of all that it names,
// directly or not, short of functions whose summaries are proved again.
//
// Cost: linear in the number of globals and of their uses, and for the text one comparison.
package digest

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// A Digest is immutable.
type Digest struct {
	Files []File
	// Builtins are the names of the prelude that the definitions use. A later file may take one for its own.
	Builtins []string
	// Uncut are the names of the definitions that Files leave out.
	Uncut      []string
	HasFutures bool
}

// A File is a clean text with its definitions. It has none if they do not each start a line.
type File struct {
	Name, Text  string
	Definitions []Definition
}

// An Offset counts bytes in the text of a file.
type Offset = int32

// A Definition is one global.
type Definition struct {
	Name string
	// Its text goes from Start to End, and its name is at NameAt. Before the next there is only what is no code.
	Start, NameAt, End Offset
	Uses               []string
	Builds, Tests      []Constructor
	core.Proved
	// IsOpen says that nothing is proved of it: it is the main process, names what is not defined, or may hold a future.
	IsOpen      bool
	HasWarnings bool
}

// A Constructor is a name with a number of fields.
type Constructor struct {
	Name  string
	Arity int32
}

// Sources are the files of a program, which are not yet parsed.
type Sources struct {
	*source.Set
	// Saved are the user's files as they were given, with those of each unit in its place.
	Saved []Saved
	// Digests are those of the units.
	Digests []*Digest
	// Load reads some parts. With holes, each name that is not defined is a core.Unknown. With errors, the program is
	// what remains, or nil.
	Load func(parts []Part, withHoles bool) (*core.Program, []diag.Diagnostic, error)
}

// A Saved is a file as someone saved it.
type Saved struct {
	Name string
	Data []byte
}

// A Part is a stretch of a file that is to be read, or else one that is left out. Parts are in source order.
type Part struct {
	File *source.File
	At   source.Span
	// Outlines are the definitions of a part that is left out.
	Outlines []Placed
}

// A Placed is a definition where it stands now.
type Placed struct {
	*Definition
	Base source.Pos // of its offsets
}

// At returns the span of all of it.
func (p Placed) At() source.Span {
	return source.Span{Start: p.Base + source.Pos(p.Start), End: p.Base + source.Pos(p.End)}
}

// IsWellFormed reports whether the definitions lie in their files, in order, and have summaries that could be.
func (d *Digest) IsWellFormed() bool {
	for _, file := range d.Files {
		var end Offset
		for i := range file.Definitions {
			def := &file.Definitions[i]
			if def.Start < end || def.NameAt < def.Start || def.End <= def.NameAt || int(def.End) > len(file.Text) || def.IsLeftOut ||
				!def.IsOpen && len(def.Name) > int(def.End-def.NameAt) || def.Summary.Parameters > core.MostSummarised {
				return false
			}
			end = def.End
		}
	}
	return true
}
