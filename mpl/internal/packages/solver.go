package packages

import (
	"slices"
	"strconv"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/equations"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// MaxWork is how many terms one statement may make or visit. Past it the solver panics with types.TooLarge.
const MaxWork = 2_000_000

// A Term is a node of the solver.
type Term = equations.Term

// A term never changes, except that a variable may pass to an outer node, or take over the demand of one that it replaces.
type term struct {
	former      types.Former
	args        []Term
	number      int // of a variable, as it is printed
	depth       int // of the node that quantifies a variable
	isUniversal bool
	demand      types.Demand
}

type quantifier uint8

const (
	exists quantifier = iota
	forall
	define
)

type equation struct{ left, right Term }

// A node is a quantifier with what stands under it.
type node struct {
	quantifier quantifier
	construct  string
	at         source.Span
	variables  []Term
	entries    []entry
	items      []equations.Item
	packed     pack // once it is closed
}

// A pack is the papers' package: a solved node, in four parts.
type pack struct {
	// The free variables are a pair of lists: those left of `=` in the substitutions, and those right of it.
	freeLeft, freeRight []Term
	existentials        []Term // that the substitutions still mention; for a `define`, also those that it generalises
	universals          []Term
	substitutions       []equation
}

// An entry is an equation or a part.
type entry struct {
	equation
	why      equations.Reason
	demand   types.Demand // of the left side, if there is no right side
	instance string       // the local definition that the right side is an instance of
	part     *node
}

// A scheme is the generalised type of an item.
type scheme struct {
	name    string
	t       Term
	generic map[Term]bool
}

// A Solver solves one statement.
type Solver struct {
	store     *types.Store
	terms     []term
	variables int
	names     map[int]string // of the variables that are declared, by number
	taken     map[string]int
	open      []*node
	root      *node
	schemes   map[Term]scheme
	closings  []closing
	failed    bool
	work      int
	exported  map[Term]types.ID
}

// New returns a solver for one statement.
func New(store *types.Store) *Solver {
	return &Solver{store: store, names: map[int]string{}, taken: map[string]int{}, schemes: map[Term]scheme{}, exported: map[Term]types.ID{}}
}

// Failed reports whether the equations have no solution.
func (s *Solver) Failed() bool { return s.failed }

// Demand returns that on a variable of a type that Type has given.
func (s *Solver) Demand(variable types.ID) types.Demand {
	return s.terms[slices.IndexFunc(s.terms, func(t term) bool { return t.former == types.Variable.Former() && t.number == s.store.Number(variable) })].demand
}

// Type returns the type of a top-level item, if the equations have a solution.
func (s *Solver) Type(item Term) types.ID { return s.export(s.schemes[item].t) }

func (s *Solver) spend() {
	if s.work++; s.work > MaxWork {
		panic(types.TooLarge{})
	}
}

func (s *Solver) add(t term) Term {
	s.spend()
	s.terms = append(s.terms, t)
	return Term(len(s.terms) - 1)
}

func (s *Solver) isVariable(t Term) bool { return s.terms[t].former == types.Variable.Former() }

func (s *Solver) innermost() *node { return s.open[len(s.open)-1] }

func (s *Solver) push(n *node) {
	if len(s.open) == 0 {
		s.root = n
	} else {
		s.innermost().entries = append(s.innermost().entries, entry{part: n})
	}
	s.open = append(s.open, n)
}

// Open starts an `exists` node.
func (s *Solver) Open(construct string, at source.Span) { s.push(&node{construct: construct, at: at}) }

// OpenForall starts a node with one universal variable.
func (s *Solver) OpenForall(at source.Span) Term {
	s.push(&node{quantifier: forall, construct: "drive", at: at})
	rest := s.Fresh()
	s.terms[rest].isUniversal = true
	return rest
}

// OpenDefine starts the node of a `defn`.
func (s *Solver) OpenDefine(at source.Span) {
	s.push(&node{quantifier: define, construct: "definition", at: at})
}

// CloseForall closes the innermost node.
func (s *Solver) CloseForall() { s.Close() }

// CloseDefine closes the innermost node and generalises its items.
func (s *Solver) CloseDefine(items []equations.Item) {
	for _, item := range items {
		item.Universals = slices.Clone(item.Universals)
		s.innermost().items = append(s.innermost().items, item)
		s.schemes[item.Type] = scheme{name: item.Definition.Name.Text, t: item.Type}
	}
	s.Close()
}

// Fresh returns a new variable of the innermost node.
func (s *Solver) Fresh() Term {
	v := s.add(term{number: s.variables, depth: len(s.open)})
	s.variables++
	s.innermost().variables = append(s.innermost().variables, v)
	return v
}

// named numbers a name that is taken, after the separator.
func (s *Solver) named(name, separator string) Term {
	v := s.Fresh()
	if s.taken[name]++; s.taken[name] > 1 {
		name += separator + strconv.Itoa(s.taken[name])
	}
	s.names[s.terms[v].number] = name
	return v
}

// Renamed returns a variable that is printed as in the papers, with a prime.
func (s *Solver) Renamed(name *syntax.Name) Term { return s.named(name.Text+"'", "") }

// Universal returns a variable that keeps its name.
func (s *Solver) Universal(name *syntax.Name) Term {
	v := s.named(name.Text, "#")
	s.terms[v].isUniversal = true
	return v
}

// Raced returns a variable with a demand.
func (s *Solver) Raced(demand types.Demand) Term {
	v := s.Fresh()
	s.terms[v].demand = demand
	s.innermost().entries = append(s.innermost().entries, entry{equation: equation{v, v}, demand: demand})
	return v
}

// Form applies a former.
func (s *Solver) Form(former types.Former, args []Term) Term {
	return s.add(term{former: former, args: slices.Clone(args)})
}

// Import returns a finished type with args[k] for its variable k.
func (s *Solver) Import(t types.ID, args []Term) Term {
	made := map[types.ID]Term{}
	return types.Fold(s.store, t,
		func(t types.ID) (Term, bool) {
			if s.store.Kind(t) == types.Variable {
				return args[s.store.Number(t)], true
			}
			known, ok := made[t]
			return known, ok
		},
		func(t types.ID, parts []Term) Term {
			made[t] = s.Form(s.store.Former(t), parts)
			return made[t]
		})
}

// Instance returns a variable that equals the item's type with fresh variables for its generic ones.
func (s *Solver) Instance(item Term) Term {
	general, v := s.schemes[item], s.Fresh()
	copied := s.rewrite(general.t, map[Term]Term{}, func(variable Term) Term {
		if !general.generic[variable] {
			return variable
		}
		if demand := s.terms[variable].demand; demand != types.NoDemand {
			return s.Raced(demand)
		}
		return s.Fresh()
	})
	s.innermost().entries = append(s.innermost().entries, entry{equation: equation{v, copied}, instance: general.name})
	return v
}

// Equate adds an equation to the innermost node. It is solved when the node is closed.
func (s *Solver) Equate(a, b Term, why equations.Reason) {
	s.innermost().entries = append(s.innermost().entries, entry{equation: equation{a, b}, why: why})
}

// EquateParts adds an equation for the results and one for each pair of arguments. Two types that are not arrows of one
// length cannot be taken apart, and are equated whole.
func (s *Solver) EquateParts(use, declared Term, why equations.Reason) {
	if !s.areBoth(types.Function, use, declared) {
		s.Equate(use, declared, why)
		return
	}
	used, given := s.terms[use].args, s.terms[declared].args
	last := len(used) - 1
	s.Equate(used[last], given[last], why)
	if used, given = used[:last], given[:last]; last == 1 && s.areBoth(types.Tuple, used[0], given[0]) {
		used, given = s.terms[used[0]].args, s.terms[given[0]].args
	}
	for i := range used {
		s.Equate(used[i], given[i], equations.Reason{})
	}
}

func (s *Solver) areBoth(kind types.Kind, a, b Term) bool {
	return s.terms[a].former == s.terms[b].former && s.store.Shape(s.terms[a].former).Kind == kind
}

// rewrite replaces the variables of t, and remembers in done what became of each part.
func (s *Solver) rewrite(t Term, done map[Term]Term, replace func(variable Term) Term) Term {
	s.spend()
	result, ok := done[t]
	if ok {
		return result
	}
	if s.isVariable(t) {
		result = replace(t)
	} else {
		args := make([]Term, len(s.terms[t].args))
		for i, arg := range s.terms[t].args {
			args[i] = s.rewrite(arg, done, replace)
		}
		if result = t; !slices.Equal(args, s.terms[t].args) {
			result = s.add(term{former: s.terms[t].former, args: args})
		}
	}
	done[t] = result
	return result
}

// variablesOf adds the variables of t to a set, and its other parts too.
func (s *Solver) variablesOf(t Term, set map[Term]bool) {
	if s.spend(); !set[t] {
		set[t] = true
		for _, arg := range s.terms[t].args {
			s.variablesOf(arg, set)
		}
	}
}

func (s *Solver) export(t Term) types.ID {
	id, ok := s.exported[t]
	switch {
	case ok:
	case s.isVariable(t):
		id = s.store.Variable(s.terms[t].number)
	default:
		args := make([]types.ID, len(s.terms[t].args))
		for i, arg := range s.terms[t].args {
			args[i] = s.export(arg)
		}
		id = s.store.Make(s.terms[t].former, args...)
	}
	s.exported[t] = id
	return id
}
