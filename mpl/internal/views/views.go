package views

import (
	"maps"
	"slices"
	"strings"

	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/infer"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// longestType is where the type in a hover or on an edge is cut, in bytes.
const longestType = 300

// A Viewer makes the views of one program. It is not safe for concurrent use.
type Viewer struct {
	Loaded *modules.Program
	Typing *infer.Typing

	annotations map[source.Pos]types.ID
}

// typeAt returns the type of the variable, channel or definition that is named at a place in owner.
func (v *Viewer) typeAt(name source.Span, owner *syntax.Definition) types.ID {
	if v.annotations == nil {
		v.annotations = v.Typing.Annotate()
	}
	if v.Typing.TypeOf(owner) == types.Invalid {
		return types.Invalid
	}
	return v.annotations[name.Start]
}

// printerFor returns a printer that names variables as the type of a top-level definition does.
func (v *Viewer) printerFor(d *syntax.Definition) *types.Printer {
	printer := &types.Printer{Store: v.Typing.Store, Limit: longestType}
	printer.Print(v.typeAt(d.Name.At, d))
	return printer
}

// memberPrinter returns a printer that names a group's parameters, and its state variables by their types.
func (v *Viewer) memberPrinter(d *syntax.Declaration) *types.Printer {
	return &types.Printer{Store: v.Typing.Store, Limit: longestType, Name: func(number int) string {
		if number < len(d.Parameters) {
			return d.Parameters[number].Text
		}
		return d.Group.Declarations[number-len(d.Parameters)].Name.Text
	}}
}

// TypeOf prints the type of a top-level definition up to limit bytes, or returns "" if it is unknown.
func (v *Viewer) TypeOf(d *syntax.Definition, limit int) string {
	return v.definitionType(d, v.Typing.TypeOf(d), &types.Printer{Store: v.Typing.Store, Limit: limit})
}

// Demands returns a line of comment to follow the type of a top-level definition, if races ask something of its variables.
func (v *Viewer) Demands(d *syntax.Definition) string {
	demands := v.Typing.Demands(d)
	if len(demands) == 0 || v.Typing.TypeOf(d) == types.Invalid {
		return ""
	}
	printer := &types.Printer{Store: v.Typing.Store, Limit: longestType}
	printer.Print(v.Typing.TypeOf(d))
	var texts []string
	for _, k := range slices.Sorted(maps.Keys(demands)) {
		texts = append(texts, printer.Print(v.Typing.Store.Variable(k))+" is "+demands[k].String())
	}
	return "\n    -- " + strings.Join(texts, ", ")
}

func (v *Viewer) definitionType(d *syntax.Definition, t types.ID, printer *types.Printer) string {
	if t != types.Invalid && !d.IsProcess() && v.Typing.Dialect == syntax.FirstOrder && v.Typing.Store.Kind(t) != types.Function {
		return "-> " + printer.Print(t)
	}
	return printer.Print(t)
}

// Definitions returns the top-level definitions of the main file in source order, without those of a `where`.
func (v *Viewer) Definitions() (all []*syntax.Definition) {
	for _, s := range v.Loaded.Main().Statements {
		all = append(all, s.Definitions...)
	}
	return all
}
