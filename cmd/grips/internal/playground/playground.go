// Package playground is the checker as the playground's page calls it: one text in, and JSON or lines out.
//
// The folder `wasm` puts it in a browser's worker, `page` has the page, and tools/playground builds both into one folder.
// Nothing here reads the disk.
package playground

import (
	"context"
	"errors"
	"slices"
	"unicode/utf16"

	"golang.org/x/text/unicode/norm"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/assist"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/cmd/grips/internal/report"
	"example.com/grips/grips"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/mpl"
)

// A Program is what the page's editor and switches hold.
type Program struct {
	Language   inspect.Language `json:"language"`
	Flow       bool             `json:"flow"`
	FirstClass bool             `json:"firstClass"`
	Text       string           `json:"text"`
}

func (p Program) file() grips.File {
	return grips.File{Name: "main." + string(p.Language), Data: []byte(p.Text)}
}

func (p Program) mplOptions() mpl.Options {
	return mpl.Options{Flow: p.Flow, FirstClass: p.FirstClass, ReadFile: func(string) ([]byte, error) {
		return nil, errors.New("the playground has only one file")
	}}
}

func (p Program) read() (inspect.Draft, error) {
	if p.Language == inspect.MPL {
		return inspect.ReadMPL(p.mplOptions(), p.file())
	}
	return inspect.ReadGrips(check.Options{}, p.file())
}

// Check returns the report's data. Before the analysis, which may take long, it hands the report's files to onColours.
func (p Program) Check(ctx context.Context, onColours func(files []byte)) ([]byte, error) {
	draft, err := p.read()
	if err != nil {
		return nil, err
	}
	files, err := report.Files(draft.Program)
	if err != nil {
		return nil, err
	}
	onColours(files)
	checked := draft.Program
	if draft.Finish != nil {
		if checked, err = draft.Finish(ctx); err != nil {
			return nil, err
		}
	}
	return report.Data(ctx, checked)
}

// Units count text as JavaScript does, in UTF-16.
type Units int

// A Completion offers words in place of the Typed units before the cursor.
type Completion struct {
	Typed   Units    `json:"typed"`
	Options []Option `json:"options"`
}

// An Option has the fields of a completion in CodeMirror.
type Option struct {
	Label  string       `json:"label"`
	Apply  string       `json:"apply"`
	Kind   lexicon.Kind `json:"type"`
	Detail string       `json:"detail"`
}

// mostOptions is more than one scrolls through. Each costs a signature.
const mostOptions = 50

// Complete returns what fits at a cursor, the likeliest first.
func (p Program) Complete(ctx context.Context, cursor Units) (Completion, error) {
	draft, err := p.read()
	if err != nil {
		return Completion{}, err
	}
	units := utf16.Encode([]rune(p.Text))
	before := norm.NFC.String(string(utf16.Decode(units[:min(max(int(cursor), 0), len(units))])))
	files := draft.Sources.Files()
	file := files[slices.IndexFunc(files, func(f *source.File) bool { return !f.Builtin })]
	found, err := assist.Complete(ctx, draft, min(file.Base+source.Pos(len(before)), file.End()))
	if err != nil || len(found.Offers) == 0 {
		return Completion{Options: []Option{}}, err
	}
	completion := Completion{Typed: Units(len(utf16.Encode([]rune(draft.Sources.Text(found.Word)))))}
	for _, offer := range found.Offers[:min(len(found.Offers), mostOptions)] {
		option := Option{Label: offer.Name, Apply: offer.Name + offer.Sequel, Kind: offer.Kind}
		if offer.Detail != nil {
			option.Detail = offer.Detail()
		}
		completion.Options = append(completion.Options, option)
	}
	return completion, nil
}
