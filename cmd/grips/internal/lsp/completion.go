package lsp

import (
	"cmp"
	"context"
	"fmt"

	"example.com/grips/cmd/grips/internal/assist"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// mostCompletions bounds the signatures that one request works out. The client asks again as the word grows.
const mostCompletions = 200

// completionKinds are all of the protocol's first version, which every client knows. Other names are variables.
var completionKinds = map[lexicon.Kind]completionKind{
	lexicon.Function: functionItem, lexicon.Process: functionItem, lexicon.Keyword: keywordItem,
	lexicon.Constructor: constructorItem, lexicon.Handle: constructorItem, lexicon.Destructor: fieldItem,
	lexicon.Data: classItem, lexicon.Codata: classItem, lexicon.Protocol: interfaceItem, lexicon.Coprotocol: interfaceItem,
}

func (q query) completions(ctx context.Context) (*completionList, error) {
	d, cursor, err := q.draftAtCursor()
	if err != nil {
		return nil, err
	}
	found, err := assist.Complete(ctx, d, cursor)
	if err != nil {
		return nil, err
	}
	word, _ := q.locate(d.Sources, found.Word)
	list := &completionList{IsIncomplete: len(found.Offers) > mostCompletions, Items: []completionItem{}}
	for i, offer := range found.Offers[:min(len(found.Offers), mostCompletions)] {
		item := completionItem{
			Label: offer.Name + offer.Sequel, Kind: cmp.Or(completionKinds[offer.Kind], variableItem), Order: fmt.Sprintf("%03d", i),
			Edit: textEdit{word.Range, offer.Name + offer.Sequel},
		}
		if offer.Detail != nil && ctx.Err() == nil {
			item.Detail = offer.Detail()
		}
		if item.Detail == "" && offer.Rank == lexicon.Global {
			item.Detail = q.lastSignature(ctx, offer.Name)
		}
		item.Detail = source.Printable(cmp.Or(item.Detail, string(offer.Kind)))
		list.Items = append(list.Items, item)
	}
	return list, nil
}

// longestHint is in code points. A hover has the whole signature.
const longestHint = 160

func (q query) inlayHints(ctx context.Context) ([]inlayHint, error) {
	hints := []inlayHint{}
	program, err := q.checked(ctx)
	if err != nil {
		return hints, err
	}
	within := q.stretch(program.Sources)
	if !within.IsValid() {
		return hints, nil
	}
	for _, hint := range assist.Hints(program, within) {
		signature := hint.Symbol.Signature()
		if signature == "" {
			signature = cmp.Or(q.lastSignature(ctx, hint.Symbol.Name), program.SignatureAt(hint.Symbol.At))
		}
		label := []rune(source.Printable(declaration(program.Language, hint.Symbol.Name, signature)))
		if len(label) > longestHint {
			label = append(label[:longestHint], '…')
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		} else if signature != "" {
			hints = append(hints, inlayHint{q.ruler(program.Sources.File(hint.At)).position(hint.At), string(label), typeHint, true})
		}
	}
	return hints, nil
}
