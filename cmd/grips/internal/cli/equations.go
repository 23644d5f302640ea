package cli

import (
	"errors"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"example.com/grips/mpl"
)

func equationsCommand() command {
	return command{
		name: "equations", operands: "FILE.mpl", summary: "print MPL's type equations, and how they are solved",
		description: `Prints the nested, quantified equations of each function and process, and then its
type or its error.`,
		flags: slices.Concat(
			[]cli.Flag{functionFlag(), switchFlag("steps", "show each step of the package solver"), outputFlag()},
			dialectFlags(), []cli.Flag{languageFlag(), colourFlag()},
		),
		examples:    []example{{"grips equations --function append --steps lists.mpl", "solve one definition, step by step"}},
		showsErrors: true,
		run:         (*call).equations,
	}
}

func (c *call) equations() error {
	v, err := c.view(c.operands, mplLanguage)
	if err != nil {
		return err
	}
	err = v.write(func(w io.Writer) error { return v.mpl.WriteEquations(w, v.function, c.flags.Bool("steps")) })
	if errors.Is(err, mpl.ErrNoSuchDefinition) {
		var names []string
		for _, definition := range v.mpl.Types() {
			names = append(names, definition.Name)
		}
		return v.undefined("function or process", names)
	}
	return err
}
