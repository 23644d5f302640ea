package lsp

import (
	"cmp"
	"context"
	"io/fs"
	"slices"
	"sync"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/assist"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/internal/lexicon"
	"example.com/grips/mpl"
)

// mostFound bounds the answer to a search. A client asks again as its user types on.
const mostFound = 1000

// outlines keep the definitions of each file for as long as its text stays.
type outlines struct {
	mutex  sync.Mutex
	byName map[string]outline
}

type outline struct {
	text    string
	symbols []outlined
}

type outlined struct {
	name, container string
	kind            lexicon.Kind
	at              textRange
}

// search returns the definitions of all the project's files whose names answer a query, the best first.
func (p project) search(ctx context.Context, typed string, kinds symbolKindSet) []flatSymbol {
	found := []flatSymbol{}
	for _, language := range []inspect.Language{inspect.Grips, inspect.MPL} {
		in := newInputs(p.documents, language, p.spellings)
		names, _ := p.files(ctx, in)
		for _, name := range names {
			for _, s := range p.outlineOf(ctx, in, name) {
				if assist.LikenessOf(s.name, typed) != assist.Unlike {
					found = append(found, flatSymbol{s.name, kinds.of(s.kind), location{p.spellings.uri(name), s.at}, s.container})
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b flatSymbol) int {
		return cmp.Compare(assist.LikenessOf(a.Name, typed), assist.LikenessOf(b.Name, typed))
	})
	return found[:min(len(found), mostFound)]
}

// outlineOf reads a file by itself, since what it defines does not depend on others. One that is not text defines nothing.
func (p project) outlineOf(ctx context.Context, in *inputs, name string) []outlined {
	data, err := in.read(name)
	if err != nil || ctx.Err() != nil {
		return nil
	}
	p.outlines.mutex.Lock()
	defer p.outlines.mutex.Unlock()
	if known, ok := p.outlines.byName[name]; ok && known.text == string(data) {
		return known.symbols
	}
	var d inspect.Draft
	if file := (grips.File{Name: name, Data: data}); in.language == inspect.MPL {
		d, err = inspect.ReadMPL(mpl.Options{FirstClass: p.options.FirstClass, ReadFile: func(string) ([]byte, error) { return nil, fs.ErrNotExist }}, file)
	} else {
		d, err = inspect.ReadGrips(check.Options{}, file)
	}
	fresh := outline{text: string(data)}
	for i := 0; err == nil && i < len(d.Names().Symbols); i++ {
		s := d.Names().Symbols[i]
		if at, ok := in.locate(d.Sources, s.At); ok && s.IsOutlined {
			fresh.symbols = append(fresh.symbols, outlined{s.Name, cmp.Or(s.Parent, &lexicon.Symbol{}).Name, s.Kind, at.Range})
		}
	}
	if p.outlines.byName == nil {
		p.outlines.byName = map[string]outline{}
	}
	p.outlines.byName[name] = fresh
	return fresh.symbols
}
