package cli

import "example.com/grips/viz"

func traceCommand() command {
	return command{
		name: "trace", operands: "PATH...", summary: "draw the path of each error",
		description: `Each path leads from the origin of the bad value to the fault, with its steps
grouped by function. For an MPL type error, it is the chain between the two places
that disagree.`,
		flags: withCheckFlags(
			textFlag("function", "NAME", "show only the errors whose path ends in this definition"),
			formatFlag(dotFormat, svgFormat, pngFormat), outputFlag(),
		),
		examples: []example{
			{"grips trace -o error.svg main.grips", "draw the errors"},
			{"grips trace main.grips | dot -Tpdf -o error.pdf", "any format that Graphviz has"},
		},
		run: (*call).trace,
	}
}

func (c *call) trace() error {
	v, err := c.view(c.operands, anyLanguage)
	if err != nil {
		return err
	}
	if v.mpl != nil {
		return v.draw(viz.TraceMPL(v.mpl, v.function))
	}
	if err := v.undefinedGlobal(); err != nil {
		return err
	}
	return v.draw(viz.Trace(v.grips, v.function))
}
