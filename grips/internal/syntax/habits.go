package syntax

import (
	"slices"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// A habit is something from another language, with the Grips spelling.
type habit struct{ message, hint string }

func (h habit) at(at source.Span) diag.Diagnostic {
	return syntaxError(at, "%s", h.message).WithHint(h.hint)
}

var (
	whereClause = habit{"Grips has no `where`", "put local definitions before the result: `let y = …` on one line, and the expression on the next"}
	barGuard    = habit{"a guard starts with `if`, and not with `|`", "write `f x if x > 0 = …`, with the name and the parameters again for each guard, and no guard for `otherwise`"}
	whenGuard   = habit{"a guard starts with `if`, and not with `when`", "write `f x if x > 0 = …`, or `| n if n > 0 -> …`; join tests with `&&`"}
	bareGuard   = habit{"a branch starts with a pattern, and a test is none", "give the test after `if`, as in `| n if n > 0 -> …` or `| _ if x > 0 -> …`"}
	secondBar   = habit{"a branch has only one pattern", "give each pattern a branch of its own; for a guard, write `| Some n if n > 0 -> …`"}
	signature   = habit{"Grips has no type annotations", "leave it out: types are inferred, and `grips types` prints them"}
	bareCons    = habit{"a parameter with `:` needs parentheses", "write `f (x : xs) = …`"}
	laterGuard  = habit{"each guard needs an equation of its own", "write `f x if x > 0 = …`, with the name and the parameters again"}
	semicolons  = habit{"the items of a list have commas between them", "write `[1, 2]`"}
	qualified   = habit{"Grips has no modules", "use the name alone, as in `map f xs`"}
	unpacking   = habit{"a pattern can be defined only after `let`", "write `let (a, b) = …`, inside a definition"}
	caseOf      = habit{"Grips has no `case … of`", "put the branches straight after the expression: `x | A -> … | B -> …`"}
	matchWith   = habit{"Grips has no `match … with`", caseOf.hint}
	doBlock     = habit{"Grips has no `do`", "leave it out, since every block is a run of statements; name a value with `let x = …`, for `x <- …` makes a future"}
	funWord     = habit{"a lambda starts with `\\`", "write `\\x -> …`"}
	receive     = habit{"Grips has no `receive`", "a function awaits a message: `\\m -> m | A -> … | B -> …`"}
	declaration = habit{"Grips has no type declarations", "leave it out: a constructor exists as soon as it is used"}
	module      = habit{"Grips has no modules or imports", "leave it out: the files that are given together share their definitions"}
	twoBindings = habit{"a `let` takes one definition", "give each definition a `let` of its own, one under the other; equations that call each other take no `let`"}
	indented    = habit{"this definition is indented so far that it goes on with the line before", "line it up with the statement before it"}
	clause      = habit{"a function is defined with `=`", "write `f x y = …`, with lower-case names, and one equation on each line"}
	listBar     = habit{"Grips has no `[head | tail]` and no list comprehensions", "write `(first : rest)`, or use `map` and `filter`"}
	upperCase   = habit{"a definition cannot start with a constructor", "a name starts with a lower-case letter; to take a value apart, write `let Pair a b = …`"}
	fraction    = habit{"Grips has only whole numbers", "scale the value, as in cents for a price"}
	comments    = habit{"a comment starts with `--`", "it runs to the end of its line, and there is no other kind"}
	notEqual    = habit{"Grips spells \"not equal\" as `/=`", "write `a /= b`"}
	equal       = habit{"Grips spells \"equal\" as `==`", "write `a == b`"}
	bangSend    = habit{"`!` does not send a message", "for `process ! Message` write `process Message`; `!r` waits for the future `r`"}
	pipe        = habit{"Grips has no operator for application", "use parentheses, as in `f (g x)`"}
)

// foreignSpellings are matched against the text around a token that is refused. Longer ones come first.
var foreignSpellings = []struct {
	text string
	habit
}{
	{"=/=", notEqual}, {"=:=", equal}, {"===", equal}, {"!=", notEqual},
	{">>=", habit{"Grips has no `>>=`", "for `Some` and `None` write `andThen option \\x -> …`, and for lists `concatMap f xs`"}},
	{"<$>", habit{"Grips has no `<$>`", "write `map f xs` for a list, and `mapSome f option` for `Some` and `None`"}},
	{"=<", habit{"Grips spells \"at most\" as `<=`", "write `a <= b`"}},
	{"=>", habit{"Grips has no `=>`", "a branch and a lambda take `->`, and \"at least\" is `>=`"}},
	{":=", habit{"Grips has no `:=`", "define a name with `let x = …`, and fill a future with `bind r = …`"}},
	{"::", habit{"Grips has no `::`", "leave a signature out, since types are inferred; for a list, write `x : xs`"}},
	{"<>", habit{"Grips has no `<>`", "join strings with `++` and lists with `append`; \"not equal\" is `/=`"}},
	{"!!", habit{"Grips has no `!!`", "write `drop n xs | x : _ -> … | [] -> …`"}},
	{"..", habit{"Grips has no `..`", "write `range 1 10`"}},
	{"()", habit{"Grips has no `()`", "use a constructor such as `Unit`; a definition without parameters is used by its name alone"}},
	{"**", habit{"Grips has no operator for powers", "multiply, or define a function"}},
	{"{-", comments}, {"/*", comments}, {"(*", comments}, {"//", comments}, {"#", comments}, {"|>", pipe}, {"$", pipe},
	{"{", habit{"Grips has no braces", "write a tuple as `(a, b)`, and a tagged one or a record with a constructor, as in `Ok x`; a block is marked by indentation or parentheses"}},
	{"`", habit{"Grips has no backquotes", "put the function first, as in `elem x xs`; division is `/`, and the remainder is `%`"}},
	{"'", habit{"Grips has no single quotes", "write a string, as in `\"a\"`, or a constructor"}},
	{"^", habit{"Grips has no `^`", "join strings with `++`; for a power, multiply"}},
	{"&", habit{"Grips has no `&`", "\"and\" is `&&`"}},
}

// habit explains a failure at the current token as a habit, if there is a likely one. Unless isNear, that token is on a
// later line and not to blame.
func (p *parser) habit(wanted expectation, isNear bool) (diag.Diagnostic, bool) {
	if problem, ok := p.foreignWord(isNear); ok || !isNear {
		return problem, ok
	}
	if problem, ok := p.foreignSpelling(); ok {
		return problem, true
	}
	t, line := p.token, p.lineAround(p.token.at.Start)
	first, before, after := line[0], tokensBefore(line, t), tokensFrom(line, t)
	switch {
	case t.kind == percent && first.at == t.at:
		return comments.at(t.at), true
	case wanted == wantFuture && len(before) >= 2 && p.Text(p.previous) == "!" && before[len(before)-2].kind == name && p.previous.End < t.at.Start:
		return bangSend.at(p.previous), true
	case t.kind == ifWord && first.at == t.at && has(after, equals) && !has(after, thenWord):
		return laterGuard.at(t.at), true
	case t.kind == semicolon && wanted == wantListCloser:
		return semicolons.at(t.at), true
	case t.kind == dot && len(before) > 0 && before[len(before)-1].kind == constructor && len(after) > 1 && after[1].kind == name && p.previous.End+1 == after[1].at.Start:
		return qualified.at(p.previous.To(t.at)), true
	case t.kind == dot:
		return p.strayDot(after), true
	case wanted == wantBranchArrow && (t.kind == closeList || t.kind == backArrow), wanted == wantListCloser && t.kind == bar:
		return listBar.at(t.at), true
	case wanted == wantBranchArrow && has(after, equals) && !has(after, arrow), wanted == wantEquals && t.kind == bar:
		return barGuard.at(t.at), true
	case wanted == wantBranchArrow && t.kind.isComparison() && has(after, arrow):
		return bareGuard.at(t.at), true
	case t.kind == arrow && first.at.Start == p.statementStart && len(line) > 1 && line[1].kind == colon:
		return signature.at(line[1].at), true
	case t.kind == equals && wanted == wantStatement && first.kind == name && has(before, colon) && !has(before, equals), t.kind == colon && wanted == wantEquals:
		return bareCons.at(line[slices.IndexFunc(line, func(t token) bool { return t.kind == colon })].at), true
	case t.kind == equals && wanted == wantStatement && first.kind.opens() && !has(before, equals):
		return unpacking.at(first.at), true
	case wanted == wantBranchArrow && t.kind == bar:
		return secondBar.at(t.at), true
	case t.kind == inWord && has(before, semicolon) && has(before, letWord):
		return twoBindings.at(t.at), true
	case t.kind == equals && first.column == p.lastLetName && first.at.Start > p.statementStart && (first.kind.isBinder() || first.kind == constructor):
		return twoBindings.at(first.at), true
	case t.kind == equals && wanted == wantStatement && first.kind == constructor && !has(before, equals):
		return upperCase.at(first.at), true
	case t.kind == equals && first.column > 1 && first.at.Start > p.statementStart && arePatterns(before) && wanted == wantStatement:
		return indented.at(first.at), true
	case t.kind == arrow && first.at.Start == p.statementStart && first.kind == name && !has(before, equals) && !has(before, bar):
		return clause.at(t.at), true
	}
	return diag.Diagnostic{}, false
}

func (p *parser) strayDot(from []token) diag.Diagnostic {
	switch {
	case len(from) == 1:
		return habit{"a statement does not end with `.`", "leave it out: the end of the line is enough"}.at(p.token.at)
	case from[1].kind == integer:
		return fraction.at(p.token.at.To(from[1].at))
	}
	return habit{"Grips has no `.` operator", "for `f . g` write `compose f g`; take a field out with a pattern, as in `let Pair a b = p`"}.at(p.token.at)
}

func (p *parser) foreignSpelling() (diag.Diagnostic, bool) {
	if p.token.kind == badString || p.token.kind.startsPattern() {
		return diag.Diagnostic{}, false
	}
	offset := int(p.token.at.Start - p.File.Base)
	for _, foreign := range foreignSpellings {
		// The first characters may have passed as a token of Grips.
		for start := max(0, offset-len(foreign.text)+1); start <= offset; start++ {
			if strings.HasPrefix(p.File.Text[start:], foreign.text) {
				return foreign.at(p.File.Span(start, start+len(foreign.text))), true
			}
		}
	}
	return diag.Diagnostic{}, false
}

// foreignWord looks for another language's keyword, on the line of the failure and on the line before it.
// These words are ordinary names in Grips, so they are blamed only where they stand as they would there.
func (p *parser) foreignWord(isNear bool) (diag.Diagnostic, bool) {
	line := p.lineAround(p.previous.Start)
	if isNear && p.token.at.Start > line[len(line)-1].at.Start {
		line = append(line, p.lineAround(p.token.at.Start)...)
	} else if above := p.lineAbove(line[0]); above != nil {
		line = append(above, line...)
	}
	words := map[string]bool{}
	for _, t := range line {
		if t.kind == name {
			words[p.Text(t.at)] = true
		}
	}
	for i, t := range line {
		if t.kind != name || t.at.Start < p.statementStart || t.at.Start > p.token.at.Start {
			continue
		}
		rest, leads := line[i+1:], t.at.Start == p.statementStart
		endsLine := len(rest) == 0 || rest[0].startsLine
		switch word := p.Text(t.at); {
		case leads && (word == "module" || word == "import"):
			return module.at(t.at), true
		case leads && !endsLine && rest[0].kind == constructor && strings.Contains(" data type newtype class instance ", " "+word+" "):
			return declaration.at(t.at), true
		case word == "where" && !leads && (t.startsLine || endsLine || p.token.kind == equals):
			return whereClause.at(t.at), true
		case word == "case" && words["of"]:
			return caseOf.at(t.at), true
		case word == "match" && words["with"] && p.token.kind == arrow:
			return matchWith.at(t.at), true
		case word == "when" && !leads && (has(rest, arrow) || has(rest, equals) && !has(line[:i], equals)):
			return whenGuard.at(t.at), true
		case word == "do" && (endsLine || has(rest, backArrow) || has(rest[:1], letWord) || p.Text(rest[0].at) == "{"):
			return doBlock.at(t.at), true
		case word == "receive" && p.token.kind == arrow:
			return receive.at(t.at), true
		case (word == "fun" || word == "fn" || word == "lambda") && (p.token.kind == arrow || p.token.kind == stray || p.token.kind == greater):
			return funWord.at(t.at), true
		}
	}
	return diag.Diagnostic{}, false
}

// refuseWhereClause fails on `result where y = 1`. It reads as an equation, but one that ends its block has no use.
func (p *parser) refuseWhereClause(equation ID) {
	binder := p.Nodes[equation].First
	body := p.Nodes[binder].Next
	for id := binder; id != 0; id = p.Nodes[id].Next {
		if node := p.Nodes[id]; id != body && node.Kind == Name && node.Next != 0 && p.Text(node.At) == "where" {
			p.fail(whereClause.at(node.At))
		}
	}
}

// habitReach bounds, in bytes, how far from a failure a habit is looked for.
const habitReach = 400

// lineAround returns the tokens near pos on its line. There is at least one.
func (p *parser) lineAround(pos source.Pos) []token {
	text, offset := p.File.Text, int(pos-p.File.Base)
	from := max(0, offset-habitReach)
	start := from + strings.LastIndexByte(text[from:offset], '\n') + 1
	if start == from && from > 0 {
		start = offset
	}
	end := lineEnd(text[:min(len(text), offset+habitReach)], offset)
	l := newLexer(p.File, p.File.Span(start, end))
	var line []token
	for {
		var t token
		if l.scan(&t); t.kind == endOfText || t.kind == comment {
			if line == nil {
				return []token{t}
			}
			return line
		}
		line = append(line, t)
	}
}

// lineAbove returns the tokens of the line above first, if that is in the same statement of the file.
func (p *parser) lineAbove(first token) []token {
	if first.at.Start <= p.statementStart {
		return nil
	}
	above := strings.TrimRight(p.Text(source.Span{Start: p.statementStart, End: first.at.Start}), " \t\n")
	return p.lineAround(p.statementStart + source.Pos(len(above)))
}

func tokensBefore(line []token, t token) []token { return line[:len(line)-len(tokensFrom(line, t))] }

func tokensFrom(line []token, t token) []token {
	for len(line) > 1 && line[0].at.Start < t.at.Start {
		line = line[1:]
	}
	return line
}

// arePatterns reports whether tokens could be the head of an equation.
func arePatterns(tokens []token) bool {
	return len(tokens) > 0 && tokens[0].kind == name && !slices.ContainsFunc(tokens, func(t token) bool {
		return !t.kind.startsPattern() && t.kind != closeGroup && t.kind != closeList
	})
}

func has(tokens []token, kind tokenKind) bool {
	return slices.ContainsFunc(tokens, func(t token) bool { return t.kind == kind })
}
