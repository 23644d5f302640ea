package assist

import (
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// A Hint is a place for the signature of a definition.
type Hint struct {
	Symbol *lexicon.Symbol
	// At is the end of the code on the definition's first line. After the name, a hint would push the line's bars and
	// blocks out of the columns that give them their meaning.
	At source.Pos
}

// Hints returns one for each definition at top level that starts within a stretch, unless its signature is written.
func Hints(program *inspect.Program, within source.Span) (hints []Hint) {
	p := pageOf(inspect.Draft{Program: program}, program.Sources.File(within.Start))
	declared := map[*lexicon.Symbol]bool{}
	for _, occurrence := range p.Names().Occurrences {
		if next := p.firstFrom(occurrence.At.End); next < len(p.tokens) && p.text(p.tokens[next]) == "::" && p.Sources.File(occurrence.At.Start) == p.file {
			declared[occurrence.Symbol] = true
		}
	}
	for _, s := range p.Names().Symbols {
		isDefinition := s.Kind == lexicon.Function || s.Kind == lexicon.Value || s.Kind == lexicon.Process
		if !s.IsGlobal || !isDefinition || declared[s] || p.Sources.File(s.At.Start) != p.file {
			continue
		}
		if line := p.line(s.At.Start); line.End >= within.Start && line.Start <= within.End {
			code := p.code(line)
			hints = append(hints, Hint{s, code[len(code)-1].At.End})
		}
	}
	return hints
}
