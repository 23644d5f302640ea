package sample

import (
	"fmt"
	"slices"
	"strings"
)

// A Step is the first thing that happens on a channel, as its output end sees it.
type Step uint8

// The steps.
const (
	Closing Step = iota
	Sending
	Receiving
	Feeding
	Sourcing
	Forking
	Splitting
)

// A Session is the type of a channel.
type Session struct {
	Step         Step
	Value        *Type
	Rest, Second *Session
}

func (g *generator) session(depth int) *Session {
	if depth == 0 {
		return &Session{}
	}
	s := &Session{Step: 1 + Step(g.IntN(int(Splitting))), Value: g.valueType(1), Rest: g.session(depth - 1)}
	if g.favourite != nil && g.chance(2) {
		s.Value = g.favourite
	}
	if s.Step >= Forking {
		s.Second = g.session(depth / 2)
	}
	return s
}

// An end is a live channel.
type end struct {
	name    string
	output  bool
	session *Session
}

// receives reports whether the next message of the channel comes to this end.
func (e end) receives() bool {
	step := e.session.Step
	return step != Closing && e.output != (step == Sending || step == Feeding || step == Forking)
}

// race has a branch for each channel that receives next, which then finishes that one first.
func (g *generator) race(live []end, in scope) (string, bool) {
	var branches []string
	for i, e := range live {
		if e.receives() {
			branches = append(branches, e.name+" -> "+g.body(slices.Concat(live[i:i+1], live[:i], live[i+1:]), in, 0))
		}
	}
	return "race { " + strings.Join(branches, "; ") + " }", branches != nil
}

func ports(live []end) string {
	var sides [2][]string
	for _, e := range live {
		if e.output {
			sides[1] = append(sides[1], e.name)
		} else {
			sides[0] = append(sides[0], e.name)
		}
	}
	return strings.Join(sides[0], ", ") + " => " + strings.Join(sides[1], ", ")
}

// plug returns two processes with a channel between them, and sometimes a relay.
func (g *generator) plug(in scope, depth int) string {
	s, relay := g.session(depth), ""
	from, to := []end{{g.name("c"), true, s}}, []end{{g.name("c"), false, s}}
	if g.chance(3) {
		racer := map[bool]string{true: "eager", false: "eagerBack"}[to[0].receives()]
		relay = fmt.Sprintf("%s(| %s => %s); ", [...]string{"relay", "mirror", racer}[g.IntN(3)], from[0].name, to[0].name)
	} else {
		to[0].name = from[0].name
	}
	return fmt.Sprintf("plug { %s -> %s; %s%s -> %s }", ports(from), g.body(from, in, 2), relay, ports(to), g.body(to, in, 2))
}

func (g *generator) body(live []end, in scope, detours int) string {
	return "do { " + g.commands(live, in, detours) + " }"
}

// commands finishes the live channels, one after the other. A detour is a command that does nothing on them.
func (g *generator) commands(live []end, in scope, detours int) string {
	if detours > 0 && g.favourite == nil && (len(live) > 1 || g.chance(4)) {
		if text, ok := g.race(live, in); ok {
			return text
		}
	}
	if detours > 0 && g.chance(3) {
		return g.detour(live, in, detours-1)
	}
	c, s := live[0], live[0].session
	onward := slices.Concat([]end{{c.name, c.output, s.Rest}}, live[1:])
	switch {
	case s.Step == Closing && len(live) == 1:
		return "halt " + c.name
	case s.Step == Closing:
		return "close " + c.name + "; " + g.commands(live[1:], in, detours)
	case s.Step == Sending && c.output, s.Step == Receiving && !c.output:
		return fmt.Sprintf("put %s on %s; %s", g.expr(s.Value, in, 2), c.name, g.commands(onward, in, detours))
	case s.Step <= Receiving:
		x := g.bind(s.Value)
		return fmt.Sprintf("get %s on %s; %s", x.name, c.name, g.inspect(x, onward, in.with(x), detours))
	case s.Step == Feeding && c.output:
		item := func() string {
			return fmt.Sprintf("hput Item on %[1]s; put %[2]s on %[1]s; ", c.name, g.expr(s.Value, in, 1))
		}
		return strings.Repeat(item(), g.IntN(2)) + item() + "hput Done on " + c.name + "; " + g.commands(onward, in, detours)
	case s.Step == Sourcing && !c.output:
		x := g.bind(s.Value)
		return fmt.Sprintf("on %s do { hput Next; get _; hput Next; get %s; hput Stop }; %s", c.name, x.name, g.inspect(x, onward, in.with(x), detours))
	case s.Step <= Sourcing:
		return g.loop(live, onward, in, detours)
	}
	a, b := end{g.name("c"), c.output, s.Rest}, end{g.name("c"), c.output, s.Second}
	if (s.Step == Forking) == c.output {
		return fmt.Sprintf("fork %s as { %s -> %s; %s -> %s }", c.name, a.name, g.body(slices.Concat([]end{a}, live[1:]), in, detours), b.name, g.body([]end{b}, in, detours))
	}
	return fmt.Sprintf("split %s into %s, %s; %s", c.name, a.name, b.name, g.commands(slices.Concat([]end{a, b}, live[1:]), in, detours))
}

// inspect goes on after a value has come in, and often matches it first.
func (g *generator) inspect(x variable, live []end, in scope, detours int) string {
	if detours == 0 || g.chance(3) {
		return g.commands(live, in, detours)
	}
	return "case " + x.name + " of " + g.block(x.result, in, "%s -> %s", func(in scope) string { return g.body(live, in, 0) })
}

func (g *generator) detour(live []end, in scope, detours int) string {
	x, name := g.bind(g.valueType(1)), g.name("p")
	switch g.IntN(3) {
	case 0:
		clauses := g.block(x.result, g.globals, "%s | "+ports(live)+" -> %s", func(in scope) string { return g.body(live, in, 0) })
		fmt.Fprintf(&g.out, "proc %s = %s\n", name, clauses)
		return fmt.Sprintf("%s(%s | %s)", name, g.expr(x.result, in, 2), ports(live))
	case 1:
		return fmt.Sprintf("use(store(%s | %s -> %s))(%s | %s)", x.name, ports(live), g.body(live, in.with(x), detours), g.expr(x.result, in, 2), ports(live))
	}
	return fmt.Sprintf("if %s then %s else %s", g.expr(typeOf(Bool), in, 1), g.body(live, in, 0), g.body(live, in, 0))
}

// loop serves the handles of the first channel, by `drive` or by a recursive process, and carries a value round.
func (g *generator) loop(live, onward []end, in scope, detours int) string {
	c, name, driven := live[0], g.name("p"), g.chance(2)
	carried, item := g.bind(c.session.Value), g.bind(c.session.Value)
	start := g.expr(carried.result, in, 1)
	if !driven {
		in = g.globals
	}
	in = in.with(carried)
	round := fmt.Sprintf("Next -> do { put %s on %s; %s(%s | %s) }; Stop", carried.name, c.name, name, g.expr(carried.result, in, 2), ports(live))
	if !c.output {
		round = fmt.Sprintf("Item -> do { get %s on %s; %s(%s | %s) }; Done", item.name, c.name, name, g.expr(carried.result, in.with(item), 2), ports(live))
	}
	handlers := fmt.Sprintf("{ %s -> do { %s } }", round, g.inspect(carried, onward, in, detours))
	if g.leavesGap() {
		last := strings.LastIndex(round, ";")
		handlers = [...]string{"{ " + round[:last] + " }", "{" + handlers[len("{ ;")+last:]}[g.IntN(2)]
	}
	if driven {
		return fmt.Sprintf("drive %s(%s := %s | %s) by %s where %s", name, carried.name, start, ports(live), c.name, handlers)
	}
	fmt.Fprintf(&g.out, "proc %s = { %s | %s -> hcase %s of %s }\n", name, carried.name, ports(live), c.name, handlers)
	return fmt.Sprintf("%s(%s | %s)", name, start, ports(live))
}
