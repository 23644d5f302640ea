package cli

import (
	"io"

	"example.com/grips/viz"
)

func implicationsCommand() command {
	return command{
		name: "implications", operands: "PATH...", summary: "print the Horn clauses that decide the verdict",
		description: `A flow is "guard and value imply value", and a fault is "guard and value imply an
alarm". The DIMACS form is unsatisfiable exactly when the program has a safety
fault, so any SAT solver can confirm the verdict. For MPL, it implies --flow.`,
		flags: withCheckFlags(
			functionFlag(), switchFlag("all", "give every clause, where text and DOT would stop at 1 MB"),
			formatFlag(textFormat, dotFormat, svgFormat, pngFormat, dimacsFormat), outputFlag(),
		),
		examples: []example{
			{"grips implications --function area main.grips", "the clauses that arise in one function"},
			{"grips implications -o main.cnf main.grips", "all of them, for a SAT solver"},
		},
		needsFlow: true,
		run:       (*call).implications,
	}
}

func (c *call) implications() error {
	v, err := c.view(c.operands, anyLanguage)
	if err != nil {
		return err
	}
	if v.format == dimacsFormat && v.function != "" {
		return c.misuse("DIMACS decides the whole program, so it cannot be combined with --function")
	}
	if v.flow() == nil {
		return errRejected
	}
	if err := v.undefinedGlobal(); err != nil {
		return err
	}
	system, err := v.flow().Implications()
	if err != nil {
		return err
	}
	const briefBytes = 1_000_000
	switch isAll := c.flags.Bool("all"); {
	case v.format == textFormat && isAll:
		return v.write(func(w io.Writer) error { return system.WriteText(w, v.function) })
	case v.format == textFormat:
		return v.write(func(w io.Writer) error { return system.WriteBrief(w, v.function, briefBytes) })
	case v.format == dotFormat && isAll:
		return v.write(func(w io.Writer) error { return viz.WriteImplications(w, system, v.function) })
	case v.format == dotFormat:
		return v.draw(viz.BriefImplications(system, v.function, briefBytes))
	case v.format == dimacsFormat:
		return v.write(system.WriteDIMACS)
	default:
		graph, err := viz.Implications(system, v.function)
		if err != nil {
			return v.tooLarge(err, textFormat)
		}
		return v.draw(graph)
	}
}
