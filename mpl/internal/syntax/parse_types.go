package syntax

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

var groupKinds = map[tokenKind]GroupKind{tokData: Data, tokCodata: Codata, tokProtocol: Protocol, tokCoprotocol: Coprotocol}

// group = ( "data" | "codata" | "protocol" | "coprotocol" ) declaration { "and" declaration }
func (p *parser) group() *Group {
	start, flaws, g := p.tok.at, p.flaws, &Group{Kind: groupKinds[p.tok.kind]}
	p.advance()
	for p.declaration(g); p.accept(tokAnd); {
		p.declaration(g)
	}
	g.Extent, g.Broken = p.from(start), p.flaws > flaws
	return g
}

// declaration = type ( "->" | "=>" ) type "=" block0(members)
func (p *parser) declaration(g *Group) {
	start, d := p.tok.at, &Declaration{Group: g, Position: len(g.Declarations)}
	head := p.flatType()
	arrow := tokArrow
	if g.Kind.IsConcurrent() {
		arrow = tokFatArrow
	}
	if !p.accept(arrow) {
		p.unexpectedIn(form(fmt.Sprintf("the head is `%s %s =`, where `S` stands for the type in its members", g.Kind, headForms[g.Kind])), "`"+tokenText[arrow]+"`")
	}
	state := p.flatType()
	if g.Kind == Codata || g.Kind == Coprotocol {
		head, state = state, head
	}
	p.head(d, head, state)
	p.expect(tokEquals)
	p.block0(func() { p.members(d) })
	d.Extent = p.from(start)
	g.Declarations = append(g.Declarations, d)
}

func isPlainName(t *Type) bool { return t.Kind == NamedType && t.Brackets == NoBrackets }

var headForms = [...]string{
	Data: "Name(A, B) -> S", Codata: "S -> Name(A, B)", Protocol: "Name(A | P) => S", Coprotocol: "S => Name(A | P)",
}

// head fills in the name, parameters and state variable. Those that it has to refuse stay nil.
func (p *parser) head(d *Declaration, head, state *Type) {
	kind := d.Group.Kind
	var wrong *Type
	d.Name, d.State, d.Sequential = head.Name, state.Name, head.Values
	if !isPlainName(state) {
		wrong = state
	}
	for _, parameter := range head.Args {
		if !isPlainName(parameter) {
			wrong = parameter
		}
		d.Parameters = append(d.Parameters, parameter.Name)
	}
	if head.Kind != NamedType || head.Brackets != NoBrackets && (head.Brackets == BarredBrackets) != kind.IsConcurrent() {
		wrong = head
	}
	if wrong != nil {
		p.flaw(mplinfo.Shape, wrong.At, "the head of a %s declaration has the form `%s`, with plain names throughout", kind, headForms[kind])
	} else if !kind.IsConcurrent() && BuiltinNamed(head.Name.Name) != NotBuiltin {
		p.flaw(mplinfo.ReservedName, head.Name.At, "`%s` is a built-in type and cannot be declared", head.Name.Text)
	}
}

// members = some(UPPER) "::" ( sig | type "=>" type )
func (p *parser) members(d *Declaration) {
	start, kind := p.tok.at, d.Group.Kind
	var names []Ident
	p.some(func() { names = append(names, p.ident(tokUpper, "the name of a "+kind.Member())) })
	p.requireArrow(d, start)
	p.need(tokHasType, memberForms[kind])
	shape := p.memberType(kind)
	shape.Extent, shape.Of = p.from(start), d
	if shape.State == nil {
		p.flaw(mplinfo.Shape, shape.At, "a destructor needs at least one argument: the state variable, which comes last")
	} else if !isPlainName(shape.State) {
		p.flaw(mplinfo.Shape, shape.State.At, "this place in a %s's type is for the state variable alone", kind.Member())
		p.diagnostics[len(p.diagnostics)-1].Hint = string(memberForms[kind])
	}
	for _, name := range names {
		if !kind.IsConcurrent() && isBoolean(name.Name) {
			p.flaw(mplinfo.ReservedName, name.At, "`%s` is built in and cannot be declared", name.Text)
		}
		member := shape
		member.Name, member.Position = name, len(d.Members)
		d.Members = append(d.Members, &member)
	}
}

// requireArrow refuses a member whose type ends before its arrow, and spells it out whole. The next token is its `::`.
func (p *parser) requireArrow(d *Declaration, start source.Span) {
	kind, state, end, hasComma := d.Group.Kind, "S", p.last, false
	if p.tok.kind != tokHasType && !p.tok.kind.endsItem() {
		return
	}
	for n := 0; !p.peek(n).kind.endsItem(); n++ {
		t := p.peek(n)
		if t.kind == tokArrow || t.kind == tokFatArrow || t.kind == tokIllegal || t.kind.opensBlock() {
			return
		}
		end, hasComma = t.at, hasComma || t.kind == tokComma
	}
	written := start.To(end)
	names, given, _ := strings.Cut(strings.Join(strings.Fields(p.textOf(written)), " "), "::")
	if given = strings.TrimSpace(given); p.firstClass && !kind.IsConcurrent() && given != "" && !hasComma {
		return // There `K :: S` is a type.
	}
	if d.State.Name != nil {
		state = d.State.Text
	}
	if given == state && kind == Data {
		given = ""
	}
	lacks, whole := "`-> "+state+"`", strings.TrimSpace(given+" -> "+state)
	switch kind {
	case Codata:
		lacks, whole = "`"+state+" ->`", state+" -> "+cmp.Or(given, "()")
	case Protocol:
		lacks, whole = "`=> "+state+"`", cmp.Or(given, "TopBot")+" => "+state
	case Coprotocol:
		lacks, whole = "`"+state+" =>`", state+" => "+cmp.Or(given, "TopBot")
	}
	whole = strings.TrimSpace(names) + " :: " + whole
	fault := diag.Errorf(diag.Syntax, written, "the type of this %s lacks its %s", kind.Member(), lacks)
	if len(whole) <= longestMend {
		fault.Hint, fault.Mends = "write `"+whole+"`", []diag.Mend{{Title: "Add " + lacks, At: written, Text: whole}}
	}
	p.abandon(fault)
}

// longestMend is the most bytes of source that a hint spells out.
const longestMend = 100

func (p *parser) memberType(kind GroupKind) Member {
	if kind.IsConcurrent() {
		other := p.fullType()
		p.need(tokFatArrow, memberForms[kind])
		state := p.fullType()
		if kind == Coprotocol {
			other, state = state, other
		}
		return Member{State: state, Args: []*Type{other}}
	}
	parts := p.arrowType(false).Args
	args, result := parts[:len(parts)-1], parts[len(parts)-1]
	if kind == Data {
		return Member{State: result, Args: args}
	}
	if p.firstClass && len(args) == 1 && args[0].Kind == TupleType {
		args = args[0].Args
	}
	if len(args) == 0 {
		return Member{Result: result}
	}
	return Member{State: args[len(args)-1], Args: args[:len(args)-1], Result: result}
}

// pushTypes parses many(type) and returns how many there were.
func (p *parser) pushTypes() int {
	mark := p.types.mark()
	p.many(func() { p.types.push(p.fullType()) })
	return p.types.mark() - mark
}

// sig = many(flat) "->" type, or in the first-class dialect also flat
func (p *parser) arrowType(binary bool) *Type {
	start, mark := p.tok.at, p.types.mark()
	if binary && !p.firstClass {
		p.types.push(p.flatType())
		p.expect(tokComma)
		p.types.push(p.flatType())
	} else {
		p.many(func() { p.types.push(p.flatType()) })
	}
	if !p.firstClass || p.types.mark() != mark+1 || p.tok.kind == tokArrow {
		p.need(tokArrow, arrowForm)
		p.types.push(p.fullType())
		p.lastType = p.last.End
	}
	return &Type{Extent: p.from(start), Kind: ArrowType, Args: p.types.collect(mark)}
}

// proctype = many(type) "|" many(type) "=>" many(type)
func (p *parser) processType() *Type {
	start, mark, t := p.tok.at, p.types.mark(), &Type{Kind: ProcessType}
	t.Values = p.pushTypes()
	p.need(tokBar, signatureForm)
	t.Inputs = p.pushTypes()
	p.need(tokFatArrow, signatureForm)
	p.pushTypes()
	t.Extent, t.Args = p.from(start), p.types.collect(mark)
	return t
}

// type = flat, or in the first-class dialect flat [ "->" type ]
func (p *parser) fullType() *Type {
	start := p.tok.at
	p.descend()
	t := p.flatType()
	if p.firstClass && p.accept(tokArrow) {
		result := p.fullType()
		t = &Type{Extent: p.from(start), Kind: ArrowType, Args: []*Type{t, result}}
	}
	p.depth--
	return t
}

// flat = tensor [ "(+)" tensor ]
func (p *parser) flatType() *Type { return p.pairType(tokPar, ParType, (*parser).tensorType) }

// tensor = tatom [ "(*)" tatom ]
func (p *parser) tensorType() *Type { return p.pairType(tokTensor, TensorType, (*parser).typeAtom) }

func (p *parser) pairType(operator tokenKind, kind TypeKind, operand func(*parser) *Type) *Type {
	start := p.tok.at
	left := operand(p)
	if !p.accept(operator) {
		return left
	}
	right := operand(p)
	return &Type{Extent: p.from(start), Kind: kind, Args: []*Type{left, right}}
}

// tatom = UPPER [ "(" many(type) [ "|" many(type) ] ")" ] | "(" [ some(type) ] ")" | "[" type "]" | "Store" "(" proctype ")"
func (p *parser) typeAtom() *Type {
	start, mark, t := p.tok.at, p.types.mark(), p.typeNodes.New(Type{})
	switch {
	case p.accept(tokOpenParen):
		if t.Kind = TupleType; p.tok.kind != tokCloseParen {
			p.some(func() { p.types.push(p.fullType()) })
		}
		p.expect(tokCloseParen)
		if p.types.mark() == mark+1 {
			return p.types.collect(mark)[0]
		}
	case p.accept(tokOpenBracket):
		t.Kind = ListType
		p.types.push(p.fullType())
		p.expect(tokCloseBracket)
	case p.accept(tokStoreType):
		t.Kind = StoreType
		p.expect(tokOpenParen)
		p.types.push(p.processType())
		p.expect(tokCloseParen)
	default:
		t.Name = p.ident(tokUpper, "a type")
		if p.accept(tokOpenParen) {
			t.Brackets, t.Values = PlainBrackets, p.pushTypes()
			if p.accept(tokBar) {
				t.Brackets = BarredBrackets
				p.pushTypes()
			}
			p.expect(tokCloseParen)
		}
	}
	t.Extent, t.Args = p.from(start), p.types.collect(mark)
	if t.Brackets == PlainBrackets && t.Name.Text == "Neg" && len(t.Args) != 1 {
		p.flaw(mplinfo.Shape, t.At, "`Neg` takes exactly one type")
	}
	return t
}
