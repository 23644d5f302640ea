package core

import "example.com/grips/internal/source"

// A MatchForm says how a match is written.
type MatchForm uint8

// The forms. Only Content differs in meaning.
const (
	Bars      MatchForm = iota // e | p -> t
	Content                    // ?r | p -> t: the subject is a future, and its content is matched
	Equations                  // the tested parameters of a function or lambda; the subjects are those parameters
	Condition                  // if, with the rows True and False
	Logic                      // an operand of && or ||, with the rows True and False
	Unpacking                  // let P = e
)

// A Match sends a future to each subject, waits for the answers, and takes the first row that fits them.
type Match struct {
	Node
	Form     MatchForm
	FaultAt  source.Span // the subject; for equations the first one's name, for a lambda its pattern, for Content `?r`
	Subjects []Expr      // one, except for Equations, which may test any number; for Content, a *Var
	Rows     []Row
	// Resumes is set if the match goes on with answers that one around it has got, as the rows of one with guards do.
	Resumes *Resumed
	// Noun and RowNoun replace "match" and "branch" in messages about a language other than Grips.
	Noun, RowNoun string
}

// A Resumed says that the subjects of a match are names of answers, to which nothing is sent.
type Resumed struct {
	// Asked has, for each subject, the name that has given the answer, or nil. A row narrows that name too.
	Asked []*Name
	// Guards are those of all the rows before, for the message of a value that no row takes.
	Guards []source.Span
}

// IsOfLambda reports whether a match of Equations has no function's name to report its fault at.
func (m *Match) IsOfLambda() bool {
	return m.Resumes == nil && m.FaultAt.Start >= m.Rows[0].At.Start && m.Rows[0].At.IsValid()
}

// A Row is a branch or an equation.
type Row struct {
	At       source.Span // its patterns
	Patterns []Pattern   // one for each subject
	Rest     *Name       // what the subject goes on as after it has answered; nil if not named
	Body     Expr
}

// A PatternKind says what a pattern tests.
type PatternKind uint8

// The kinds of pattern.
const (
	Anything      PatternKind = iota
	IsConstructor             // with Constructor and Fields; a list pattern is spelled out
	IsAnyInt                  // `Int n`, whose n is among Names
	IsAnyStr                  // `Str s`
	IsInt                     // with Int
	IsStr                     // with Str
	Nothing                   // such as `Int "a"`
)

// A Pattern tests a value and names it.
type Pattern struct {
	Kind        PatternKind
	At          source.Span
	Names       []*Name
	Constructor *Constructor
	Fields      []Pattern
	Int         int64
	Str         string
}
