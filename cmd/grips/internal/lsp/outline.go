package lsp

import (
	"cmp"
	"context"
	"slices"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// symbolKinds leaves out the values of Grips, which are variables.
var symbolKinds = map[lexicon.Kind]symbolKind{
	lexicon.Function: functionSymbol, lexicon.Process: functionSymbol,
	lexicon.Data: enumSymbol, lexicon.Constructor: enumMemberSymbol,
	lexicon.Codata: structSymbol, lexicon.Destructor: fieldSymbol,
	lexicon.Protocol: interfaceSymbol, lexicon.Coprotocol: interfaceSymbol, lexicon.Handle: eventSymbol,
}

// plainerKinds stand in for those that the protocol's first version lacks.
var plainerKinds = map[symbolKind]symbolKind{enumMemberSymbol: constructorSymbol, structSymbol: classSymbol, eventSymbol: methodSymbol}

// of returns a kind that the client knows. One that lists none knows those of the first version.
func (known symbolKindSet) of(kind lexicon.Kind) symbolKind {
	best := cmp.Or(symbolKinds[kind], variableSymbol)
	plainer := cmp.Or(plainerKinds[best], best)
	for _, choice := range []symbolKind{best, plainer, variableSymbol} {
		if slices.Contains(known.Values, choice) {
			return choice
		}
	}
	if len(known.Values) > 0 {
		return known.Values[0]
	}
	return plainer
}

// deepestOutline keeps the JSON within what clients will read.
const deepestOutline = 32

// outline comes from the draft, because editors ask for it after every edit. So Grips has no signatures in it.
func (q query) outline(context.Context) ([]*documentSymbol, error) {
	d, err := q.draft()
	if err != nil {
		return nil, err
	}
	file := q.fileOf(d.Sources, q.document.id)
	if file == nil {
		return nil, nil
	}
	type entry struct {
		*documentSymbol
		depth int
	}
	top := &documentSymbol{Children: []*documentSymbol{}}
	entries, ruler := map[*lexicon.Symbol]entry{nil: {top, 0}}, q.ruler(file)
	for _, symbol := range d.Names().Symbols {
		parent, ok := entries[symbol.Parent]
		if !ok || parent.depth == deepestOutline || !symbol.IsOutlined || d.Sources.File(symbol.At.Start) != file {
			continue
		}
		whole := source.Span{Start: min(symbol.Extent.Start, symbol.At.Start), End: max(symbol.Extent.End, symbol.At.End)}
		child := &documentSymbol{
			Name: symbol.Name, Detail: symbol.Signature(), Kind: q.client.TextDocument.DocumentSymbol.Kinds.of(symbol.Kind),
			Range: ruler.textRange(whole), SelectionRange: ruler.textRange(symbol.At),
		}
		parent.Children = append(parent.Children, child)
		entries[symbol] = entry{child, parent.depth + 1}
	}
	return top.Children, nil
}

// flatOutline is for clients that take no tree.
func (q query) flatOutline(ctx context.Context) ([]flatSymbol, error) {
	tree, err := q.outline(ctx)
	flat := []flatSymbol{}
	var add func(symbols []*documentSymbol, container string)
	add = func(symbols []*documentSymbol, container string) {
		for _, symbol := range symbols {
			flat = append(flat, flatSymbol{symbol.Name, symbol.Kind, location{q.document.uri, symbol.Range}, container})
			add(symbol.Children, symbol.Name)
		}
	}
	add(tree, "")
	return flat, err
}
