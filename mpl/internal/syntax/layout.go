package syntax

import (
	"slices"

	"example.com/grips/internal/source"
)

// An opening is one entry of the layout stack.
type opening struct {
	written     bool  // a `{` in the source; its column is 0
	provisional bool  // its first token shares a line with the word that opened it
	column      int32 // of the block's items
	floor       int32 // the column of the nearest entry below that is not provisional
	since       source.Pos
}

// A bracket is a `(` or `[` whose partner has not been read.
type bracket struct {
	index int // in the output, counting what has been dropped
	since source.Pos
}

// An openLet is a `let` whose `in` or `where` has not been read.
type openLet struct {
	since source.Pos
	// closesBack says that its `in` ends every block since, and not only one. That is so wherever CaMPL's rule need
	// not hold: in the first-class dialect, and once the `let` has a value.
	closesBack bool
	hasDefn    bool // which may take a `where` of its own
}

// A shift moves one line sideways, to try whether its indentation is what is wrong.
type shift struct {
	line source.Span
	by   int32
}

// layout adds the braces and semicolons that indentation implies.
type layout struct {
	lexer
	firstClass bool
	ahead      token
	stack      []opening
	brackets   []bracket
	lets       []openLet
	shift      shift
	out        []token
	dropped    int // from the start of out
}

// restart forgets all context, and goes on from t, which the lexer has just read.
func (l *layout) restart(t token) {
	l.ahead = t
	l.stack, l.brackets, l.lets, l.out = l.stack[:0], l.brackets[:0], l.lets[:0], l.out[:0]
}

// refill drops all of the output but its last two tokens, adds a batch, and returns how many it has kept.
func (l *layout) refill() (kept int) {
	const batch = 64
	kept = min(len(l.out), 2)
	l.dropped += len(l.out) - kept
	l.out = append(l.out[:0], l.out[len(l.out)-kept:]...)
	for l.produce(); len(l.out) < batch && l.ahead.kind != tokEnd; {
		l.produce()
	}
	return kept
}

// produce moves one source token to the output, with all that it implies.
func (l *layout) produce() {
	t := l.ahead
	if l.next(&l.ahead); l.shift.by != 0 && l.shift.line.Contains(l.ahead.at) {
		l.ahead.column += l.shift.by
	}
	switch {
	case t.kind == tokOpenBrace:
		l.stack = append(l.stack, opening{written: true})
	case t.kind == tokCloseBrace || t.kind == tokEnd:
		l.closeSince(0, t)
		l.stack = l.stack[:max(0, len(l.stack)-1)]
	case t.kind == tokIn && len(l.lets) > 0 && l.lets[len(l.lets)-1].closesBack:
		l.closeSince(l.lets[len(l.lets)-1].since, t)
	case t.kind == tokIn && l.implied() != nil:
		if l.implied().column != 1 {
			l.closeOne(t)
			l.closeRightOf(t)
		}
	case (t.kind == tokCloseParen || t.kind == tokCloseBracket) && len(l.brackets) > 0:
		l.closeBracket(t)
	case t.startsRow:
		l.startRow(t)
	}
	switch {
	case t.kind == tokOpenParen || t.kind == tokOpenBracket:
		if len(l.brackets) > source.MaxNesting {
			panic(tooDeep{t.at})
		}
		l.brackets = append(l.brackets, bracket{l.dropped + len(l.out), t.at.Start})
	case t.kind == tokLet:
		l.lets = append(l.lets, openLet{since: t.at.Start, closesBack: l.firstClass})
	case len(l.lets) > 0:
		l.followLet(t)
	}
	l.out = append(l.out, t)
	if t.kind.opensBlock() && l.ahead.kind != tokOpenBrace {
		l.open(t)
	}
}

// followLet notes what a token says of the innermost open `let`.
func (l *layout) followLet(t token) {
	let, before := &l.lets[len(l.lets)-1], l.out[max(0, len(l.out)-2):]
	follows := func(first ...tokenKind) bool {
		return len(before) == 2 && slices.Contains(first, before[0].kind) && before[1].kind == tokName
	}
	switch {
	case t.kind == tokDefn:
		let.hasDefn = true
	case t.kind == tokEquals && follows(tokOpenBrace, tokSemicolon):
		let.closesBack = true
	case t.kind == tokWhere && follows(tokName) && l.names.all[before[0].name].Text == "by": // that of a `drive`
	case t.kind == tokIn || t.kind == tokWhere && !let.hasDefn:
		l.lets = l.lets[:len(l.lets)-1]
	}
}

// implied returns the top entry if it is an implied one.
func (l *layout) implied() *opening {
	if len(l.stack) == 0 || l.stack[len(l.stack)-1].written {
		return nil
	}
	return &l.stack[len(l.stack)-1]
}

func (l *layout) imply(kind tokenKind, before token) {
	before.kind, before.implied = kind, true
	l.out = append(l.out, before)
}

func (l *layout) closeOne(before token) {
	l.stack = l.stack[:len(l.stack)-1]
	l.imply(tokCloseBrace, before)
}

func (l *layout) closeSince(pos source.Pos, before token) {
	for top := l.implied(); top != nil && top.since >= pos; top = l.implied() {
		l.closeOne(before)
	}
}

func (l *layout) closeRightOf(t token) {
	for top := l.implied(); top != nil && top.column > t.column; top = l.implied() {
		if l.firstClass && len(l.stack) == 1 && top.provisional && t.column > 1 && startsOnlyClause(t.kind) {
			top.column = t.column
			return
		}
		l.closeOne(t)
	}
}

// startsOnlyClause reports whether a token can begin a clause but no statement.
func startsOnlyClause(k tokenKind) bool {
	return k == tokOpenParen || k == tokOpenBracket || k == tokUnderscore || k == tokUpper || k.isLiteral()
}

func (l *layout) closeBracket(t token) {
	partner := l.brackets[len(l.brackets)-1]
	l.brackets = l.brackets[:len(l.brackets)-1]
	if l.firstClass {
		l.closeSince(partner.since, t)
	}
	if t.startsRow {
		l.startRow(t)
	}
	if index := partner.index - l.dropped; index >= 0 {
		l.out[index].width = int32(len(l.out) - index)
	}
}

func (l *layout) startRow(t token) {
	l.closeRightOf(t)
	top := l.implied()
	if top == nil {
		return
	}
	l.settle(top.column)
	if last := l.out[len(l.out)-1].kind; t.column == top.column && last != tokSemicolon && last != tokOpenBrace {
		l.imply(tokSemicolon, t)
	}
}

func (l *layout) settle(column int32) {
	for i := len(l.stack) - 1; i >= 0 && l.stack[i].provisional && l.stack[i].column <= column; i-- {
		l.stack[i].provisional = false
	}
}

func (l *layout) open(word token) {
	first := l.ahead
	l.imply(tokOpenBrace, first)
	if first.startsRow {
		l.settle(first.column)
	}
	// Entries settle from the top down, so nothing has changed below one that is still provisional.
	var floor int32
	if top := l.implied(); top != nil && top.provisional {
		floor = top.floor
	} else if top != nil {
		floor = top.column
	}
	l.stack = append(l.stack, opening{provisional: !first.startsRow, column: max(first.column, floor+1), floor: floor, since: word.at.Start})
}
