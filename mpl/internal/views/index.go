package views

import (
	"cmp"
	"slices"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

var (
	typeKinds   = [...]lexicon.Kind{lexicon.Data, lexicon.Codata, lexicon.Protocol, lexicon.Coprotocol}
	memberKinds = [...]lexicon.Kind{lexicon.Constructor, lexicon.Destructor, lexicon.Handle, lexicon.Handle}
)

// A mention is a use, with where its target's name is defined.
type mention struct {
	at, target source.Span
	typeHere   string
}

type indexer struct {
	*Viewer
	index    lexicon.Index
	symbols  map[source.Pos]*lexicon.Symbol
	mentions []mention
	twins    map[*syntax.Channel]*syntax.Channel // from the later end of a plug's channel to the earlier

	parent  *lexicon.Symbol
	owner   *syntax.Definition
	printer *types.Printer
}

// Index returns every name with its uses.
func (v *Viewer) Index() *lexicon.Index {
	x := &indexer{Viewer: v, symbols: map[source.Pos]*lexicon.Symbol{}, twins: map[*syntax.Channel]*syntax.Channel{}}
	for _, module := range v.Loaded.Modules {
		for _, s := range module.Statements {
			syntax.Walk(s, x.visit)
		}
		for _, include := range module.Includes {
			x.imports(module.Included[include.Module.Name], include.Functions, false)
			x.imports(module.Included[include.Module.Name], include.Processes, true)
		}
	}
	for _, m := range x.mentions {
		if symbol := x.symbols[m.target.Start]; symbol != nil {
			x.index.Occurrences = append(x.index.Occurrences, lexicon.Occurrence{At: m.at, Symbol: symbol, TypeHere: m.typeHere})
		}
	}
	slices.SortFunc(x.index.Symbols, func(a, b *lexicon.Symbol) int { return cmp.Compare(a.At.Start, b.At.Start) })
	slices.SortStableFunc(x.index.Occurrences, func(a, b lexicon.Occurrence) int { return cmp.Compare(a.At.Start, b.At.Start) })
	x.index.Occurrences = slices.CompactFunc(x.index.Occurrences, func(a, b lexicon.Occurrence) bool { return a.At == b.At })
	return &x.index
}

// imports notes the names that an `include` lists. Each means the last definition that has it.
func (x *indexer) imports(from *modules.Module, names []syntax.Ident, areProcesses bool) {
	if from == nil || len(names) == 0 {
		return
	}
	exported := map[*syntax.Name]source.Span{}
	for _, s := range from.Statements {
		for _, d := range s.Definitions {
			if d.IsProcess() == areProcesses {
				exported[d.Name.Name] = d.Name.At
			}
		}
	}
	for _, name := range names {
		x.mention(name.At, exported[name.Name])
	}
}

func (x *indexer) define(name syntax.Ident, kind lexicon.Kind, extent source.Span, text string) *lexicon.Symbol {
	if x.symbols[name.At.Start] == nil {
		isOutlined := kind != lexicon.Variable && kind != lexicon.Channel
		x.symbols[name.At.Start] = &lexicon.Symbol{
			Name: name.Text, Kind: kind, At: name.At, Extent: extent, Parent: x.parent,
			IsGlobal: isOutlined && x.parent == nil, IsOutlined: isOutlined, Type: func() string { return text },
		}
		x.index.Symbols = append(x.index.Symbols, x.symbols[name.At.Start])
		x.mention(name.At, name.At)
	}
	return x.symbols[name.At.Start]
}

func (x *indexer) mention(at, target source.Span) {
	x.mentions = append(x.mentions, mention{at: at, target: target})
}

// within visits the parts of a node as the children of its symbol.
func (x *indexer) within(node syntax.Node, symbol *lexicon.Symbol) {
	outer := x.parent
	x.parent = symbol
	syntax.Walk(node, func(inner syntax.Node) bool { return inner == node || x.visit(inner) })
	x.parent = outer
}

func (x *indexer) typeOf(name source.Span) string { return x.printer.Print(x.typeAt(name, x.owner)) }

func (x *indexer) visit(node syntax.Node) bool {
	switch n := node.(type) {
	case *syntax.Declaration:
		if n.Name.Name != nil {
			x.within(n, x.define(n.Name, typeKinds[n.Group.Kind], n.At, x.declarationType(n)))
		}
		return false
	case *syntax.Member:
		x.define(n.Name, memberKinds[n.Kind()], n.At, x.memberType(n))
	case *syntax.Definition:
		kind := lexicon.Function
		if n.IsProcess() {
			kind = lexicon.Process
		}
		if n.Owner == n {
			x.owner, x.printer = n, x.printerFor(n)
		}
		x.within(n, x.define(n.Name, kind, n.At, x.definitionType(n, x.typeAt(n.Name.At, x.owner), x.printer)))
		return false
	case *syntax.Variable:
		x.define(syntax.Ident{Name: n.Name, At: n.At}, lexicon.Variable, n.At, x.typeOf(n.At))
	case *syntax.Plug:
		for _, wire := range n.Wires {
			if a, b := wire.Ends[0], wire.Ends[1]; a != nil && b != nil && a.ID < b.ID {
				x.twins[b] = a
			} else if a != nil && b != nil {
				x.twins[a] = b
			}
		}
	case *syntax.Port:
		x.port(n)
	default:
		x.use(node)
	}
	return true
}

func (x *indexer) port(port *syntax.Port) {
	switch channel := cmp.Or(x.twins[port.Channel], port.Channel); {
	case channel == nil:
	case channel.At == port.At:
		x.define(syntax.Ident{Name: port.Name, At: port.At}, lexicon.Channel, port.At, x.typeOf(port.At))
	default:
		x.mentions = append(x.mentions, mention{port.At, channel.At, x.typeOf(port.At)})
	}
}

func (x *indexer) use(node syntax.Node) {
	switch n := node.(type) {
	case *syntax.Use:
		if n.Variable != nil {
			x.mention(n.At, n.Variable.At)
		} else if n.Definition != nil {
			x.mention(n.At, n.Definition.Name.At)
		}
	case *syntax.OperatorUse:
		if n.Definition != nil {
			x.mention(n.At, n.Definition.Name.At)
		}
	case *syntax.MemberUse:
		if n.Member != nil {
			x.mention(n.At, n.Member.Name.At)
		}
	case *syntax.Type:
		if n.Declaration != nil {
			x.mention(n.Name.At, n.Declaration.Name.At)
		}
	}
}

func (x *indexer) declarationType(d *syntax.Declaration) string {
	if d.Group.Broken {
		return ""
	}
	return x.memberPrinter(d).Print(x.Typing.Selves[d.ID])
}

func (x *indexer) memberType(m *syntax.Member) string {
	if m.Of.Group.Broken {
		return ""
	}
	printer, declared := x.memberPrinter(m.Of), x.Typing.Members[m.ID]
	switch m.Kind() {
	case syntax.Protocol:
		return printer.Print(declared.Closed[0]) + " => " + x.declarationType(m.Of)
	case syntax.Coprotocol:
		return x.declarationType(m.Of) + " => " + printer.Print(declared.Closed[0])
	}
	return printer.Print(declared.Type)
}
