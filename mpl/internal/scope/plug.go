package scope

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/syntax"
)

func (r *resolver) plug(c *syntax.Plug) {
	r.wire(c)
	for _, part := range c.Parts {
		if part.IsCall {
			// The call shares the part's ports. It is missing only after a shape error.
			for _, call := range part.Body {
				r.callee(call.(*syntax.Call))
			}
			continue
		}
		channels, region := r.channels.mark(), r.isolate()
		for i := range part.Ports.All {
			r.bindPort(&part.Ports.All[i])
		}
		r.body(part.Body)
		r.channels.undo(channels)
		r.region = region
	}
}

// wire resolves the ports of all parts. A name that is not in scope must be a new channel, with an end of each polarity.
func (r *resolver) wire(c *syntax.Plug) {
	wires := map[*syntax.Name]int{}
	for index, part := range c.Parts {
		for i := range part.Ports.All {
			port, side := &part.Ports.All[i], part.Ports.Side(i)
			if i > 0 && part.Ports.All[i-1].Name == port.Name {
				r.repeated(syntax.Ident{Name: port.Name, At: port.At}, part.Ports.All[i-1].At, true, "among the ports of one part")
			}
			if r.channel(port.Name) != nil || isBlank(r, &r.channels, syntax.Ident{Name: port.Name, At: port.At}) {
				r.usePort(port)
				continue
			}
			if _, ok := wires[port.Name]; !ok {
				wires[port.Name], c.Wires = len(c.Wires), append(c.Wires, syntax.Wire{})
			}
			if wire := &c.Wires[wires[port.Name]]; wire.Ends[side] == nil {
				r.newChannel(port, side)
				wire.Ends[side], wire.Parts[side] = port.Channel, index
			} else {
				port.Channel = wire.Ends[side] // package linear refuses the third use
			}
		}
	}
	for _, wire := range c.Wires {
		for side, end := range wire.Ends {
			if other := syntax.Polarity(1 - side); wire.Ends[other] == nil {
				r.report(diag.Errorf(mplinfo.Unbound, end.At, "there is no channel `%s` in scope, and no other part of this `plug` has it as an %s", end.Name.Text, other).
					WithHint("a new channel is an output of one part and an input of another"))
			}
		}
	}
}
