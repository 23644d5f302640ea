package driver

import (
	"example.com/grips/check"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/mplinfo"
)

// A printed type may take printedPerByte bytes for each byte of the program, and at least leastPrinted. That shows any
// type that grows with the text, and cuts one that doubles. Once all together pass mostPrinted, the rest are cut early.
const (
	leastPrinted   = 64 << 10
	printedPerByte = 4
	mostPrinted    = 16 << 20
	printedBriefly = 400
)

// A Typed is a definition with its printed type.
type Typed struct {
	Name, Type string
	Process    bool
}

// Types returns the types of the main file's definitions.
func (p *Program) Types() (all []Typed) {
	p.mu.Lock()
	defer p.mu.Unlock()
	longest := leastPrinted + printedPerByte*p.loaded.Size
	left := mostPrinted + longest
	for _, d := range p.viewer.Definitions() {
		if text := p.viewer.TypeOf(d, max(printedBriefly, min(longest, left))); text != "" {
			all, left = append(all, Typed{d.Name.Text, text, d.IsProcess()}), left-len(text)
		}
	}
	return all
}

// Demands returns a line of comment for each of the Types of which a race asks something.
func (p *Program) Demands() map[check.Type]string {
	p.mu.Lock()
	defer p.mu.Unlock()
	comments := map[check.Type]string{}
	for _, d := range p.viewer.Definitions() {
		if comment := p.viewer.Demands(d); comment != "" {
			comments[check.Type{Name: d.Name.Text, Type: p.viewer.TypeOf(d, leastPrinted)}] = comment
		}
	}
	return comments
}

// Index returns the definitions and uses of names. It is built on the first call.
func (p *Program) Index() *lexicon.Index {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.index == nil {
		p.index = p.viewer.Index()
	}
	return p.index
}

// Graphs returns a state machine for each protocol and a network for each plug, file by file in source order.
func (p *Program) Graphs() []mplinfo.Graph {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.viewer.Graphs()
}
