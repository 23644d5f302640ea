package driver

import (
	"cmp"
	"slices"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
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

// arrange orders the diagnostics by stage, then by file with the main one last, then by place. It drops repeats.
func (p *Program) arrange() {
	order := map[*source.File]int{}
	for i, module := range p.loaded.Modules {
		order[module.Source] = i
	}
	fileOf := func(d diag.Diagnostic) int { return order[p.loaded.Sources.File(d.At.Start)] }
	slices.SortStableFunc(p.report.Diagnostics, func(a, b diag.Diagnostic) int {
		return cmp.Or(cmp.Compare(stageOf(a), stageOf(b)), cmp.Compare(fileOf(a), fileOf(b)), cmp.Compare(a.At.Start, b.At.Start))
	})
	p.report.Diagnostics = slices.CompactFunc(p.report.Diagnostics, func(a, b diag.Diagnostic) bool { return a.At == b.At && a.Message == b.Message })
}

// refuseLeniencies makes every warning an error.
func (p *Program) refuseLeniencies() {
	for i := range p.report.Diagnostics {
		p.report.Diagnostics[i].Severity = diagnostic.Error
	}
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
