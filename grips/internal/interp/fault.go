package interp

import (
	"fmt"
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
	"example.com/grips/internal/source"
)

// excerptLength bounds how much of a value or of the source a message quotes.
const excerptLength = 60

// stop ends the run with a fault of p, moved to the user's call if it is inside the prelude. If the run is to go on,
// it returns the next process, and p never finishes.
func (m *machine) stop(p *process, problem diag.Diagnostic, culprits ...value) *process {
	fault := run.Fault{Code: problem.Code, RawAt: problem.At, ReportedAt: problem.At}
	if m.program.Sources.IsBuiltin(problem.At) && p.call.IsValid() {
		problem.At, fault.ReportedAt = p.call, p.call
		if owner := m.builtinAround(fault.RawAt); !strings.Contains(problem.Message, "`"+owner+"`") && problem.Code != diag.Fail {
			problem.Message = fmt.Sprintf("inside the prelude's `%s`: %s", owner, problem.Message)
		}
	}
	if len(m.faults) == 0 {
		m.firstFault = problem
		for _, culprit := range culprits {
			m.culprits = append(m.culprits, m.sample(culprit, new(sampleSize)))
		}
	}
	if m.steps += stepsOfFault; len(m.faults) < mostFaults && !slices.Contains(m.faults, fault) {
		m.faults = append(m.faults, fault)
	}
	if m.hasStopped = !m.options.GoesOn; m.hasStopped {
		return nil
	}
	return m.pop()
}

// A run that goes on pays for wording each fault, and lists only so many places.
const (
	stepsOfFault = 200
	mostFaults   = 100
)

func (m *machine) builtinAround(at source.Span) string {
	for _, global := range m.program.Globals {
		if global.At.Contains(at) {
			return global.Name.Text
		}
	}
	return ""
}

// describe names a value in a message.
func (m *machine) describe(v value) string {
	switch v = v.settled(); {
	case v.is(closure) || v.is(partial):
		return "a function"
	case v.is(empty):
		return "the empty process"
	case v.isFuture():
		return "a future"
	}
	return "`" + m.spell(v, excerptLength) + "`"
}

func (m *machine) noMatch(p *process, in *instruction) *process {
	match, given := in.node.(*core.Match), m.describe(m.get(p, in.args[0]))
	problem := diag.Errorf(diag.NoMatch, in.at, "no branch takes %s", given)
	switch written := m.program.Sources.Excerpt(in.at, excerptLength); match.Form {
	case core.Condition:
		problem.Message = "`if` takes `True` or `False`, but got " + given
	case core.Logic:
		problem.Message = "`&&` and `||` take `True` or `False`, but got " + given
	case core.Unpacking:
		problem.Message = fmt.Sprintf("%s does not fit the pattern `%s`", given, m.program.Sources.Excerpt(match.Rows[0].At, excerptLength))
	case core.Equations:
		for _, other := range in.args[1:min(len(in.args), 8)] {
			given += " with " + m.describe(m.get(p, other))
		}
		problem.Message = fmt.Sprintf("no equation of `%s` takes %s", written, given)
		if match.IsOfLambda() {
			problem.Message = "this lambda does not take " + given
		}
	}
	return m.stop(p, problem, m.gather(p, in.args)...)
}

// refusedMessage is the fault of a message to the empty process or to a future.
func (m *machine) refusedMessage(p *process, in *instruction, receiver value) *process {
	problem := diag.Errorf(diag.BadMessage, in.upTo(int(p.sent)), "a message is sent to %s, which takes none", m.describe(receiver))
	if _, isMatch := in.node.(*core.Match); isMatch {
		problem.Message = fmt.Sprintf("this is %s, which cannot be matched on", m.describe(receiver))
	}
	if receiver.isFuture() {
		problem.Hint = "for its content write `!r`, or match with `?r | …`"
	} else if p.sent > 0 {
		problem.Hint = "the process has ended after the message before"
	}
	return m.stop(p, problem)
}

// wantedFuture is the fault of a constructor that gets anything but a future.
func (m *machine) wantedFuture(p *process, in *instruction, receiver, message value) *process {
	problem := diag.Errorf(diag.BadMessage, in.upTo(int(p.sent)), "%s is sent to %s, which is no function and takes only a future", m.describe(message), m.describe(receiver))
	if receiver.is(data) && len(receiver.fields) == 0 && p.sent == 0 {
		problem.Hint = fmt.Sprintf("to use a constructor as a function, write `\\x -> %s x`", m.program.Constructors[receiver.id].Name)
	} else if p.sent > 0 {
		problem.Hint = "the call may have one argument too many"
	}
	return m.stop(p, problem, receiver)
}

func (m *machine) notAFuture(p *process, in *instruction, found value) *process {
	written := m.program.Sources.Excerpt(in.at, excerptLength)
	problem := diag.Errorf(diag.NotAFuture, in.at, "`%s` needs a future, but got %s", written, m.describe(found))
	if name, isWait := strings.CutPrefix(written, "!"); m.program.Sources.IsBangBetweenWords(in.at) {
		problem.Hint = "`!` does not send a message: for `process ! message` write `process message`, and to answer a future `bind r = message`"
	} else if isWait && found.is(data) && (found.id == int32(core.True) || found.id == int32(core.False)) {
		problem.Hint = fmt.Sprintf("`!` waits for a future, and does not negate: write `not %s`", strings.TrimSpace(name))
	}
	return m.stop(p, problem, found)
}

func (m *machine) doubleBind(p *process, at source.Span, future value) *process {
	return m.stop(p, diag.Errorf(diag.DoubleBind, at, "this future is already bound, to %s", m.describe(future.content)).
		WithHint("a future is bound once: by `bind`, by `return`, or by being sent to a constructor"))
}

func (m *machine) badOperand(p *process, in *instruction, found value) *process {
	problem := diag.Errorf(diag.BadOperand, in.at, "`%s` takes %s, but got %s", in.operator, in.operator.Takes(), m.describe(found))
	switch {
	case found.isFuture():
		problem.Hint = "for its content write `!r`"
	case found.is(closure) || found.is(partial):
		problem.Hint = "a call may lack an argument; a negative one needs parentheses, as in `f (-1)`"
	case found.isInt() && in.operator == core.Concatenate:
		problem.Hint = "`show` turns an integer into a string"
	case found.is(text) && in.operator == core.Add:
		problem.Hint = "join strings with `++`"
	case found.is(data) && in.operator == core.Concatenate && (found.id == int32(core.Cons) || found.id == int32(core.Nil)):
		problem.Hint = "join lists with `append`"
	case found.is(data) && (in.operator == core.Equal || in.operator == core.NotEqual):
		problem.Hint = "tell constructors apart with a match"
	}
	return m.stop(p, problem, found)
}

// longestReason bounds the message of `fail`.
const longestReason = 4096

func (m *machine) failOnPurpose(p *process, in *instruction, why value) *process {
	reason := why.text
	if len(reason) > longestReason {
		reason = strings.ToValidUTF8(reason[:longestReason], "") + " …"
	}
	return m.stop(p, diag.Errorf(diag.Fail, in.at, "the program failed on purpose: %s", reason))
}
