package assist

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// A Completion is what may be written in the place of a half-typed word.
type Completion struct {
	Word   source.Span     // from the word's start to the cursor
	Offers []lexicon.Offer // the likeliest first
}

var keywords = map[inspect.Language][]string{
	inspect.Grips: strings.Fields("bind else end if in let letrec return skip then"),
	inspect.MPL: strings.Fields(`and as case close codata coprotocol data defn do else fold fork fun get halt hcase hput if in include
		into let neg of on plug proc protocol put race split store switch then unfold use where with`),
}

// Complete returns what fits at the cursor, and matches what is typed of the word. It has nothing in a comment or a string.
func Complete(ctx context.Context, d inspect.Draft, cursor source.Pos) (Completion, error) {
	p, word := pageOf(d, d.Sources.File(cursor)), source.Span{Start: cursor, End: cursor}
	if t, ok := p.tokenBefore(cursor); ok && (isName(t) || t.Class == lexicon.KeywordToken) {
		word = t.At
		word.Start += source.Pos(strings.LastIndexByte(p.text(t), '.') + 1) // The module of `M.f` stays.
	} else if ok && t.Class != lexicon.OperatorToken && t.Class != lexicon.PunctuationToken {
		return Completion{}, nil
	}
	b, find := newBlank(p, word), blank.offersOfGrips
	if d.Language == inspect.MPL {
		find = blank.offersOfMPL
	}
	offers, err := find(b, ctx)
	typed := source.Span{Start: word.Start, End: max(word.Start, cursor)}
	return Completion{typed, b.sifted(offers, d.Sources.Text(typed))}, err
}

// sifted keeps the first offer of each text.
func (b blank) sifted(offers []lexicon.Offer, typed string) []lexicon.Offer {
	seen := map[string]bool{}
	offers = slices.DeleteFunc(offers, func(o lexicon.Offer) bool {
		isRepeated := seen[o.Name+o.Sequel]
		seen[o.Name+o.Sequel] = true
		return isRepeated || b.isBlank(o.Name) || LikenessOf(o.Name, typed) == Unlike
	})
	slices.SortStableFunc(offers, func(x, y lexicon.Offer) int {
		isFar := func(o lexicon.Offer) Likeness { return max(LikenessOf(o.Name, typed), AtStart) }
		return cmp.Or(cmp.Compare(isFar(x), isFar(y)), cmp.Compare(x.Rank, y.Rank), strings.Compare(x.Name, y.Name))
	})
	return offers
}

func (b blank) keywords() (offers []lexicon.Offer) {
	for _, word := range keywords[b.Language] {
		offers = append(offers, lexicon.Offer{Name: word, Kind: lexicon.Keyword, Rank: lexicon.Reserved})
	}
	return offers
}

// offersOfMPL tries both spellings, since the grammar takes only a constructor at some places and only a name at others.
func (b blank) offersOfMPL(context.Context) (all []lexicon.Offer, _ error) {
	for _, name := range []string{b.upper, b.lower} {
		tried, err := b.filled(name).tryOn(b.Draft)
		if err != nil {
			return nil, err
		}
		offers, _ := tried.Offers(b.word.Start, b.isBlank)
		if all = append(all, offers...); isSettledByType(all) {
			return all, nil
		}
	}
	if len(all) == 0 && b.word.Start < b.word.End && !b.parses(b.Sources.Text(b.paragraph(b.word.Start))) {
		all = b.globals()
	}
	return append(all, b.keywords()...), nil
}

// isSettledByType reports whether the offers are the constructors or handles of the type that is wanted.
func isSettledByType(offers []lexicon.Offer) bool {
	return slices.ContainsFunc(offers, func(o lexicon.Offer) bool { return o.Rank == lexicon.Expected }) &&
		!slices.ContainsFunc(offers, func(o lexicon.Offer) bool { return o.Kind != lexicon.Constructor && o.Kind != lexicon.Handle })
}

// globals serve in a statement that is too broken to have a scope.
func (b blank) globals() (offers []lexicon.Offer) {
	for _, symbol := range b.Names().Symbols {
		if symbol.IsGlobal || symbol.IsOutlined && symbol.Kind != lexicon.Function && symbol.Kind != lexicon.Process && symbol.Kind != lexicon.Value {
			offers = append(offers, lexicon.Offer{Name: symbol.Name, Kind: symbol.Kind, Rank: lexicon.Global, Detail: symbol.Type})
		}
	}
	return offers
}
