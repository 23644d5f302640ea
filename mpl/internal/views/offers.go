package views

import (
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// Offers returns the names that could fill a gap. Where the types around it are known, members must fit them.
func (v *Viewer) Offers(gap scope.Gap, cursor source.Pos, around map[source.Pos]types.ID) (offers []lexicon.Offer) {
	index, printer, store := v.Index(), &types.Printer{Store: v.Typing.Store, Limit: longestType}, v.Typing.Store
	isKnown := func(t types.ID) bool { return t != types.Invalid && store.Kind(t) != types.Variable }
	belongs := func(m *syntax.Member, t types.ID) bool {
		return isKnown(t) && store.Former(v.Typing.Selves[m.Of.ID]) == store.Former(t)
	}
	members := map[source.Span]*syntax.Member{}
	for _, m := range gap.Members {
		members[m.Name.At] = m
	}
	wanted := around[cursor]
	for _, at := range gap.Visible {
		name, ok := index.At(at.Start)
		if !ok {
			continue
		}
		offer := lexicon.Offer{Name: name.Symbol.Name, Kind: name.Symbol.Kind, Rank: lexicon.Global, Detail: name.Symbol.Type}
		if t := around[at.Start]; t != types.Invalid {
			offer.Detail = constant(printer.Print(t))
		}
		m := members[at]
		switch {
		case m == nil && !name.Symbol.IsGlobal:
			offer.Rank = lexicon.Local
		case m == nil:
		case belongs(m, wanted) && m.Kind() != syntax.Codata:
			offer.Rank = lexicon.Expected
		case gap.IsPattern && m.Kind() == syntax.Codata, isKnown(wanted) && (gap.IsPattern || m.Kind().IsConcurrent()):
			continue
		case m.Kind().IsConcurrent():
			if sent := sendings(offer, m, gap.Channels, func(c *syntax.Channel) bool { return belongs(m, around[c.At.Start]) }); sent != nil {
				offers = append(offers, sent...)
				continue
			}
		}
		offers = append(offers, offer)
	}
	return offers
}

// sendings offers a handle once for each channel that can send it next.
func sendings(offer lexicon.Offer, handle *syntax.Member, channels []*syntax.Channel, hasProtocol func(*syntax.Channel) bool) (offers []lexicon.Offer) {
	for _, channel := range channels {
		if hasProtocol(channel) && (handle.Kind() == syntax.Protocol) == (channel.Polarity == syntax.Output) {
			offer.Rank, offer.Sequel = lexicon.Expected, " on "+channel.Name.Text
			offers = append(offers, offer)
		}
	}
	return offers
}

func constant(text string) func() string { return func() string { return text } }
