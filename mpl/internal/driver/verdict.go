package driver

import (
	"cmp"
	"slices"
	"sort"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/level"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A stage ranks errors as the reference compiler does, where the first stage with any error decides the verdict.
type stage uint8

const (
	syntaxStage stage = iota
	moduleStage
	shapeStage
	scopeStage
	typingStage
	followOnStage
	warningStage
)

func stageOf(d diag.Diagnostic) stage {
	if !d.IsError() {
		return warningStage
	}
	switch d.Code {
	case diag.Syntax:
		return syntaxStage
	case mplinfo.ModuleCycle, mplinfo.ModuleUnreadable, mplinfo.ModuleNameClash, mplinfo.ModuleImportClash, mplinfo.ModuleNotIncluded, mplinfo.ModuleNestedInclude:
		return moduleStage
	case mplinfo.Shape, mplinfo.BadLiteral, mplinfo.ReservedName:
		return shapeStage
	case mplinfo.Unbound, mplinfo.Duplicate:
		return scopeStage
	case mplinfo.UsesFailedDefinition:
		return followOnStage
	}
	return typingStage
}

// rankOf orders the typing errors of one statement: in the reference, each rank suppresses those after it.
func rankOf(d diag.Diagnostic) int {
	switch d.Code {
	case mplinfo.ChannelUsedUp, mplinfo.WrongMember:
		return 0
	case mplinfo.Mismatch, mplinfo.InfiniteType, mplinfo.Signature, mplinfo.HigherOrder:
		return 2
	}
	return 1
}

// statementAround returns the innermost of the statements and those of their `where` that holds a place, or else the place.
func statementAround(statements []*syntax.Statement, at source.Span) source.Span {
	around := at
	for {
		i := sort.Search(len(statements), func(i int) bool { return statements[i].At.End > at.Start })
		if i == len(statements) || statements[i].At.Start > at.Start {
			return around
		}
		around, statements = statements[i].At, statements[i].Where
	}
}

// compareTyping puts statements in the order of checking, in which a `where` comes before its `defn`.
func compareTyping(statements []*syntax.Statement, a, b diag.Diagnostic) int {
	ofA, ofB := statementAround(statements, a.At), statementAround(statements, b.At)
	return cmp.Or(cmp.Compare(ofA.End, ofB.End), cmp.Compare(ofB.Start, ofA.Start), cmp.Compare(rankOf(a), rankOf(b)))
}

// arrange orders the diagnostics by stage, then by file with the main one last, then as the reference meets them, so
// that the first is its verdict. It drops repeats.
func (p *Program) arrange() {
	order := map[*source.File]int{}
	for i, module := range p.loaded.Modules {
		order[module.Source] = i
	}
	fileOf := func(d diag.Diagnostic) int { return order[p.loaded.Sources.File(d.At.Start)] }
	slices.SortStableFunc(p.report.Diagnostics, func(a, b diag.Diagnostic) int {
		first := cmp.Or(cmp.Compare(stageOf(a), stageOf(b)), cmp.Compare(fileOf(a), fileOf(b)))
		if first == 0 && stageOf(a) == typingStage {
			first = compareTyping(p.loaded.Modules[fileOf(a)].Statements, a, b)
		}
		return cmp.Or(first, cmp.Compare(a.At.Start, b.At.Start))
	})
	p.report.Diagnostics = slices.CompactFunc(p.report.Diagnostics, func(a, b diag.Diagnostic) bool { return a.At == b.At && a.Message == b.Message })
}

// applyLevels takes Strict for a first rule, which makes every warning about the program itself an error.
func (p *Program) applyLevels(options Options) {
	rules := options.Levels
	if options.Strict {
		rules = append([]diagnostic.Rule{
			{Level: diagnostic.Deny, Subject: diagnostic.Warnings}, {Level: diagnostic.Warn, Subject: diagnostic.Subject(mplinfo.NotInCaMPL)},
		}, rules...)
	}
	// One file is checked both with and without the flow analysis, and each way has its own comments.
	unsought := []diag.Code{diag.NoMatch, diag.Code(diagnostic.Possible)}
	if p.flow != nil {
		unsought = []diag.Code{mplinfo.IncompleteMatch, mplinfo.IncompleteRecord, mplinfo.MissingHandle}
	}
	p.report = level.New(rules, p.report.Sources, p.Tokens).Apply(p.report, unsought...)
}

// mayBeFirstClass reports whether the program has errors, and only such as the other dialect might not have.
func (p *Program) mayBeFirstClass() bool {
	return !p.report.OK() && !slices.ContainsFunc(p.report.Diagnostics, func(d diag.Diagnostic) bool {
		switch d.Code {
		case diag.Syntax, mplinfo.Shape, mplinfo.Unbound, mplinfo.Mismatch, mplinfo.Signature, mplinfo.HigherOrder, mplinfo.UsesFailedDefinition:
			return false
		}
		return d.IsError()
	})
}
