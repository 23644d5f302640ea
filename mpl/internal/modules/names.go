package modules

import (
	"slices"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/syntax"
)

// An importable is a name in the space of functions or that of processes.
type importable struct {
	name    *syntax.Name
	process bool
}

// checkNames finds the errors that a file's includes have by themselves.
func (l *loader) checkNames(file *syntax.File) {
	modules, imported := map[*syntax.Name]bool{}, map[importable]bool{}
	for _, include := range file.Includes {
		if modules[include.Module.Name] {
			l.errorf(mplinfo.ModuleNameClash, include.Module.At, "the name `%s` is already that of another include", include.Module.Text)
			l.Incomplete = true
		}
		modules[include.Module.Name] = true
		for i, name := range slices.Concat(include.Functions, include.Processes) {
			key := importable{name.Name, i >= len(include.Functions)}
			if imported[key] {
				l.errorf(mplinfo.ModuleImportClash, name.At, "`%s` is imported twice", name.Text)
			}
			imported[key] = true
		}
	}
	for _, statement := range file.Statements {
		for _, d := range statement.Definitions {
			if imported[importable{d.Name.Name, d.IsProcess()}] {
				l.errorf(mplinfo.ModuleImportClash, d.Name.At, "`%s` is both imported and defined in this file", d.Name.Text)
			}
		}
	}
	for _, lost := range file.Lost {
		modules[lost] = true
	}
	for _, qualifier := range file.Qualifiers {
		if !modules[qualifier.Name] {
			l.errorf(mplinfo.ModuleNotIncluded, qualifier.At, "this file has no `include %s`", qualifier.Text)
		}
	}
}
