package mplinfo

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// The codes of MPL besides diag.Syntax, by stage.
const (
	ModuleCycle         diag.Code = "module-cycle"
	ModuleUnreadable    diag.Code = "module-unreadable"
	ModuleNameClash     diag.Code = "module-name-clash"
	ModuleImportClash   diag.Code = "module-import-clash"
	ModuleNotIncluded   diag.Code = "module-not-included"
	ModuleNestedInclude diag.Code = "module-nested-include"

	Shape        diag.Code = "shape"
	BadLiteral   diag.Code = "bad-literal"
	ReservedName diag.Code = "reserved-name"

	Unbound      diag.Code = "unbound"
	Duplicate    diag.Code = "duplicate"
	Redefinition diag.Code = "redefinition"

	GroupParameters     diag.Code = "group-parameters"
	StateVariable       diag.Code = "state-variable"
	KindArity           diag.Code = "kind-arity"
	KindSort            diag.Code = "kind-sort"
	KindAppliedVariable diag.Code = "kind-applied-variable"

	Mismatch     diag.Code = "mismatch"
	InfiniteType diag.Code = "infinite-type"
	Signature    diag.Code = "signature"
	HigherOrder  diag.Code = "higher-order"
	WrongMember  diag.Code = "wrong-member"
	ForeignArm   diag.Code = "foreign-arm"

	StateInArgument diag.Code = "state-in-argument"

	Polarity          diag.Code = "polarity"
	HandlePolarity    diag.Code = "handle-polarity"
	LinkPolarity      diag.Code = "link-polarity"
	NegPolarity       diag.Code = "neg-polarity"
	EndsEarly         diag.Code = "ends-early"
	ContinuesAfterEnd diag.Code = "continues-after-end"
	ChannelLeftOpen   diag.Code = "channel-left-open"
	ChannelUsedUp     diag.Code = "channel-used-up"
	ForkShared        diag.Code = "fork-shared"
	ForkUnassigned    diag.Code = "fork-unassigned"
	PlugOverused      diag.Code = "plug-overused"
	PlugParallel      diag.Code = "plug-parallel"
	PlugDisconnected  diag.Code = "plug-disconnected"
	PlugCycle         diag.Code = "plug-cycle"

	UsesFailedDefinition diag.Code = "uses-failed-definition"

	IncompleteMatch  diag.Code = "incomplete-match"
	IncompleteRecord diag.Code = "incomplete-record"
	MissingHandle    diag.Code = "missing-handle"

	NotInCaMPL diag.Code = "not-in-campl"

	// These are faults of a run.
	EndOfInput diag.Code = "end-of-input"
	BadInput   diag.Code = "bad-input"
	NoService  diag.Code = "no-service"
)

// NotInCaMPLAt is the warning for a form that only this checker can check and run.
func NotInCaMPLAt(at source.Span, form string) diag.Diagnostic {
	return diag.Warningf(NotInCaMPL, at, "the CaMPL compiler will not take %s", form)
}
