package syntax

import "example.com/grips/internal/source"

// A Polarity says which end of a channel a process holds.
type Polarity uint8

// The two ends.
const (
	Input  Polarity = iota // introduced left of `=>`
	Output                 // introduced right of it
)

func (p Polarity) String() string { return [...]string{"input", "output"}[p] }

// A Channel is one end of a channel, from where its name is bound. Package scope makes them.
type Channel struct {
	Name     *Name
	At       source.Span
	Polarity Polarity
	ID       ChannelID
	IsMadeUp bool // its name is not bound
}

// A Port is the name of a channel, where it is bound or used.
type Port struct {
	Extent
	Name    *Name
	Channel *Channel // set by package scope
}

// Ports are `ins => outs`.
type Ports struct {
	All    []Port
	Inputs int // how many stand left of the arrow
}

// Side returns the side of the arrow on which port i stands.
func (p Ports) Side(i int) Polarity {
	if i < p.Inputs {
		return Input
	}
	return Output
}

// A ProcessClause is `patterns | ins => outs -> body`.
type ProcessClause struct {
	Extent
	Patterns []Pattern
	Ports    Ports
	Body     Body
}

// A Body is a run of at least one command.
type Body []Command

// A Command is one step of a process.
type Command interface {
	Node
	command()
}

type (
	// A Get receives a value.
	Get struct {
		Extent
		Pattern Pattern
		On      Port
	}

	// A Put sends a value.
	Put struct {
		Extent
		Value Expr
		On    Port
	}

	// An HPut sends a handle.
	HPut struct {
		Extent
		Handle MemberUse
		On     Port
	}

	// A Close is `close` or, as the last command, `halt`.
	Close struct {
		Extent
		On   Port
		Halt bool
	}

	// An HCase receives a handle.
	HCase struct {
		Extent
		Head     source.Span // up to the handlers
		On       Port
		Handlers []*Handler
	}

	// A Handler is the branch for one handle.
	Handler struct {
		Handle MemberUse
		Body   Body
	}

	// A Split takes a channel apart within one process.
	Split struct {
		Extent
		On    Port
		Parts []Port // two, unless the definition is broken
	}

	// A Fork takes a channel apart into two processes.
	Fork struct {
		Extent
		Head     source.Span // up to the branches
		On       Port
		Branches []*Branch // two, unless the definition is broken
	}

	// A Branch is one side of a `fork`.
	Branch struct {
		Part    Port
		HasWith bool
		With    []Port
		Body    Body
		Share   []*Channel // set by package scope: the outer channels that it lists or mentions
	}

	// A Link is `a |=| b` or `a |=| neg b`.
	Link struct {
		Extent
		Left, Right Port
		Negated     bool
	}

	// A Call runs a named process, or with `use` a stored one.
	Call struct {
		Extent
		Process *Use
		Stored  Expr
		Args    []Expr
		Ports   Ports
	}

	// A Plug runs its parts side by side.
	Plug struct {
		Extent
		Parts []*Part
		Wires []Wire // set by package scope
	}

	// A Part is one process of a `plug`. If it is just a call, its ports are those of the call.
	Part struct {
		Extent
		Ports  Ports
		Body   Body
		IsCall bool
	}

	// A Wire is a channel that a `plug` makes.
	Wire struct {
		Ends  [2]*Channel // by polarity
		Parts [2]int      // which part holds each end
	}

	// A Race waits for the first of several channels to have a value.
	Race struct {
		Extent
		Channels []Port
		Bodies   []Body
	}

	// A CaseCommand chooses a body by a value.
	CaseCommand struct {
		Extent
		Subject  Expr
		Patterns []Pattern
		Bodies   []Body
	}

	// A SwitchCommand runs the body of the first guard that holds. An `if` is one with a body more than it has guards.
	SwitchCommand struct {
		Extent
		Guards []Expr
		Bodies []Body
	}

	// A Drive is an `hcase` whose branches may call the whole again, on the rest of the channel.
	Drive struct {
		Extent
		Loop      *Definition
		Variables []*Variable
		Starts    []Expr
		Ports     Ports
		By        Port
		Handlers  []*Handler
	}
)

// NeedsSequel reports whether a command cannot be the last of its body.
func NeedsSequel(command Command) bool {
	switch c := command.(type) {
	case *Get, *Put, *HPut, *Split:
		return true
	case *Close:
		return !c.Halt
	}
	return false
}

func (*Get) command()           {}
func (*Put) command()           {}
func (*HPut) command()          {}
func (*Close) command()         {}
func (*HCase) command()         {}
func (*Split) command()         {}
func (*Fork) command()          {}
func (*Link) command()          {}
func (*Call) command()          {}
func (*Plug) command()          {}
func (*Race) command()          {}
func (*CaseCommand) command()   {}
func (*SwitchCommand) command() {}
func (*Drive) command()         {}
