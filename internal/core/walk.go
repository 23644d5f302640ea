package core

// Children calls visit on each expression directly inside e, in source order.
func Children(e Expr, visit func(Expr)) {
	switch e := e.(type) {
	case *Lambda:
		visit(e.Body)
	case *Apply:
		visit(e.Receiver)
		for _, message := range e.Messages {
			visit(message.Value)
		}
	case *Construct:
		visitAll(e.Fields, visit)
	case *List:
		visitAll(e.Items, visit)
	case *Choice:
		visitAll(e.Options, visit)
	case *Operation:
		visit(e.First)
		for _, operand := range e.Rest {
			visit(operand.Value)
		}
	case *Primitive:
		visit(e.Operand)
	case *Remark:
		visit(e.Value)
	case *Wait:
		visit(e.Future)
	case *Match:
		visitAll(e.Subjects, visit)
		for i := range e.Rows {
			visit(e.Rows[i].Body)
		}
	case *Block:
		for _, statement := range e.Statements {
			StatementChildren(statement, visit)
		}
		visit(e.Result)
	}
}

// StatementChildren calls visit on each expression directly inside a statement, in source order.
func StatementChildren(statement Statement, visit func(Expr)) {
	switch s := statement.(type) {
	case *Define:
		for _, definition := range s.Definitions {
			visit(definition.Value)
		}
	case *Send:
		visit(s.Receiver)
	case *Bind:
		visit(s.Future)
		visit(s.Value)
	case *Branching:
		visit(s.Body)
	}
}

// Walk calls visit on e and on every expression in it, parents first.
func Walk(e Expr, visit func(Expr)) {
	var walk func(Expr)
	walk = func(e Expr) {
		visit(e)
		Children(e, walk)
	}
	walk(e)
}

func visitAll(all []Expr, visit func(Expr)) {
	for _, e := range all {
		visit(e)
	}
}

// Reached returns, by index, the globals that a root names, and those that they name in turn.
func (p *Program) Reached(roots ...*Global) []bool {
	reached := make([]bool, len(p.Globals))
	var pending []*Global
	reach := func(global *Global) {
		if !reached[global.Name.Index] {
			reached[global.Name.Index], pending = true, append(pending, global)
		}
	}
	for _, root := range roots {
		reach(root)
	}
	for i := 0; i < len(pending); i++ {
		Walk(pending[i].Value, func(e Expr) {
			if use, ok := e.(*Var); ok && use.Name.IsGlobal {
				reach(p.Globals[use.Name.Index])
			}
		})
	}
	return reached
}

// EachConstructor calls visit on each pattern of a match that tests for a constructor, outer ones first.
func (m *Match) EachConstructor(visit func(*Pattern)) {
	for i := range m.Rows {
		constructorsIn(m.Rows[i].Patterns, visit)
	}
}

func constructorsIn(patterns []Pattern, visit func(*Pattern)) {
	for i := range patterns {
		if p := &patterns[i]; p.Kind == IsConstructor {
			visit(p)
			constructorsIn(p.Fields, visit)
		}
	}
}

// Mentions counts, by ID, the expressions and patterns that name each constructor.
func (p *Program) Mentions() []int {
	counts := make([]int, len(p.Constructors))
	for _, global := range p.Globals {
		Walk(global.Value, func(e Expr) {
			switch e := e.(type) {
			case *Construct:
				counts[e.Constructor.ID]++
			case *Match:
				e.EachConstructor(func(p *Pattern) { counts[p.Constructor.ID]++ })
			}
		})
	}
	return counts
}
