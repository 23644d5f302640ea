package syntax

// pattern = item [":" pattern]
func (p *parser) pattern() ID {
	item := p.itemPattern()
	if p.next() == colon {
		return p.prepended(item, p.pattern)
	}
	return item
}

// item = name "@" item | constructor {apat} | "-" integer | apat
func (p *parser) itemPattern() ID {
	switch p.next() {
	case name, wildcard:
		return p.named((*parser).itemPattern)
	case constructor:
		head := p.leaf(Constructor)
		fields := p.parameters()
		p.Nodes[head].First, p.Nodes[head].At.End = fields, p.previous.End
		return head
	case minus:
		start := p.advance().Start
		if !p.accept(integer) {
			return p.unexpected(wantInteger)
		}
		return p.finish(Integer, start, 0)
	}
	return p.atomicPattern()
}

// parameters reads {apat}, and returns the first.
func (p *parser) parameters() ID {
	var all siblings
	for p.next().startsPattern() {
		p.append(&all, p.atomicPattern())
	}
	return all.first
}

// apat = name ["@" apat] | "_" | constructor | integer | string | "(" pattern {"," pattern} ")" | "[" [pattern {"," pattern}] "]"
func (p *parser) atomicPattern() ID {
	switch p.next() {
	case name, wildcard:
		return p.named((*parser).atomicPattern)
	case constructor, integer, text:
		return p.atom()
	case openGroup, openList:
		return p.enclosed((*parser).enclosedPattern)
	}
	return p.unexpected(wantPattern)
}

func (p *parser) enclosedPattern(inner layout) ID {
	outer := p.layout
	p.layout, p.sectionEnds = inner, sectionEnds{}
	id := p.pattern()
	p.layout = outer
	return id
}

// named reads a name, and after an "@" whatever rest reads.
func (p *parser) named(rest func(*parser) ID) ID {
	binder := p.binder()
	if !p.accept(at) {
		return binder
	}
	p.descend()
	p.link(binder, rest(p))
	p.depth--
	return p.finish(As, p.Nodes[binder].At.Start, binder)
}
