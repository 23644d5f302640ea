package cli

import (
	"fmt"
	"io"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
)

func typesCommand() command {
	return command{
		name: "types", operands: "PATH...", summary: "print the type of each definition",
		description: `A Grips signature is inferred from the definition alone: | is a union, and & joins
the arrows of one function. With --collected, it is what really arrives in this
program instead. An MPL type is the most general one.`,
		flags: withCheckFlags(
			functionFlag(), switchFlag("collected", "Grips: show the values that really arrive"),
			formatFlag(textFormat, jsonFormat), outputFlag(),
		),
		examples: []example{
			{"grips types main.grips", "every global's signature"},
			{"grips types --function map --collected main.grips", "how this program uses map"},
		},
		run: (*call).types,
	}
}

func (c *call) types() error {
	v, err := c.view(c.operands, anyLanguage)
	if err != nil {
		return err
	}
	list := v.gripsTypes
	if v.mpl != nil {
		list = v.mplTypes
	}
	all, err := list()
	if err != nil {
		return err
	}
	var comments map[check.Type]string
	if v.mpl != nil {
		comments = opaque.Open(v.mpl).Demands()
	}
	if err := v.write(func(w io.Writer) error { return writeTypes(w, all, comments, v.format) }); err != nil {
		return err
	}
	if v.mpl != nil && !v.isTyped() {
		return errRejected
	}
	return nil
}

func (v view) gripsTypes() ([]check.Type, error) {
	if err := v.undefinedGlobal(); err != nil {
		return nil, err
	}
	if v.call.flags.Bool("collected") {
		return v.grips.CollectedTypes(v.call.ctx, v.function)
	}
	return v.grips.Signatures(v.function)
}

func (v view) mplTypes() ([]check.Type, error) {
	if v.call.flags.Bool("collected") {
		return nil, v.call.misuse("--collected is for Grips only")
	}
	all, names := []check.Type{}, []string{}
	for _, definition := range v.mpl.Types() {
		if names = append(names, definition.Name); v.function == "" || v.function == definition.Name {
			all = append(all, check.Type{Name: definition.Name, Type: definition.Type})
		}
	}
	if v.function != "" && len(all) == 0 && v.isTyped() {
		return nil, v.undefined("function or process", names)
	}
	return all, nil
}

func writeTypes(w io.Writer, all []check.Type, comments map[check.Type]string, as format) error {
	if as == jsonFormat {
		return render.JSON(w, map[string][]check.Type{"types": all})
	}
	for _, t := range all {
		if _, err := fmt.Fprintln(w, source.Printable(t.Name+" : "+t.Type)+comments[t]); err != nil {
			return err
		}
	}
	return nil
}
