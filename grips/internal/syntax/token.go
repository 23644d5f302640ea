package syntax

import "example.com/grips/internal/source"

type tokenKind uint8

const (
	endOfText tokenKind = iota
	endOfLine           // never lexed: how a token looks to an expression that layout has closed
	halted              // never lexed: how every token looks after an error
	stray
	badString
	comment

	// The tokens that start an atom. Up to openList they also start a pattern.
	name
	wildcard
	constructor
	integer
	text
	openGroup
	openList
	skipWord
	endWord
	bang

	// The other tokens that start a statement, with minus.
	letWord
	letrecWord
	bindWord
	returnWord
	ifWord
	backslash
	question

	// The operators, in the order of core.Operator.
	plus
	minus
	star
	slash
	percent
	less
	lessOrEqual
	greater
	greaterOrEqual
	equalEqual
	slashEqual
	plusPlus

	// The tokens that belong to an earlier construct at any column.
	inWord
	thenWord
	elseWord
	comma
	closeGroup
	closeList
	bar

	andAnd
	barBar
	colon
	equals
	arrow
	backArrow
	dot
	at
	semicolon
)

func (k tokenKind) isBinder() bool        { return k == name || k == wildcard }
func (k tokenKind) startsPattern() bool   { return name <= k && k <= openList }
func (k tokenKind) startsAtom() bool      { return name <= k && k <= bang }
func (k tokenKind) startsStatement() bool { return name <= k && k <= question || k == minus }
func (k tokenKind) isAwaited() bool       { return inWord <= k && k <= bar }
func (k tokenKind) isOperator() bool      { return plus <= k && k <= plusPlus }
func (k tokenKind) isComparison() bool    { return less <= k && k <= slashEqual }
func (k tokenKind) opens() bool           { return k == openGroup || k == openList }

// A column counts code points from 1, and a tab moves it past the next multiple of tabWidth.
type column int32

const tabWidth = 8

type token struct {
	kind       tokenKind
	startsLine bool
	column     column
	at         source.Span
	symbol     Symbol // of a name or constructor
	extent     int32  // of an opening bracket: how many tokens later it is closed, or 0 if never
}

func keyword(word string) tokenKind {
	switch word {
	case "_":
		return wildcard
	case "let":
		return letWord
	case "letrec":
		return letrecWord
	case "in":
		return inWord
	case "bind":
		return bindWord
	case "skip":
		return skipWord
	case "end":
		return endWord
	case "return":
		return returnWord
	case "if":
		return ifWord
	case "then":
		return thenWord
	case "else":
		return elseWord
	}
	return name
}

func (k tokenKind) isKeyword() bool {
	return k == skipWord || k == endWord || letWord <= k && k <= ifWord || inWord <= k && k <= elseWord
}

var singles = [128]tokenKind{
	'(': openGroup, ')': closeGroup, '[': openList, ']': closeList, ',': comma, ';': semicolon, '|': bar, '\\': backslash,
	'!': bang, '?': question, '@': at, '.': dot, '=': equals, ':': colon,
	'+': plus, '-': minus, '*': star, '/': slash, '%': percent, '<': less, '>': greater,
}

// double returns the token that two characters spell, or endOfText.
func double(first, second byte) tokenKind {
	switch uint16(first)<<8 | uint16(second) {
	case '-'<<8 | '>':
		return arrow
	case '<'<<8 | '-':
		return backArrow
	case '<'<<8 | '=':
		return lessOrEqual
	case '>'<<8 | '=':
		return greaterOrEqual
	case '='<<8 | '=':
		return equalEqual
	case '/'<<8 | '=':
		return slashEqual
	case '+'<<8 | '+':
		return plusPlus
	case '&'<<8 | '&':
		return andAnd
	case '|'<<8 | '|':
		return barBar
	case '-'<<8 | '-':
		return comment
	case '!'<<8 | '=', ':'<<8 | ':', ':'<<8 | '=':
		return stray
	}
	return endOfText
}
