package syntax

import (
	"slices"

	"example.com/grips/internal/diag"
)

// An oldForm is something that the 2017 dialect writes differently.
type oldForm struct {
	// starts reports whether the form starts at the second of some tokens. The first is the one before.
	starts func(p *parser, t []token) bool
	today  string
	// isSlip says that one may also write it by mistake, so that it does not show the whole file to be old.
	isSlip bool
}

// oldFormLength is how many tokens are looked at for one form.
const oldFormLength = 16

var oldForms = []oldForm{
	{func(p *parser, t []token) bool {
		if !t[1].startsRow || !p.isWord(t[1], "run") || t[0].kind.opensBlock() || t[2].kind == tokOpenParen {
			return false
		}
		first := slices.IndexFunc(t[2:], func(t token) bool { return t.kind == tokFatArrow || t.kind == tokBar || t.kind == tokEquals })
		return first >= 0 && t[2+first].kind == tokFatArrow
	}, "is today a process like any other: `proc run = | ins => outs -> …`", false},
	{inRow(tokDefn, tokOf), "has no `of` after it today", false},
	{inRow(tokOpenParen, tokColon, tokUpper), "starts a record, which today is `(Head := -> e, App := x -> e)`", false},
	{func(p *parser, t []token) bool {
		return p.isWord(t[1], "record") && t[2].kind == tokOf && t[0].kind != tokCase
	},
		"starts a record, which today is `(Head := -> e, App := x -> e)`", false},
	{inRow(tokUnfold, tokName, tokWith), "today takes `of` and then a pattern for the seed: `unfold x of p of Head : -> e`", false},
	{func(p *parser, t []token) bool {
		return p.isWord(t[1], "default") && t[2].kind == tokEquals && t[0].kind != tokFun && t[1].column > 1
	},
		"is a guard, which today is `True -> e`", true},
	{func(_ *parser, t []token) bool {
		if t[1].kind != tokSwitch {
			return false
		}
		first := slices.IndexFunc(t[2:], func(t token) bool { return t.kind == tokArrow || t.kind == tokEquals })
		return first >= 0 && t[2+first].kind == tokEquals
	}, "today has `->` after each guard, in place of `=`", true},
	{inRow(tokOpenParen, tokUpper, tokFatArrow), "starts the type of a function, which today is `A -> B` and needs --first-class", true},
	{func(p *parser, t []token) bool { return p.isWord(t[1], "%") && t[2].kind == tokInclude }, "is today `include M`, and its functions are called as `M.f(…)`", false},
	{func(_ *parser, t []token) bool {
		rest := slices.IndexFunc(t[3:], func(t token) bool { return t.kind != tokName && t.kind != tokComma && t.kind != tokUnderscore })
		return t[1].kind == tokUpper && t[1].startsRow && t[2].kind == tokColon && rest >= 0 && t[3+rest].kind == tokEquals
	}, "starts an arm, which today has `->` in place of `=`", true},
	{func(p *parser, t []token) bool {
		return p.isWord(t[1], "type") && t[1].startsRow && t[2].kind == tokUpper
	},
		"starts a synonym, and today there are none: write the type out, or declare it with `data`", true},
	{func(p *parser, t []token) bool {
		opens := []tokenKind{tokEquals, tokArrow, tokHasType, tokComma, tokOpenParen, tokOpenBracket, tokPut, tokCase, tokOf, tokThen, tokElse}
		return p.isWord(t[1], "<") && t[2].kind != tokCloseParen && slices.Contains(opens, t[0].kind)
	}, "starts a tuple, which today is in round brackets: `(a, b)`", true},
}

func inRow(kinds ...tokenKind) func(*parser, []token) bool {
	return func(_ *parser, t []token) bool {
		return slices.EqualFunc(kinds, t[1:1+len(kinds)], func(kind tokenKind, t token) bool { return t.kind == kind })
	}
}

func (p *parser) isWord(t token, word string) bool { return p.textOf(t.at) == word }

// findOldForms returns where each first stands, in source order.
func (p *parser) findOldForms() (found []diag.Step, isOld bool) {
	reader, window, seen := newParser(p.file, p.names, false).lexer, make([]token, oldFormLength), make([]bool, len(oldForms))
	for i := 1; i < oldFormLength; i++ {
		reader.next(&window[i])
	}
	for window[1].kind != tokEnd {
		for i, form := range oldForms {
			if !seen[i] && form.starts(p, window) {
				seen[i], isOld, found = true, isOld || !form.isSlip, append(found, diag.Step{At: window[1].at, Note: form.today})
			}
		}
		copy(window, window[1:])
		reader.next(&window[oldFormLength-1])
	}
	return found, isOld || len(found) > 1
}

// blameDialect gives a file of the 2017 dialect one error in place of all, and reports whether it has.
// The file then counts as having defined any name.
func (p *parser) blameDialect(errors int) bool {
	found, isOld := p.findOldForms()
	if found == nil {
		return false
	}
	first := slices.IndexFunc(p.diagnostics, func(d diag.Diagnostic) bool { return d.Code == diag.Syntax })
	if !isOld && !slices.Contains([]int{0, 1}, p.file.Position(p.diagnostics[first].At.Start).Line-p.file.Position(found[0].At.Start).Line) {
		return false
	}
	d := diag.Errorf(diag.Syntax, found[0].At, "this is MPL's 2017 dialect, and `grips` reads today's, that of CaMPL").
		WithHint("today's also gives each part of a `plug` its channels, puts a bar among a protocol's parameters, and has `Bool` built in")
	d.Label, d.Notes = found[0].Note, found[1:]
	for i, form := range d.Notes {
		d.Notes[i].Note = "`" + p.textOf(form.At) + "` " + form.Note
	}
	if !isOld && errors == 1 {
		d.Message, d.Hint = "this form is written as in MPL's 2017 dialect, and `grips` reads today's", ""
		p.diagnostics[first] = d
		return false
	}
	p.diagnostics, p.result.Includes, p.result.Qualifiers, p.result.Lost = []diag.Diagnostic{d}, nil, nil, slices.Clone(p.names.all)
	return true
}
