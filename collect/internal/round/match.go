package round

import (
	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

type (
	matchID   int32
	subjectID int32
)

// A matchRun is one evaluation of a match.
type matchRun struct {
	node      *machine.Match
	at        point
	subjects  subjectID // the first
	answers   sets.SetID
	remainder sets.SetID
	rows      table     // the env of each row that is taken
	rowByRow  *rowByRow // nil until a tree that is one of several has failed
	isWhole   bool
}

// A subjectRun sorts the values of a subject into data, which is its own answer, and functions, which must be asked.
type subjectRun struct {
	node              *machine.MatchSubject
	at                point
	source, functions sets.SetID
	answers           sets.SetID // none if the match sends a future of its own to everything
	hasData           bool
}

// match is CIP-MATCH: each subject is sent a future, and the answers go through the decision tree.
func (c *collector) match(n *machine.Match, at point) {
	run := matchRun{node: n, at: at, subjects: c.subjects.Last() + 1}
	for i := range n.Subjects {
		c.subjects.Add(subjectRun{node: &n.Subjects[i], at: at})
	}
	for i := range n.Subjects {
		subject := c.subjects.At(run.subjects + subjectID(i))
		subject.source = c.eval(subject.node.Value, at)
		if subject.hasData = n.IsRaw || subject.node.IsData; !subject.hasData {
			if !n.UsesRemainder {
				subject.answers = c.newSet()
				c.demand(sets.AsReceiver, receivers, subject.source, subject.node.Message[0].Result, at)
			}
			c.subscribe(subject.source, subscriber{kind: sorts, of: int32(run.subjects) + int32(i)})
		} else {
			subject.answers = subject.source
		}
	}
	if n.UsesRemainder {
		c.matchReply(run)
	} else {
		c.startMatch(run)
	}
}

// matchReply is for a match that names what its subject goes on as, and so makes a send in full.
func (c *collector) matchReply(run matchRun) {
	subject := c.subjects.At(run.subjects)
	proceed := func(future, remainder sets.SetID, at point) {
		for fact := range c.Members(future) {
			run.at, run.answers, run.remainder = at, c.ValueOf(fact).Fields, remainder
			c.startMatch(run)
		}
	}
	if future, remainder, isOnce := c.sendOnce(&subject.node.Exchange, subject.source, run.at); isOnce {
		proceed(future, remainder, run.at)
	} else {
		c.sendAndSplit(&subject.node.Exchange, subject.source, run.at, proceed)
	}
}

// sort spares data the future: it would answer with itself. Functions are sent one, all together.
func (c *collector) sort(id subjectID, fact sets.FactID) {
	subject, value := c.subjects.At(id), c.Facts.At(fact).Value
	switch kind := c.kindOf(fact); {
	case kind&machine.IsData != 0:
		subject.hasData = true
		c.forward(subject.answers, value, sets.Reason{From: fact})
	case kind == machine.IsUnknown:
		subject.hasData = true
		c.add(subject.answers, c.answerOf(value), sets.Reason{From: fact})
	case kind == machine.IsClosure:
		functions := c.functionsOf(subject)
		if x := &subject.node.Exchange; subject.answers != 0 && c.Sets.At(functions).IsEmpty() {
			_, content := c.sendFuture(x, functions, subject.at.into(c.newSet()))
			c.flow(content, subject.answers, x.Answer, 0)
		}
		c.add(functions, value, sets.Reason{From: fact})
	}
}

func (c *collector) functionsOf(subject *subjectRun) sets.SetID {
	if subject.functions == 0 {
		subject.functions = c.newSet()
	}
	return subject.functions
}

func (c *collector) startMatch(run matchRun) {
	run.rows = c.newTable(len(run.node.Rows))
	run.isWhole = run.node.Whole != nil && c.level(run.node.Fault, run.at.env) != plan.Whole
	c.noteMatch(&run)
	id := c.matches.Add(run)
	first := c.visits.Add(visit{test: run.trees()[0], match: id, guard: run.at.guard})
	if root := run.trees()[0]; c.replay != nil && root != nil && root.Row != nil && len(run.node.Subjects) > 0 {
		c.each(c.setAt(first, 0), func(sets.FactID) { c.arrive(first) }) // A run waits even if it tests nothing.
		return
	}
	c.arrive(first)
}
