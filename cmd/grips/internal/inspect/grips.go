package inspect

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"example.com/grips/automata"
	"example.com/grips/check"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

// OfGrips returns the views of a checked program.
func OfGrips(result *check.Result) *Program { return gripsProgram{opaque.Open(result)}.views() }

// OfUncheckedGrips returns the views that need only what grips.Load has read: tokens, and names without types.
func OfUncheckedGrips(loaded diag.Report, language *core.Language) *Program {
	return gripsProgram{&checked.Program{Report: loaded, Language: language}}.views()
}

type gripsProgram struct{ *checked.Program }

func (g gripsProgram) views() *Program {
	info := g.Language.Describe(g.Report.Sources)
	names := sync.OnceValue(func() *Names { return g.names(info.Index()) })
	definitions := g.definitions
	if g.Flow == nil {
		definitions = func(yield func(Definition) bool) {
			for _, symbol := range names().Symbols {
				if symbol.IsGlobal && !yield(Definition{Symbol: symbol}) {
					return
				}
			}
		}
	}
	return &Program{
		Language: Grips, Report: g.Report, Flow: g.Flow, Remains: g.Remains,
		Tokens: info.Tokens, Names: names, Definitions: definitions, Forms: info.Forms, SignatureAt: signaturesIn(cmp.Or(g.Flow, g.Remains)),
		Offers: func(cursor source.Pos, _ func(string) bool) ([]lexicon.Offer, bool) {
			return g.offers(info.Visible(cursor))
		},
	}
}

func (g gripsProgram) offers(visible []*lexicon.Symbol) (offers []lexicon.Offer, ok bool) {
	for _, symbol := range visible {
		offer := lexicon.Offer{Name: symbol.Name, Kind: symbol.Kind, Rank: lexicon.Local, At: symbol.At}
		if g.Report.Sources.IsBuiltin(symbol.At) {
			offer.Rank = lexicon.Builtin
		} else if symbol.IsGlobal {
			offer.Rank = lexicon.Global
		}
		offers = append(offers, offer)
	}
	return offers, visible != nil
}

func globalsByName(flow *checked.Flow) map[source.Span]*core.Global {
	globals := map[source.Span]*core.Global{}
	if flow != nil {
		for _, global := range flow.Automata.Core.Globals {
			globals[global.Name.At] = global
		}
	}
	return globals
}

func signaturesIn(flow *checked.Flow) func(source.Span) string {
	globals := sync.OnceValue(func() map[source.Span]*core.Global { return globalsByName(flow) })
	return func(name source.Span) string {
		global := globals()[name]
		if global == nil || !name.IsValid() {
			return ""
		}
		if _, isBroken := global.Value.(*core.Unknown); isBroken {
			return ""
		}
		return flow.Signature(global)
	}
}

func (g gripsProgram) names(index *lexicon.Index) *Names {
	globals := globalsByName(g.Flow)
	// Only the occurrences lead to the symbols of the prelude.
	for _, occurrence := range index.Occurrences {
		if s := occurrence.Symbol; s.IsGlobal && s.Type == nil && globals[s.At] != nil {
			s.Type = g.signature(globals[s.At])
		}
	}
	return newNames(index)
}

func (g gripsProgram) signature(global *core.Global) func() string {
	return sync.OnceValue(func() string { return g.Flow.Signature(global) })
}

// definitions come from core and not from the names, since the main process has an automaton and no name.
func (g gripsProgram) definitions(yield func(Definition) bool) {
	globals := g.Flow.Automata.Core.Globals
	set, protocols := opaque.Seal[automata.Set](g.Flow.Automata), map[string][]Graph{}
	for _, protocol := range set.Protocols() {
		graph := []Graph{ofAutomaton(protocol)}
		graph[0].Title, protocols[protocol.Function] = "protocol of "+protocol.Function, graph
		for _, node := range protocol.Nodes {
			if node.Kind == automata.State && protocols[node.Name] == nil {
				protocols[node.Name] = graph
			}
		}
	}
	for automaton := range set.All() {
		for globals[0].IsBuiltin {
			globals = globals[1:]
		}
		global := globals[0]
		globals = globals[1:]
		symbol := &lexicon.Symbol{Name: global.Name.Text, At: global.Name.At, Extent: global.At, IsGlobal: true, Type: g.signature(global)}
		if !symbol.At.IsValid() {
			symbol.At = global.At
		}
		if symbol.Name != "" && !yield(Definition{symbol, append(slices.Clip(protocols[symbol.Name]), ofAutomaton(automaton))}) {
			return
		}
	}
}

var automatonShapes = map[automata.NodeKind]Shape{automata.State: State, automata.Final: Final, automata.Virtual: Virtual}

func ofAutomaton(a *automata.Automaton) Graph {
	var remarks []string
	if !a.Deterministic {
		remarks = append(remarks, "Not deterministic: something other than the last message picks an edge.")
	}
	if a.Truncated {
		remarks = append(remarks, "It is too large to build in full.")
	}
	graph := Graph{Title: "automaton", Remark: strings.Join(remarks, " "), Edges: []Edge{}}
	for _, node := range a.Nodes {
		graph.Nodes = append(graph.Nodes, Node{node.Name, automatonShapes[node.Kind], node.ID == a.Start})
	}
	for _, edge := range a.Edges {
		graph.Edges = append(graph.Edges, Edge{NodeID(edge.From - 1), NodeID(edge.To - 1), edge.Caption()})
	}
	return graph
}
