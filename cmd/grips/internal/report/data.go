package report

import (
	"context"
	"fmt"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// pageData is all that the scripts know. page/program.js reads it.
type pageData struct {
	Title       string           `json:"title"`
	Language    inspect.Language `json:"language"`
	Files       []file           `json:"files"`
	Problems    []problem        `json:"problems"`
	Definitions []definition     `json:"definitions"`
	Names       packed[name]     `json:"names"`
	Phrases     []string         `json:"phrases"` // by phraseID
	Flow        *flow            `json:"flow"`
	NoFlow      string           `json:"noFlow,omitempty"` // why Flow is nil
}

type phraseID int32

type problem struct {
	Severity diagnostic.Severity `json:"severity"`
	Code     diag.Code           `json:"code"`
	At       stretch             `json:"at"`
	Message  string              `json:"message"`
	Label    string              `json:"label,omitempty"`
	Hint     string              `json:"hint,omitempty"`
	Path     []step              `json:"path"`
	Notes    []step              `json:"notes"`
	Kind     diag.Kind           `json:"kind,omitempty"`
	Remarks  []remark            `json:"remarks"`
}

type remark struct {
	Label string   `json:"label"`
	Text  string   `json:"text"`
	At    *stretch `json:"at,omitempty"`
}

type step struct {
	At   stretch `json:"at"`
	Note string  `json:"note"`
}

// A name is an occurrence.
type name struct {
	at             stretch
	definedAt      offset
	kind, typeHere phraseID
}

func (n name) fields() []int32 {
	return []int32{int32(n.at[0]), int32(n.at[1] - n.at[0]), int32(n.definedAt), int32(n.kind), int32(n.typeHere)}
}

// A gatherer fills in a pageData.
type gatherer struct {
	*pageData
	*atlas
	program *inspect.Program
	bounds  bounds
	phrases *table[phraseID, string]
}

func gather(ctx context.Context, program *inspect.Program, within bounds) (*pageData, error) {
	g := gatherer{pageData: &pageData{Language: program.Language}, program: program, bounds: within, phrases: newTable[phraseID, string]()}
	g.Files, g.atlas = layOut(program)
	g.Title = title(g.Files)
	g.addProblems()
	if err := g.addDefinitions(ctx); err != nil {
		return nil, err
	}
	g.addNames()
	if err := g.addFlow(ctx); err != nil {
		return nil, err
	}
	g.Phrases = g.phrases.rows
	return g.pageData, ctx.Err()
}

func title(files []file) string {
	switch len(files) {
	case 0:
		return "no files"
	case 1:
		return files[0].Name
	}
	return fmt.Sprintf("%s and %d more", files[0].Name, len(files)-1)
}

func (g gatherer) phrase(text string) phraseID {
	return g.phrases.id(source.Printable(text))
}

func (g gatherer) addProblems() {
	g.Problems = make([]problem, len(g.program.Diagnostics))
	for i, d := range g.program.ConfirmedFirst().Diagnostics {
		g.Problems[i] = problem{
			Severity: d.Severity, Code: d.Code, At: g.stretch(d.At), Kind: d.Kind(), Remarks: g.remarks(d),
			Message: source.Printable(d.Message), Label: source.Printable(d.Label), Hint: source.Printable(d.FullHint()),
			Path: g.steps(d.Path), Notes: g.steps(d.Notes),
		}
	}
}

func (g gatherer) remarks(d diag.Diagnostic) []remark {
	remarks := []remark{}
	for _, r := range d.Remarks() {
		shown := remark{Label: r.Label, Text: source.Printable(r.Text)}
		if r.At.IsValid() {
			shown.At = new(g.stretch(r.At))
		}
		remarks = append(remarks, shown)
	}
	return remarks
}

func (g gatherer) steps(path []diag.Step) []step {
	steps := make([]step, len(path))
	for i, s := range path {
		steps[i] = step{g.stretch(s.At), source.Printable(s.Note)}
	}
	return steps
}

func (g gatherer) addNames() {
	occurrences := g.program.Names().Occurrences
	g.Names = make([]name, len(occurrences))
	for i, o := range occurrences {
		g.Names[i] = name{g.stretch(o.At), g.stretch(o.Symbol.At)[0], g.phrase(string(o.Symbol.Kind)), g.phrase(o.Type())}
	}
}
