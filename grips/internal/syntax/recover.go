package syntax

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

func (p *parser) failed() bool { return p.token.kind == halted }

// fail reports an error at or before the current token, and halts the parser until some rule resumes it.
func (p *parser) fail(problem diag.Diagnostic) {
	if p.failed() {
		return
	}
	// A rule that resumes at the very token that it failed on only hands the problem to an outer rule.
	if p.token.at.Start != p.lastFailure && (p.Errors == nil || p.Errors[len(p.Errors)-1].At != problem.At) {
		p.Errors = append(p.Errors, problem)
		p.IsCutShort = len(p.Errors) > MaxErrors
	}
	p.lastFailure = p.token.at.Start
	p.failures++
	p.token.kind = halted
}

// skipUntil drops tokens until one starts a line and satisfies stop, or the text ends. The parser stays halted.
func (p *parser) skipUntil(stop func(*token) bool) *token {
	t := p.window.peek(0)
	for t.kind != endOfText && (!t.startsLine || !stop(t)) {
		p.previous = t.at
		t = p.window.step()
	}
	return t
}

// mayResume reports whether a rule inside a statement may. Brackets switch layout off, so their lines tell nothing.
func (p *parser) mayResume() bool {
	return p.brackets == 0 && !p.IsCutShort && !p.window.tooDeep.IsValid()
}

// resumeInFile goes on at the next statement of the file, after one that began in the given column.
func (p *parser) resumeInFile(statement column) {
	p.token = *p.skipUntil(func(t *token) bool {
		return t.at.Start > p.statementStart && t.column <= statement && !t.kind.isAwaited()
	})
}

// resumeInBlock goes on after a statement of an inner block, and reports whether it could.
func (p *parser) resumeInBlock(start source.Pos, statement column) bool {
	if !p.mayResume() {
		return false
	}
	t := p.skipUntil(func(t *token) bool {
		return t.at.Start > start && (t.column < statement || t.column == statement && !t.kind.isAwaited())
	})
	// Which construct a line further left belongs to is a guess, so an outer rule has to find its own footing.
	if t.column != statement || t.at.Start == p.lastFailure && !t.kind.startsStatement() {
		return false
	}
	p.token = *t
	return true
}

// resumeAtBar goes on at the next branch of a match whose first bar is in the given column, if it has one.
func (p *parser) resumeAtBar(firstBar column) {
	if !p.mayResume() {
		return
	}
	if t := p.skipUntil(func(t *token) bool { return t.column <= firstBar }); t.kind == bar && t.column == firstBar {
		p.token = *t
	}
}
