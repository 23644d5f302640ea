// Package level gives each diagnostic of either language its level, from the caller's rules and the source's comments.
package level

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

// ErrBadRule is matched by the error for a rule whose level or subject does not exist.
var ErrBadRule = errors.New("no such level, code or group")

var gripsCodes = []diag.Code{
	diag.Syntax, diag.UnboundName, diag.DuplicateDefinition, diag.Arity,
	diag.NoMatch, diag.BadMessage, diag.NotAFuture, diag.BadOperand, diag.DoubleBind, diag.Deadlock, diag.Fail,
	diag.DeadBranch, diag.Unreachable, diag.Diverges, diag.NeverBuilt, diag.UnusedDefinition, diag.UnusedAllow, diag.UnprovedFuture,
}

// Subjects returns the groups, and then the codes of both languages.
var Subjects = sync.OnceValue(func() []diagnostic.Subject {
	all := []diagnostic.Subject{diagnostic.Possible, diagnostic.Warnings}
	for _, code := range gripsCodes {
		all = append(all, diagnostic.Subject(code))
	}
	for _, explanation := range mplinfo.Explanations {
		if subject := diagnostic.Subject(explanation.Code); !slices.Contains(all, subject) {
			all = append(all, subject)
		}
	}
	return all
})

// Validate refuses rules that could only be slips.
func Validate(rules []diagnostic.Rule) error {
	for _, rule := range rules {
		if !slices.Contains([]diagnostic.Level{diagnostic.Allow, diagnostic.Warn, diagnostic.Deny}, rule.Level) {
			return fmt.Errorf("%w: `%s`", ErrBadRule, rule.Level)
		}
		if !slices.Contains(Subjects(), rule.Subject) {
			return fmt.Errorf("%w: `%s`", ErrBadRule, rule.Subject)
		}
	}
	return nil
}

// IsAllowedByDefault reports whether a code is shown only to those who ask for it.
func IsAllowedByDefault(code diag.Code) bool {
	return code == diag.UnusedDefinition || code == diag.UnprovedFuture
}

// A Policy is the rules and comments of one program.
type Policy struct {
	rules    []diagnostic.Rule
	comments comments
}

// New reads the comments of a program, whose language gives its tokens.
func New(rules []diagnostic.Rule, sources *source.Set, tokens func(*source.File) []lexicon.Token) Policy {
	return Policy{rules, readComments(sources, tokens)}
}

// Names reports whether a rule or a comment names a code. One that is allowed by default need not be sought otherwise.
func (p Policy) Names(code diag.Code) bool {
	return slices.ContainsFunc(p.rules, func(r diagnostic.Rule) bool { return r.Subject == diagnostic.Subject(code) }) || p.comments.name(code)
}

// Excuses reports whether a comment allows d.
func (p Policy) Excuses(d diag.Diagnostic) bool {
	return MayBeLowered(d) && p.comments.covering(d) != nil
}

// MayBeLowered reports whether a rule or a comment can allow d.
func MayBeLowered(d diag.Diagnostic) bool { return !d.IsError() || d.IsRaised || d.IsDoubt() }

// Apply returns the report with each diagnostic at its level, the errors still first. A comment that allows nothing
// gets a warning, unless its code is among the unsought or the check has stopped early.
func (p Policy) Apply(report diag.Report, unsought ...diag.Code) diag.Report {
	if len(p.rules) == 0 && len(p.comments.all) == 0 && report.Futures.Unproved == 0 {
		return report
	}
	found, used, refused := report.Diagnostics, map[*comment]bool{}, map[*comment]bool{}
	isPartial := report.HeldBack > 0 || slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.IsError() && d.Kind() == "" })
	report.Diagnostics = nil
	place := func(d diag.Diagnostic) {
		level, c := p.ofRules(d), p.comments.covering(d)
		d.IsRaised = !d.IsError() && level == diagnostic.Deny
		switch {
		case !MayBeLowered(d):
			if refused[c] = true; d.Confirmed && (c != nil || level != diagnostic.Deny) {
				d.Advice = "a confirmed error cannot be allowed, or made a warning"
			}
		case c != nil || level == diagnostic.Allow:
			used[c], report.Allowed = true, append(report.Allowed, d)
			return
		case level == diagnostic.Warn:
			d.Severity = diagnostic.Warning
		default:
			d.Severity = diagnostic.Error
		}
		report.Diagnostics = append(report.Diagnostics, d)
	}
	for _, d := range found {
		place(d)
	}
	for _, c := range p.comments.all {
		isExcused := isPartial || refused[c] || slices.Contains(unsought, diag.Code(c.subject))
		if !used[c] && (!isExcused || !c.isKnown()) {
			place(c.unused())
		}
	}
	slices.SortStableFunc(report.Diagnostics, func(a, b diag.Diagnostic) int { return cmp.Compare(a.Severity, b.Severity) })
	return report
}

// ofRules returns the level that the last rule about d gives it.
func (p Policy) ofRules(d diag.Diagnostic) diagnostic.Level {
	level := diagnostic.Warn
	if d.IsError() {
		level = diagnostic.Deny
	} else if IsAllowedByDefault(d.Code) {
		level = diagnostic.Allow
	}
	isShownWarning := level == diagnostic.Warn
	for _, rule := range p.rules {
		switch {
		case rule.Subject == diagnostic.Warnings && isShownWarning:
			level = rule.Level
		case rule.Subject == diagnostic.Subject(d.Code) || rule.Subject == diagnostic.Possible && d.IsDoubt():
			level = rule.Level
			isShownWarning = level == diagnostic.Warn || level == diagnostic.Deny && !d.IsError()
		}
	}
	return level
}
