package picture

import "example.com/grips/internal/core"

// A fit says when a pattern takes its subject. The fit of a row is the greatest of its patterns'.
type fit uint8

const (
	byMessage fit = iota // exactly when the message fits the label
	sometimes
	never
)

// maxAliases bounds a chain of names that stand for each other, which may be a cycle.
const maxAliases = 16

// meaning returns the part of the message that an expression is, or else the plainest expression with its value.
func (s *search) meaning(e core.Expr) (*part, core.Expr) {
	for range maxAliases {
		var next core.Expr
		switch e := e.(type) {
		case *core.Var:
			if p := s.parts[e.Name]; p != nil {
				return p, nil
			}
			next = s.definitions[e.Name]
		case *core.Remark:
			next = e.Value
		}
		if next == nil {
			break
		}
		e = next
	}
	return nil, e
}

// subject returns what a column of a match tests. The content of a future is the answer of what it was sent to.
// It returns nil if that is unknown.
func (s *search) subject(e *core.Match, column int) core.Expr {
	subject := e.Subjects[column]
	if wait, ok := subject.(*core.Wait); ok {
		return s.receivers[wait.Future.Name]
	}
	if future, ok := subject.(*core.Var); ok && e.Form == core.Content {
		return s.receivers[future.Name]
	}
	return subject
}

// fitRow refines the message by a row.
func (s *search) fitRow(e *core.Match, row int) (whole fit) {
	for column := range e.Subjects {
		whole = max(whole, s.fit(s.subject(e, column), &e.Rows[row].Patterns[column]))
	}
	return whole
}

func (s *search) fit(subject core.Expr, pattern *core.Pattern) (whole fit) {
	p, value := s.meaning(subject)
	if p != nil {
		if !s.refine(p, pattern, func(name *core.Name, named *part) { s.parts[name] = named }) {
			return never
		}
		return byMessage
	}
	// `Pair a b | Pair A _` is a test of a.
	if built, ok := value.(*core.Construct); ok && built.Constructor == pattern.Constructor {
		for i := range pattern.Fields {
			whole = max(whole, s.fit(built.Fields[i], &pattern.Fields[i]))
		}
		return whole
	}
	switch known := s.known(value, 1); {
	case pattern.Kind == core.Nothing || !overlap(pattern, &known):
		return never
	case covers(pattern, &known):
		return byMessage
	default:
		return sometimes
	}
}

// surelyFitsRow reports whether a row takes every message that is as refined as this one.
func (s *search) surelyFitsRow(e *core.Match, row int) bool {
	for column := range e.Subjects {
		if !s.surelyFits(s.subject(e, column), &e.Rows[row].Patterns[column]) {
			return false
		}
	}
	return true
}

func (s *search) surelyFits(subject core.Expr, pattern *core.Pattern) bool {
	if pattern.Kind == core.Anything {
		return true
	}
	p, value := s.meaning(subject)
	if p != nil {
		return p.isWithin(pattern)
	}
	built, ok := value.(*core.Construct)
	if !ok || built.Constructor != pattern.Constructor {
		known := s.known(value, 1)
		return covers(pattern, &known)
	}
	for i := range pattern.Fields {
		if !s.surelyFits(built.Fields[i], &pattern.Fields[i]) {
			return false
		}
	}
	return true
}

// messageDepth is how many constructors deep the messages of a call are known.
const messageDepth = 3

// known returns a pattern that the value of an expression fits, with constructors down to a depth.
func (s *search) known(e core.Expr, depth int) core.Pattern {
	if depth == 0 || !s.spend(1) {
		return core.Pattern{}
	}
	p, e := s.meaning(e)
	if p != nil {
		left := patternRoom
		return p.pattern(&left)
	}
	switch e := e.(type) {
	case *core.Construct:
		known := core.Pattern{Kind: core.IsConstructor, Constructor: e.Constructor}
		for _, field := range e.Fields {
			known.Fields = append(known.Fields, s.known(field, depth-1))
		}
		return known
	case *core.List:
		fields := []core.Pattern{s.known(e.Items[0], depth-1), {}}
		return core.Pattern{Kind: core.IsConstructor, Constructor: s.program.Constructors[core.Cons], Fields: fields}
	case *core.Int:
		return core.Pattern{Kind: core.IsInt, Int: e.Value}
	case *core.Str:
		return core.Pattern{Kind: core.IsStr, Str: e.Value}
	}
	switch operator, ok := lastOperator(e); {
	case !ok || operator == core.Fail || operator.IsComparison():
		return core.Pattern{}
	case operator.GivesStr():
		return core.Pattern{Kind: core.IsAnyStr}
	default:
		return core.Pattern{Kind: core.IsAnyInt}
	}
}

// lastOperator returns the operator that gives an expression its value, if one does.
func lastOperator(e core.Expr) (core.Operator, bool) {
	switch e := e.(type) {
	case *core.Operation:
		return e.Rest[len(e.Rest)-1].Operator, true
	case *core.Primitive:
		return e.Operator, true
	default:
		return 0, false
	}
}
