package lower

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/source"
)

// match is the rule for `e | p -> t`: the patterns become a decision tree, and each row a scope at its leaves.
func (t *translator) match(e *core.Match) machine.Node {
	match := t.matchNodes.New(machine.Match{
		Fault: t.sites.AddAs(t.formOf(e), machine.Matched, e.FaultAt, 0), Core: e, IsRaw: e.Form == core.Content && e.Resumes == nil,
		Subjects: t.subjects.Make(len(e.Subjects)), Rows: t.rows.Make(len(e.Rows)),
	})
	if e.Form != core.Equations { // Those are no expression of their own.
		match.Here = t.here(machine.Use, e.At)
	}
	for i, subject := range e.Subjects {
		match.Subjects[i] = t.subject(e, subject)
		if asked := t.asked(e, i); asked != nil {
			match.Subjects[i].Asked = t.use(&core.Var{Name: asked}).(*machine.Load)
		}
	}

	layout := t.trees.layOut(e)
	match.Positions = t.positions.Make(len(layout))
	parents := t.parents.Make(len(layout))
	for i, part := range layout {
		role := machine.Part
		if i < len(e.Subjects) {
			role = machine.Subject
		}
		match.Positions[i] = machine.Position{Place: t.sites.Add(role, part.at, match.Fault), IsNeeded: part.isTested}
		parents[i] = part.parent
	}
	for i := range match.Rows {
		match.Rows[i].Index = int32(i)
	}
	t.trees.buildTrees(match)
	t.matches = append(t.matches, pendingMatch{match, parents})

	// A nested match takes over the tree builder, so all that it knows is read before any body is translated.
	for i := range e.Rows {
		t.rowBindings(e, i, &match.Rows[i])
		t.rowChecks(i, &match.Rows[i])
	}
	for i := range e.Rows {
		t.rowBody(e, &e.Rows[i], &match.Rows[i])
	}
	return match
}

// formOf spares a later round the search for lessons that cannot be there.
func (t *translator) formOf(e *core.Match) machine.Form {
	for _, subject := range e.Subjects {
		if use, ok := subject.(*core.Var); !ok || !use.Name.IsGlobal && t.denotationOf(use.Name).isDefined {
			return 0
		}
	}
	return machine.Untaught
}

// subject sends no future to evident data, which would only answer with itself, unless a row names what it goes on as.
func (t *translator) subject(match *core.Match, e core.Expr) machine.MatchSubject {
	subject := machine.MatchSubject{Value: t.expr(e)}
	if match.Resumes != nil {
		subject.IsData = true
	} else if match.Form == core.Content {
		t.countWait(e.(*core.Var))
		subject.Value = &machine.Wait{Here: t.here(machine.Waited, match.FaultAt), Future: subject.Value}
	} else if subject.IsData = t.evidentKind(subject.Value)&machine.IsData != 0 && !namesRemainder(match); !subject.IsData {
		subject.Exchange = t.exchange(e.Span(), match.FaultAt, machine.Asked)
	}
	return subject
}

func namesRemainder(match *core.Match) bool {
	for i := range match.Rows {
		if match.Rows[i].Rest != nil {
			return true
		}
	}
	return false
}

// narrowable returns the name that a subject is, if a branch can know more about it.
// A name stands for one value in an activation, so within a branch it is one that the branch takes.
func (t *translator) narrowable(match *core.Match, subject core.Expr) *core.Name {
	if use, ok := subject.(*core.Var); ok && (match.Form != core.Content || match.Resumes != nil) && t.functionOf(use.Name) == nil {
		return use.Name
	}
	return nil
}

// asked returns the name whose answer a subject names, if that has a slot. The match that has asked gave it one.
func (t *translator) asked(match *core.Match, subject int) *core.Name {
	if match.Resumes == nil || match.Resumes.Asked[subject] == nil || t.denotationOf(match.Resumes.Asked[subject]) == nil {
		return nil
	}
	return t.narrowable(match, &core.Var{Name: match.Resumes.Asked[subject]})
}

// rowBindings lists the matched names, the names in the patterns, and the remainder, in that order.
func (t *translator) rowBindings(match *core.Match, index int, row *machine.Row) {
	names, rest := t.trees.namesOf(index), match.Rows[index].Rest
	bindings := t.bindings.Make(len(match.Subjects) + len(names) + 1)[:0]
	for i, subject := range match.Subjects {
		if t.narrowable(match, subject) != nil {
			place, position := t.site(machine.Narrowed, source.Span{}), machine.PositionID(i)
			bindings = append(bindings, machine.Binding{Place: place, Position: position, Kind: machine.FromSubject})
		}
		if t.asked(match, i) != nil {
			bindings = append(bindings, machine.Binding{Place: t.site(machine.Narrowed, source.Span{}), Position: machine.PositionID(i), Kind: machine.FromAsked})
		}
	}
	for _, named := range names {
		place := t.sites.Add(machine.PatternName, named.name.At, t.site(machine.Part, named.around))
		bindings = append(bindings, machine.Binding{Place: place, Position: named.position})
	}
	if rest != nil {
		bindings = append(bindings, machine.Binding{Place: t.site(machine.Local, rest.At), Kind: machine.FromRemainder})
	}
	row.Bindings = bindings
}

// rowChecks notes the heads that a row needs.
func (t *translator) rowChecks(index int, row *machine.Row) {
	before, own := t.trees.rows[index], t.trees.rows[index+1]
	row.Checks, row.IsImpossible = t.checks.Make(own.checks-before.checks), own.isImpossible
	for i, c := range t.trees.checks[before.checks:own.checks] {
		row.Checks[i] = machine.Check{Position: c.position, Head: c.head, Fields: c.fields}
	}
}

// rowBody gives each binding the next slot, in the order of rowBindings. This is where a matched name is narrowed.
func (t *translator) rowBody(match *core.Match, e *core.Row, row *machine.Row) {
	depth, outer := len(t.shadowed), t.scope
	row.Base, t.scope = t.next, &row.Scope
	next := func() *machine.Binding { return &row.Bindings[t.next-row.Base] }
	for i, subject := range match.Subjects {
		if name := t.narrowable(match, subject); name != nil {
			t.narrow(name, next())
		}
		if name := t.asked(match, i); name != nil {
			t.narrow(name, next())
		}
	}
	eachName(e.Patterns, func(name *core.Name) { t.declare(name, next()) })
	if e.Rest != nil {
		t.declare(e.Rest, next())
	}
	matches := len(t.matches)
	row.Body = t.expr(e.Body)
	row.HasMatch = len(t.matches) > matches
	row.End, t.next, t.scope = t.next, row.Base, outer
	t.unshadow(depth)
}

// eachName visits names in the order of treeBuilder.namesOf.
func eachName(patterns []core.Pattern, visit func(*core.Name)) {
	for i := range patterns {
		for _, name := range patterns[i].Names {
			visit(name)
		}
		eachName(patterns[i].Fields, visit)
	}
}

// A pendingMatch waits for the end of its global, since what follows a match can still use a name that it narrows.
type pendingMatch struct {
	*machine.Match
	parents []machine.PositionID
}

// markNeeds finds the positions that need a set. Nothing tests or reads the others, and a value that is there
// has been evaluated where it was built, so no fault is lost with them.
func (m pendingMatch) markNeeds() {
	for i := range m.Rows {
		for _, binding := range m.Rows[i].Bindings {
			switch {
			case !binding.IsUsed:
			case binding.Kind == machine.FromRemainder:
				m.UsesRemainder = true
			default:
				m.Positions[binding.Position].IsNamed = true
			}
		}
	}
	// A name whose fields are tested is built anew from all of them.
	var hasTestedField map[machine.PositionID]bool
	for i := len(m.Subjects); i < len(m.Positions); i++ {
		if m.Positions[i].IsNeeded {
			if hasTestedField == nil {
				hasTestedField = map[machine.PositionID]bool{}
			}
			hasTestedField[m.parents[i]] = true
		}
	}
	for i := range m.Positions {
		position := &m.Positions[i]
		if i >= len(m.Subjects) && m.Positions[m.parents[i]].IsNamed && hasTestedField[m.parents[i]] {
			position.IsNamed = true
		}
		position.IsNeeded = position.IsNeeded || position.IsNamed
	}
}
