package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/grips/automata"
	"example.com/grips/cmd/grips/internal/render"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/viz"
)

func automatonCommand() command {
	return command{
		name: "automaton", operands: "PATH...", summary: "draw each function as a state machine",
		description: `A state is a process that awaits a message, and an edge is the pattern of that
message. A dashed box stands for whatever a call gives. For MPL, each protocol is
a state machine and each plug a network of processes.`,
		flags: withCheckFlags(
			functionFlag(), switchFlag("protocol", "Grips: draw one machine for each server, with its answers"),
			formatFlag(dotFormat, svgFormat, pngFormat, textFormat, jsonFormat), outputFlag(),
		),
		examples: []example{
			{"grips automaton --function door -o door.svg main.grips", "draw one function"},
			{"grips automaton --protocol -o servers.svg main.grips", "draw the states of each server"},
			{"grips automaton --format text server.mpl", "list protocols and plugs"},
		},
		run: (*call).automaton,
	}
}

func (c *call) automaton() error {
	v, err := c.view(c.operands, anyLanguage)
	if err != nil {
		return err
	}
	if v.mpl != nil {
		return v.protocols()
	}
	all, err := v.automata()
	if err != nil {
		return err
	}
	if len(all) == 0 && c.flags.Bool("protocol") {
		fmt.Fprintln(c.Err, "grips: the program has no server: no function goes on as a function that it names")
	}
	switch v.format {
	case jsonFormat:
		return v.write(func(w io.Writer) error { return render.JSON(w, map[string][]*automata.Automaton{"automata": all}) })
	case textFormat:
		return v.write(func(w io.Writer) error { return writeParagraphs(w, all) })
	default:
		return v.draw(viz.Automata(all...))
	}
}

func (v view) automata() ([]*automata.Automaton, error) {
	set, err := v.grips.Automata()
	if err != nil {
		return nil, err
	}
	isProtocol := v.call.flags.Bool("protocol")
	if v.function == "" && isProtocol {
		return set.Protocols(), nil
	} else if v.function == "" {
		return slices.AppendSeq([]*automata.Automaton{}, set.All()), nil
	}
	if err := v.undefinedGlobal(); err != nil {
		return nil, err
	}
	draw := set.Automaton
	if isProtocol {
		draw = set.Protocol
	}
	one, err := draw(v.function)
	return []*automata.Automaton{one}, err
}

func (v view) protocols() error {
	all := opaque.Open(v.mpl).Graphs()
	selected := mplinfo.Select(all, v.function)
	if len(selected) == 0 && v.function != "" {
		owners := make([]string, len(all))
		for i, graph := range all {
			owners[i] = graph.Owner
		}
		return v.undefined("protocol, and no definition with a plug, called", owners)
	}
	listed := make([]render.Graph, len(selected))
	for i, graph := range selected {
		listed[i] = render.ListGraph(graph)
	}
	switch v.format {
	case jsonFormat:
		return v.write(func(w io.Writer) error { return render.JSON(w, map[string][]render.Graph{"automata": listed}) })
	case textFormat:
		return v.write(func(w io.Writer) error { return writeParagraphs(w, listed) })
	default:
		return v.draw(viz.Protocols(v.mpl, v.function))
	}
}

func writeParagraphs[T fmt.Stringer](w io.Writer, all []T) error {
	for i, paragraph := range all {
		lines := strings.Split(paragraph.String(), "\n")
		for n, line := range lines {
			lines[n] = source.Printable(line)
		}
		if i < len(all)-1 {
			lines = append(lines, "")
		}
		if _, err := io.WriteString(w, strings.Join(lines, "\n")); err != nil {
			return err
		}
	}
	return nil
}
