package core

import "example.com/grips/internal/source"

// A Statement is a *Define, a *Send, a *Bind or a *Branching.
type Statement interface{ isStatement() }

// A Define starts definitions. One that is not recursive has just one.
type Define struct {
	Definitions []Definition
	IsRecursive bool // the definitions see themselves and each other
}

// A Send is `future, rest <- receiver`.
type Send struct {
	At           source.Span
	ArrowAt      source.Span // where a fault is reported: the `<-`, or the receiver of `e | r, rest -> t`
	Future, Rest *Name       // never nil
	Receiver     Expr
	HasArrow     bool // it is written with `<-`, and not as a match
}

// A Bind is `bind future = value`.
type Bind struct {
	At        source.Span
	KeywordAt source.Span // the `bind` or the `return`
	Future    *Var
	Value     Expr
}

// A Branching is a match that statements follow. The block becomes what Body becomes, and the rest of the block runs
// only if Body reaches a [FallThrough] to it.
type Branching struct {
	Body   Expr
	RestAt source.Span // the statements that follow; none if a front end made them up, as for `&&`
}

func (*Define) isStatement()    {}
func (*Send) isStatement()      {}
func (*Bind) isStatement()      {}
func (*Branching) isStatement() {}
