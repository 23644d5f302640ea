package syntax

import (
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/parallel"
)

// partSize is about how many bytes of a large file one tree covers. It does not depend on the machine, so results do not.
const partSize = 256 << 10

// Parse reads files into trees, in source order. It fails only on nesting past the limit.
func Parse(sources *source.Set) ([]*Tree, error) {
	var parts []part
	size := 0
	for _, file := range sources.Files() {
		parts = append(parts, cut(file)...)
		size += len(file.Text)
	}
	parallel.ForSource(len(parts), size, func(i int) { parts[i].parse() })

	var trees []*Tree
	for i := 0; i < len(parts); i++ {
		p := &parts[i]
		if p.at.End < p.file.End() && !p.endsBefore(&parts[i+1]) {
			p.at.End = p.file.End()
			p.parse()
			for i+1 < len(parts) && parts[i+1].file == p.file {
				i++
			}
		}
		if p.tooDeep.IsValid() {
			return nil, TooDeep(sources, p.tooDeep)
		}
		trees = append(trees, p.tree)
	}
	return trees, nil
}

// ParseStretches reads each stretch, which must hold whole statements of a file, into a tree.
func ParseStretches(sources *source.Set, stretches []source.Span) ([]*Tree, error) {
	parts, trees, size := make([]part, len(stretches)), make([]*Tree, len(stretches)), 0
	for i, at := range stretches {
		parts[i], size = part{file: sources.File(at.Start), at: at}, size+int(at.End-at.Start)
	}
	parallel.ForSource(len(parts), size, func(i int) {
		if p := &parts[i]; p.at.Start == p.at.End {
			p.tree = &Tree{File: p.file}
		} else {
			p.parse()
		}
	})
	for i, p := range parts {
		if trees[i] = p.tree; p.tooDeep.IsValid() {
			return nil, TooDeep(sources, p.tooDeep)
		}
	}
	return trees, nil
}

// ParseWhole reads one of the files into one tree.
func ParseWhole(sources *source.Set, file *source.File) (*Tree, error) {
	whole := part{file: file, at: file.Span(0, len(file.Text))}
	if whole.parse(); whole.tooDeep.IsValid() {
		return nil, TooDeep(sources, whole.tooDeep)
	}
	return whole.tree, nil
}

// TooDeep is the refusal of a program that nests past the limit at the given place.
func TooDeep(sources *source.Set, at source.Span) error {
	return source.Limitf("%s: the program nests deeper than the limit of %d levels; move some of it into definitions of its own",
		diag.Locate(sources, at), source.MaxNesting)
}

// A part is a stretch of a file that is guessed to hold whole definitions.
type part struct {
	file    *source.File
	at      source.Span
	tree    *Tree
	tooDeep source.Span
}

func (p *part) parse() {
	parser := newParser(p.file, p.at)
	parser.file()
	p.tree, p.tooDeep = parser.Tree, parser.window.tooDeep
}

// endsBefore reports whether the guess was right, so that nothing in next goes on with something in p.
func (p *part) endsBefore(next *part) bool {
	if !p.tree.isSelfContained || len(p.tree.Statements) == 0 || len(next.tree.Statements) == 0 {
		return false
	}
	last := p.tree.Statements[len(p.tree.Statements)-1]
	return firstWord(p.tree.Text(last.At)) != firstWord(next.tree.Text(next.at)) || p.tree.Nodes[last.Root].Kind != Equation
}

func cut(file *source.File) []part {
	var parts []part
	for start := 0; ; {
		end := nextDefinition(file.Text, start+partSize)
		parts = append(parts, part{file: file, at: file.Span(start, end)})
		if start = end; end == len(file.Text) {
			return parts
		}
	}
}

// nextDefinition returns the offset of a line after from that seems to start the definition of another name.
func nextDefinition(text string, from int) int {
	previous := ""
	for offset := from; offset < len(text); {
		offset = min(lineEnd(text, offset)+1, len(text))
		word := firstWord(text[offset:])
		if word == "" || word[0] < 'a' || keyword(word).isAwaited() {
			continue
		}
		if keyword(word) != name || previous != "" && word != previous {
			return offset
		}
		previous = word
	}
	return len(text)
}

func firstWord(text string) string {
	if end := strings.IndexFunc(text, func(r rune) bool { return r > 127 || !isWordByte[r] }); end >= 0 {
		return text[:end]
	}
	return text
}
