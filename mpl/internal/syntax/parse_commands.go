package syntax

import (
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

// pclause = many(pattern) "|" ports "->" body
func (p *parser) processClause() *ProcessClause {
	start, clause := p.tok.at, &ProcessClause{}
	clause.Patterns = p.patternList()
	p.need(tokBar, processForm)
	clause.Ports = p.portLists(processForm)
	clause.Body = p.arrowBody()
	clause.Extent = p.from(start)
	return clause
}

func (p *parser) port() Port {
	name := p.ident(tokName, "the name of a channel")
	return Port{Extent: Extent{name.At}, Name: name.Name}
}

func (p *parser) pushPort() { p.ports.push(p.port()) }

// ports = many(name) "=>" many(name)
func (p *parser) portLists(within form) Ports {
	mark := p.ports.mark()
	p.many(p.pushPort)
	inputs := p.ports.mark() - mark
	p.need(tokFatArrow, within)
	p.many(p.pushPort)
	return Ports{p.ports.collect(mark), inputs}
}

func (p *parser) arrowBody() Body {
	p.expect(tokArrow)
	return p.bodyAfterWord()
}

// bodyAfterWord knows a body that goes on in the next line, but lacks its `do`.
func (p *parser) bodyAfterWord() Body {
	word, isBlock := p.last, p.tok.kind == tokDo
	body := p.body()
	if isBlock || len(body) == 0 || !NeedsSequel(body[len(body)-1]) {
		return body
	}
	n := 0
	for p.peek(n).implied {
		n++
	}
	if t, after := p.peek(n), p.peek(n+1).kind; t.startsRow && (t.kind.startsCommand() || t.kind == tokName && (after == tokLink || after == tokOpenParen)) {
		d := diag.Errorf(diag.Syntax, word, "`do` is missing after this `%s`: without it a body is only one command", p.textOf(word))
		d.Notes = []diag.Step{{At: t.at, Note: "the second command is here"}}
		d.Mends = []diag.Mend{{Title: "Add `do`", At: source.Span{Start: word.End, End: word.End}, Text: " do"}}
		p.stumble = t // After `on c do`, it may be an action that is out of line.
		p.abandon(d.WithHint("write `" + p.textOf(word) + " do`, with the commands lined up under each other"))
	}
	return body
}

// body = command | "do" block(command)
func (p *parser) body() Body {
	start, mark := p.tok.at, p.commands.mark()
	p.descend()
	if p.accept(tokDo) {
		p.block(p.pushCommands)
	} else {
		p.pushCommands()
	}
	p.depth--
	if p.commands.mark() == mark {
		p.flaw(mplinfo.Shape, p.from(start).At, "this body has no commands")
	}
	return p.commands.collect(mark)
}

// pushCommands parses one command, or "on" name "do" block0(action).
func (p *parser) pushCommands() {
	if !p.accept(tokOn) {
		p.commands.push(p.command())
		return
	}
	channel := p.port()
	p.expect(tokDo)
	p.block0(func() {
		action := p.action(&channel)
		if action == nil {
			p.unexpected("an action, such as `get`, `put` or `close`")
		}
		p.commands.push(action)
	})
}

// action parses a command that acts on one channel: the given one within `on`, or else one that it names.
// It returns nil if no such command comes next.
func (p *parser) action(given *Port) Command {
	start, kind := p.tok.at, p.tok.kind
	channel := func(withOn form) Port {
		if given != nil {
			return *given
		}
		if withOn != "" {
			p.need(tokOn, withOn)
		}
		return p.port()
	}
	switch {
	case p.accept(tokGet):
		pattern := p.pattern()
		on := channel(getForm)
		return &Get{p.from(start), pattern, on}
	case p.accept(tokPut):
		value := p.expr()
		on := channel(putForm)
		return &Put{p.from(start), value, on}
	case p.accept(tokHput):
		handle := p.memberUse("a handle")
		on := channel(hputForm)
		return &HPut{p.from(start), handle, on}
	case p.accept(tokClose), p.accept(tokHalt):
		on := channel("")
		return &Close{p.from(start), on, kind == tokHalt}
	case p.accept(tokHcase):
		return p.hcase(start, channel(""))
	case p.accept(tokSplit):
		return p.split(start, channel(""))
	case p.accept(tokFork):
		return p.fork(start, channel(""))
	}
	return nil
}

func (p *parser) command() Command {
	if action := p.action(nil); action != nil {
		return action
	}
	switch p.tok.kind {
	case tokPlug:
		return p.plug()
	case tokRace:
		return p.race()
	case tokCase:
		return p.caseCommand()
	case tokSwitch, tokIf:
		return p.switchCommand()
	case tokName:
		if next := p.peek(1).kind; next == tokLink {
			return p.link()
		} else if next == tokName && p.names.all[p.tok.name].Text == "drive" {
			return p.drive()
		}
	}
	return p.processCall()
}

// callee "(" many(expr) "|" ports ")"
func (p *parser) processCall() Command {
	start, call := p.tok.at, &Call{}
	if p.accept(tokUse) {
		p.expect(tokOpenParen)
		call.Stored = p.expr()
		p.expect(tokCloseParen)
	} else {
		call.Process = p.use("a command")
	}
	p.need(tokOpenParen, callForm)
	call.Args = p.exprList()
	p.need(tokBar, callForm)
	call.Ports = p.portLists(callForm)
	p.expect(tokCloseParen)
	call.Extent = p.from(start)
	return call
}

func (p *parser) handler() *Handler {
	handle := p.memberUse("a handle")
	return &Handler{handle, p.arrowBody()}
}

// "of" block0( UPPER "->" body )
func (p *parser) hcase(start source.Span, on Port) Command {
	c := &HCase{Head: start.To(p.last), On: on}
	p.need(tokOf, hcaseForm)
	p.block0(func() { c.Handlers = append(c.Handlers, p.handler()) })
	if c.Extent = p.from(start); len(c.Handlers) == 0 {
		p.flaw(mplinfo.Shape, c.Head, "an `hcase` needs at least one branch")
	}
	return c
}

// "into" some(name)
func (p *parser) split(start source.Span, on Port) Command {
	mark := p.ports.mark()
	p.need(tokInto, splitForm)
	p.some(p.pushPort)
	c := &Split{p.from(start), on, p.ports.collect(mark)}
	if len(c.Parts) != 2 {
		p.flaw(mplinfo.Shape, c.At, "`split` names exactly two channels, but this one names %d", len(c.Parts))
	}
	return c
}

// "as" block( name [ "with" many(name) ] "->" body )
func (p *parser) fork(start source.Span, on Port) Command {
	c := &Fork{Head: start.To(p.last), On: on}
	p.need(tokAs, forkForm)
	p.block(func() {
		branch := &Branch{Part: p.port()}
		if branch.HasWith = p.accept(tokWith); branch.HasWith {
			mark := p.ports.mark()
			p.many(p.pushPort)
			branch.With = p.ports.collect(mark)
		}
		branch.Body = p.arrowBody()
		c.Branches = append(c.Branches, branch)
	})
	if c.Extent = p.from(start); len(c.Branches) != 2 {
		p.flaw(mplinfo.Shape, c.Head, "`fork` has exactly two branches, but this one has %d", len(c.Branches))
	}
	return c
}

// name "|=|" [ "neg" ] name
func (p *parser) link() Command {
	c := &Link{Left: p.port()}
	p.advance()
	c.Negated = p.accept(tokNeg)
	c.Right = p.port()
	c.Extent = p.from(c.Left.At)
	return c
}

// "plug" block( ports "->" body | body )
func (p *parser) plug() Command {
	start, c := p.tok.at, &Plug{}
	p.advance()
	p.block(func() { c.Parts = append(c.Parts, p.part()) })
	if c.Extent = p.from(start); len(c.Parts) < 2 {
		p.flaw(mplinfo.Shape, start, "a `plug` needs at least two parts")
	}
	return c
}

func (p *parser) part() *Part {
	first, part := p.tok, &Part{}
	if next := p.peek(1).kind; first.kind == tokFatArrow || first.kind == tokName && (next == tokComma || next == tokFatArrow) {
		part.Ports = p.portLists(partForm)
		part.Body = p.arrowBody()
		part.Extent = p.from(first.at)
		return part
	}
	part.Body = p.body()
	part.Extent, part.IsCall = p.from(first.at), true
	if first.kind != tokDo && len(part.Body) == 1 {
		if call, ok := part.Body[0].(*Call); ok {
			part.Ports = call.Ports
			return part
		}
	}
	p.flaw(mplinfo.Shape, first.at, "a part of a `plug` is one process call, or starts with its channels: `ins => outs ->`")
	part.Body = nil
	return part
}

// "race" block0( name "->" body )
func (p *parser) race() Command {
	start, c := p.tok.at, &Race{}
	p.advance()
	p.block0(func() {
		c.Channels = append(c.Channels, p.port())
		c.Bodies = append(c.Bodies, p.arrowBody())
	})
	if c.Extent = p.from(start); len(c.Bodies) == 0 {
		p.flaw(mplinfo.Shape, start, "a `race` needs at least one branch")
	}
	return c
}

// "case" expr "of" block( pattern "->" body )
func (p *parser) caseCommand() Command {
	start, c := p.tok.at, &CaseCommand{}
	c.Subject = p.subject()
	p.block(func() {
		c.Patterns = append(c.Patterns, p.pattern())
		c.Bodies = append(c.Bodies, p.arrowBody())
	})
	c.Extent = p.from(start)
	return c
}

// "switch" block( expr "->" body ) | "if" expr "then" body "else" body
func (p *parser) switchCommand() Command {
	start, c := p.tok.at, &SwitchCommand{}
	if p.accept(tokIf) {
		c.Guards = []Expr{p.expr()}
		p.need(tokThen, ifForm)
		then := p.bodyAfterWord()
		p.need(tokElse, ifForm)
		c.Bodies = []Body{then, p.bodyAfterWord()}
	} else {
		p.advance()
		p.block(func() {
			c.Guards = append(c.Guards, p.guard())
			c.Bodies = append(c.Bodies, p.bodyAfterWord())
		})
	}
	c.Extent = p.from(start)
	return c
}

// "drive" name "(" many( name ":=" expr ) "|" ports ")" "by" name "where" block( UPPER "->" body )
func (p *parser) drive() Command {
	start := p.tok.at
	p.advance()
	name := p.ident(tokName, "")
	c := &Drive{Loop: &Definition{Extent: Extent{name.At}, Name: name, Kind: Loop}}
	p.expect(tokOpenParen)
	p.many(func() {
		variable := p.ident(tokName, "the name of a variable")
		p.expect(tokAssign)
		c.Variables = append(c.Variables, &Variable{Extent: Extent{variable.At}, Name: variable.Name})
		c.Starts = append(c.Starts, p.expr())
	})
	p.expect(tokBar)
	c.Ports = p.portLists("")
	p.expect(tokCloseParen)
	if p.textOf(p.tok.at) != "by" || !p.accept(tokName) {
		p.unexpected("`by`")
	}
	c.By = p.port()
	p.expect(tokWhere)
	p.block(func() { c.Handlers = append(c.Handlers, p.handler()) })
	c.Extent = p.from(start)
	if !slices.ContainsFunc(c.Ports.All, func(port Port) bool { return port.Name == c.By.Name }) {
		p.flaw(mplinfo.Shape, start, "the driven channel `%s` must be one of the ports of `%s`", c.By.Name.Text, name.Text)
	}
	return c
}
