package syntax

import "example.com/grips/internal/source"

// A Node is any part of the tree.
type Node interface{ Span() source.Span }

// Extent is embedded in nodes to give them their place.
type Extent struct{ At source.Span }

// Span returns the source of the node.
func (e *Extent) Span() source.Span { return e.At }

// A File is one parsed file.
type File struct {
	Source     *source.File
	Includes   []*Include
	Statements []*Statement
	Qualifiers []Ident // the M of each `M.f`
	Operators  []*Name // those that it defines, at any depth
	Lost       []*Name // what the statements with syntax errors seem to define
}

// An Include names another file.
type Include struct {
	Extent
	Path                 string // as written, or the module's name with ".mpl"
	Module               Ident
	Functions, Processes []Ident
}

// A Statement is one `defn`, or a lone item. Its items all see each other.
type Statement struct {
	Extent
	Groups      []*Group
	Definitions []*Definition
	Where       []*Statement
	IsBinding   bool // it is `name = e` in a `let` that only the 2017 rules allow
}

// A DefinitionKind says what a definition makes.
type DefinitionKind uint8

// The kinds of definition.
const (
	Function DefinitionKind = iota
	Operator
	Process
	Loop // the process that a `drive` names; it has no clauses
)

// A DefinitionID numbers the definitions of a program densely, so that a later pass can keep its results in a slice.
type DefinitionID int32

// A DeclarationID does the same for declarations.
type DeclarationID int32

// A MemberID does the same for members.
type MemberID int32

// A VariableID does the same for variables.
type VariableID int32

// A ChannelID does the same for the ends of channels.
type ChannelID int32

// A Definition is a function or a process.
type Definition struct {
	Extent
	Name      Ident
	Kind      DefinitionKind
	Curried   bool // it is written as equations, whose patterns are taken one at a time
	IsValue   bool // it is written `name = e`, and so is computed at most once
	Signature *Signature
	Clauses   []*Clause
	Processes []*ProcessClause

	// Broken is set on a top-level definition, by any pass before typing, when it or anything in it has an error.
	// No later pass looks inside it.
	Broken bool

	// Set by package scope.
	ID    DefinitionID
	Owner *Definition // the top-level definition that it is in, or itself
}

// IsProcess reports whether the definition is in the name space of processes.
func (d *Definition) IsProcess() bool { return d.Kind >= Process }

// TakesArguments reports whether d is a function with parameters.
func (d *Definition) TakesArguments() bool {
	return len(d.Clauses) > 0 && len(d.Clauses[0].Patterns) > 0
}

// A Signature is the declared type of a definition.
type Signature struct {
	Type *Type // an ArrowType or a ProcessType

	// Set by package scope.
	Variables []*Name
	Broken    bool
}

// A Clause is patterns with a result.
type Clause struct {
	Extent
	Patterns []Pattern
	Body     Expr
}

// A GroupKind is the keyword of a type declaration.
type GroupKind uint8

// The kinds of group.
const (
	Data GroupKind = iota
	Codata
	Protocol
	Coprotocol
)

func (k GroupKind) String() string { return [...]string{"data", "codata", "protocol", "coprotocol"}[k] }

// Member returns the word for a member of such a type.
func (k GroupKind) Member() string {
	return [...]string{"constructor", "destructor", "handle", "handle"}[k]
}

// IsConcurrent reports whether such types are those of channels.
func (k GroupKind) IsConcurrent() bool { return k >= Protocol }

// A Group is type declarations joined by `and`.
type Group struct {
	Extent
	Kind         GroupKind
	Declarations []*Declaration
	Broken       bool // an error leaves the types of its members unknown

	// Set by package scope.
	Owner *Definition // the top-level definition that it is in, if it is local
}

// A Declaration is one named type.
type Declaration struct {
	Extent
	Name       Ident
	Parameters []Ident
	Sequential int // how many of the parameters stand before the bar
	State      Ident
	Members    []*Member
	Group      *Group
	Position   int // in the group

	// Set by package scope.
	ID DeclarationID
}

// VisibleMembers leaves out a member that an earlier one of its name hides, since nothing can mention it.
func (d *Declaration) VisibleMembers() (members []*Member) {
	seen := make(map[*Name]bool, len(d.Members))
	for _, m := range d.Members {
		if !seen[m.Name.Name] {
			seen[m.Name.Name], members = true, append(members, m)
		}
	}
	return members
}

// Reachable returns d and the declarations of its group that its members lead to through state variables.
// The group must be resolved and not Broken.
func (d *Declaration) Reachable() []*Declaration {
	reached := []*Declaration{d}
	if len(d.Group.Declarations) == 1 {
		return reached
	}
	seen := map[*Declaration]bool{d: true}
	for i := 0; i < len(reached); i++ {
		Walk(reached[i], func(node Node) bool {
			if t, ok := node.(*Type); ok {
				if next := d.StateOf(t); next != nil && !seen[next] {
					seen[next], reached = true, append(reached, next)
				}
			}
			return true
		})
	}
	return reached
}

// StateOf returns the declaration whose state variable t is, or nil. t is written in a member of d's group.
func (d *Declaration) StateOf(t *Type) *Declaration {
	if !t.IsVariable() || t.Variable < len(d.Parameters) {
		return nil
	}
	return d.Group.Declarations[t.Variable-len(d.Parameters)]
}

// A Member is a constructor, destructor or handle.
type Member struct {
	Extent
	Name     Ident
	Of       *Declaration
	Position int     // in the declaration
	State    *Type   // what stands where the state variable must
	Args     []*Type // without a destructor's subject; for a handle, its other side
	Result   *Type   // of a destructor

	// Set by package scope.
	ID MemberID
}

// Kind returns the kind of type that m belongs to.
func (m *Member) Kind() GroupKind { return m.Of.Group.Kind }

// A TypeKind is the outermost form of a written type.
type TypeKind uint8

// The forms of type.
const (
	NamedType   TypeKind = iota
	TupleType            // with no Args, unit
	ListType             // one argument
	TensorType           // two arguments
	ParType              // two arguments
	StoreType            // one argument, a ProcessType
	ArrowType            // the parameters, then the result
	ProcessType          // values, inputs, outputs
)

// Brackets says how a named type's arguments are written.
type Brackets uint8

// The ways to write arguments.
const (
	NoBrackets Brackets = iota
	PlainBrackets
	BarredBrackets
)

// A Type is a type as written.
type Type struct {
	Extent
	Kind           TypeKind
	Brackets       Brackets
	Name           Ident
	Args           []*Type
	Values, Inputs int // how many Args stand before the bar, and between it and `=>`

	// Set by package scope: a named type is built in, declared or else a variable.
	Builtin     BuiltinType
	Declaration *Declaration
	Variable    int // in the signature's Variables, or in the group's parameters followed by its state variables
}

// IsVariable reports whether a resolved type is a type variable.
func (t *Type) IsVariable() bool {
	return t.Kind == NamedType && t.Builtin == NotBuiltin && t.Declaration == nil
}

// A BuiltinType is a type name that needs no declaration.
type BuiltinType uint8

// The built-in type names.
const (
	NotBuiltin BuiltinType = iota
	IntType
	CharType
	DoubleType
	BoolType
	GetType
	PutType
	NegType
	TopBotType
)

// BuiltinNamed returns the built-in type that has the given name, if any.
func BuiltinNamed(name *Name) BuiltinType { return builtinTypes[name.Text] }

var builtinTypes = map[string]BuiltinType{
	"Int": IntType, "Char": CharType, "Double": DoubleType, "Bool": BoolType,
	"Get": GetType, "Put": PutType, "Neg": NegType, "TopBot": TopBotType,
}

// A Space is one of the name spaces in which statements define names.
type Space uint8

// The name spaces. Channels have the sixth, and no statement defines one.
const (
	TypeSpace Space = iota
	MemberSpace
	HandleSpace
	FunctionSpace
	ProcessSpace
)

// Names calls visit for each name that the statement defines. Those of its `where` are private to it.
func (s *Statement) Names(visit func(Space, Ident)) {
	for _, g := range s.Groups {
		space := MemberSpace
		if g.Kind.IsConcurrent() {
			space = HandleSpace
		}
		for _, d := range g.Declarations {
			if d.Name.Name != nil {
				visit(TypeSpace, d.Name)
			}
			for _, m := range d.Members {
				visit(space, m.Name)
			}
		}
	}
	for _, d := range s.Definitions {
		if d.IsProcess() {
			visit(ProcessSpace, d.Name)
		} else {
			visit(FunctionSpace, d.Name)
		}
	}
}
