package types

// A Kind is a family of type formers.
type Kind uint8

// The kinds. Those up to Stored have a single former each.
const (
	Variable Kind = iota
	Int
	Char
	Double
	Bool
	TopBot
	Rest         // in messages, what remains of a driven channel
	Elided       // in messages, a part that is not shown
	ReadyAtInput // in messages, a variable with that Demand
	ReadyAtOutput
	List
	Get
	Put
	Tensor
	Par
	Neg
	Stored

	Tuple
	Function // the parameters, then the result
	Process  // values, inputs, outputs
	Data     // declared by data or codata
	Protocol // declared by protocol or coprotocol
)

// A Former is the head of a type. Types with one former have the same number of arguments.
type Former int32

// Former returns the only former of a kind up to Stored.
func (k Kind) Former() Former { return Former(k) }

// A Shape describes a former.
type Shape struct {
	Kind           Kind
	Name           string
	Arity          int
	Values, Inputs int // how many arguments stand before the bar, and between it and `=>`
	IsCoprotocol   bool
}

// IsConcurrent reports whether the former makes types of channels.
func (s Shape) IsConcurrent() bool {
	return s.Kind == TopBot || s.Kind == Rest || s.Kind == ReadyAtInput || s.Kind == ReadyAtOutput || Get <= s.Kind && s.Kind <= Neg || s.Kind == Protocol
}

var fixedShapes = []Shape{
	{Kind: Variable}, {Kind: Int, Name: "Int"}, {Kind: Char, Name: "Char"}, {Kind: Double, Name: "Double"},
	{Kind: Bool, Name: "Bool"}, {Kind: TopBot, Name: "TopBot"}, {Kind: Rest, Name: "Rest"}, {Kind: Elided, Name: "…"},
	{Kind: ReadyAtInput}, {Kind: ReadyAtOutput},
	{Kind: List, Arity: 1}, {Kind: Get, Name: "Get", Arity: 2, Values: 1}, {Kind: Put, Name: "Put", Arity: 2, Values: 1},
	{Kind: Tensor, Name: "(*)", Arity: 2}, {Kind: Par, Name: "(+)", Arity: 2},
	{Kind: Neg, Name: "Neg", Arity: 1}, {Kind: Stored, Name: "Store", Arity: 1},
}

// counts identifies a former that has no name.
type counts struct{ arity, values, inputs, kind int32 }

// Shape returns the description of a former.
func (s *Store) Shape(f Former) Shape { return s.shapes[f] }

// Formers returns how many formers there are so far. They are numbered from 0.
func (s *Store) Formers() Former { return Former(len(s.shapes)) }

// Declare returns a new former, different from all others whatever its name.
func (s *Store) Declare(shape Shape) Former {
	s.shapes = append(s.shapes, shape)
	return Former(len(s.shapes) - 1)
}

// Tuple returns the former of tuples with n components. With none it is unit.
func (s *Store) Tuple(n int) Former { return s.cached(&s.tuples, Tuple, n) }

// Function returns the former of functions with n parameters.
func (s *Store) Function(n int) Former { return s.cached(&s.functions, Function, n+1) }

// Process returns the former of processes with the given numbers of parameters.
func (s *Store) Process(values, inputs, outputs int) Former {
	return s.structural(Shape{Kind: Process, Arity: values + inputs + outputs, Values: values, Inputs: inputs})
}

// byArity spares the commonest formers a look-up in a map.
type byArity [8]Former

func (s *Store) cached(cache *byArity, kind Kind, arity int) Former {
	if arity >= len(cache) {
		return s.structural(Shape{Kind: kind, Arity: arity})
	}
	if cache[arity] == 0 {
		cache[arity] = s.structural(Shape{Kind: kind, Arity: arity})
	}
	return cache[arity]
}

func (s *Store) structural(shape Shape) Former {
	key := counts{int32(shape.Arity), int32(shape.Values), int32(shape.Inputs), int32(shape.Kind)}
	former, ok := s.structurals[key]
	if !ok {
		former = s.Declare(shape)
		s.structurals[key] = former
	}
	return former
}
