package assist

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// offersOfGrips learns from the blank name whether a pattern or an expression stands here.
func (b blank) offersOfGrips(ctx context.Context) ([]lexicon.Offer, error) {
	named, err := b.filled(b.lower).tryOn(b.Draft)
	if err != nil {
		return nil, err
	}
	if visible, isUse := named.Offers(b.word.Start, b.isBlank); isUse {
		return b.expressions(ctx, visible)
	}
	binder, isBinder := named.Names().At(b.word.Start)
	switch {
	case !isBinder:
		return slices.Concat(b.globals(), b.keywords()), nil
	case binder.Symbol.Kind == lexicon.Variable || binder.Symbol.Kind == lexicon.Parameter:
		return b.patterns(ctx, named, binder.At)
	}
	return b.keywords(), nil
}

// patterns are those of the values that reach the blank, so earlier rows have taken theirs. If none does, any may.
func (b blank) patterns(ctx context.Context, named inspect.Draft, binder source.Span) ([]lexicon.Offer, error) {
	// The checker keeps no set for a name that nothing uses.
	p := pageOf(named, named.Sources.File(binder.Start))
	rest := p.code(source.Span{Start: binder.End, End: p.paragraph(binder.Start).End})
	arrow := slices.IndexFunc(rest, func(t lexicon.Token) bool { return p.text(t) == "->" || p.text(t) == "=" })
	if arrow < 0 {
		return b.constructors(), nil
	}
	used, err := edits{insertion(rest[arrow].At.End, " "+b.lower+" | _ -> ")}.tryOn(named)
	if err != nil {
		return nil, err
	}
	_, reach, err := analysed(ctx, used)
	if reach != nil {
		if offers := expected(reach.Patterns(binder)); len(offers) > 0 {
			return offers, nil
		}
	}
	return b.constructors(), err
}

// expressions puts a new constructor in the blank's place. The matches that it reaches say what is taken here.
func (b blank) expressions(ctx context.Context, visible []lexicon.Offer) ([]lexicon.Offer, error) {
	built, err := b.filled(b.upper).tryOn(b.Draft)
	if err != nil {
		return nil, err
	}
	program, reach, err := analysed(ctx, built)
	if err != nil {
		return nil, err
	}
	for i, offer := range visible {
		visible[i].Detail = func() string { return program.SignatureAt(offer.At) }
	}
	var constructors []lexicon.Offer
	if reach != nil {
		constructors = expected(reach.TakenWith(b.upper))
	}
	if len(constructors) == 0 {
		constructors = b.constructors()
	}
	return slices.Concat(constructors, visible, b.keywords()), nil
}

// analysed has no Reach if nothing of the program loads, or if it is past a limit.
func analysed(ctx context.Context, d inspect.Draft) (*inspect.Program, checked.Reach, error) {
	program, err := d.Finish(ctx)
	if err != nil {
		return d.Program, nil, ctx.Err()
	}
	flow := cmp.Or(program.Flow, program.Remains)
	if flow == nil {
		return program, nil, nil
	}
	reach, err := flow.Reach(ctx)
	if err != nil {
		return program, nil, ctx.Err()
	}
	return program, reach, nil
}

// expected offers the constructor of each pattern. The pattern shows its fields.
func expected(patterns []string) (offers []lexicon.Offer) {
	for _, pattern := range patterns {
		name, _, _ := strings.Cut(pattern, " ")
		if first, _ := utf8.DecodeRuneInString(name); unicode.IsUpper(first) {
			offers = append(offers, lexicon.Offer{Name: name, Kind: lexicon.Constructor, Rank: lexicon.Expected, Detail: func() string { return pattern }})
		}
	}
	return offers
}

// constructors returns all that are written, but for the half-typed word itself.
func (b blank) constructors() (offers []lexicon.Offer) {
	for _, file := range slices.Backward(b.Sources.Files()) {
		for _, t := range b.Tokens(file) {
			offer := lexicon.Offer{Name: b.Sources.Text(t.At), Kind: lexicon.Constructor, Rank: lexicon.Global}
			if file.Builtin {
				offer.Rank = lexicon.Builtin
			}
			if t.Class == lexicon.ConstructorToken && t.At != b.word {
				offers = append(offers, offer)
			}
		}
	}
	return offers
}
