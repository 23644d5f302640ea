package syntax

import "example.com/grips/internal/source"

type tokenKind uint8

const (
	tokEnd tokenKind = iota
	tokIllegal
	tokName
	tokUpper
	tokInt
	tokDouble
	tokChar
	tokString
	tokBuiltinOp
	tokUserOp

	tokComma
	tokSemicolon
	tokOpenBrace
	tokCloseBrace
	tokDot
	tokEquals
	tokArrow
	tokFatArrow
	tokHasType
	tokAssign
	tokBar
	tokPar
	tokTensor
	tokOpenParen
	tokCloseParen
	tokOpenBracket
	tokCloseBracket
	tokUnderscore
	tokColon
	tokLink

	tokAnd
	tokAs
	tokCase
	tokClose
	tokCodata
	tokCoprotocol
	tokData
	tokDefn
	tokDo
	tokElse
	tokFold
	tokFork
	tokFun
	tokGet
	tokHalt
	tokHcase
	tokHput
	tokIf
	tokIn
	tokInclude
	tokInto
	tokLet
	tokNeg
	tokOf
	tokOn
	tokPlug
	tokPotato
	tokProc
	tokProtocol
	tokPut
	tokRace
	tokSplit
	tokStore
	tokStoreType
	tokSwitch
	tokThen
	tokUnfold
	tokUse
	tokWhere
	tokWith

	firstKeyword, lastKeyword = tokAnd, tokWith
)

var tokenText = [...]string{
	tokComma: ",", tokSemicolon: ";", tokOpenBrace: "{", tokCloseBrace: "}", tokDot: ".", tokEquals: "=", tokArrow: "->",
	tokFatArrow: "=>", tokHasType: "::", tokAssign: ":=", tokBar: "|", tokPar: "(+)", tokTensor: "(*)", tokOpenParen: "(",
	tokCloseParen: ")", tokOpenBracket: "[", tokCloseBracket: "]", tokUnderscore: "_", tokColon: ":", tokLink: "|=|",
	tokAnd: "and", tokAs: "as", tokCase: "case", tokClose: "close", tokCodata: "codata", tokCoprotocol: "coprotocol",
	tokData: "data", tokDefn: "defn", tokDo: "do", tokElse: "else", tokFold: "fold", tokFork: "fork", tokFun: "fun",
	tokGet: "get", tokHalt: "halt", tokHcase: "hcase", tokHput: "hput", tokIf: "if", tokIn: "in", tokInclude: "include",
	tokInto: "into", tokLet: "let", tokNeg: "neg", tokOf: "of", tokOn: "on", tokPlug: "plug", tokPotato: "potato",
	tokProc: "proc", tokProtocol: "protocol", tokPut: "put", tokRace: "race", tokSplit: "split", tokStore: "store",
	tokStoreType: "Store", tokSwitch: "switch", tokThen: "then", tokUnfold: "unfold", tokUse: "use", tokWhere: "where",
	tokWith: "with",
}

func (k tokenKind) opensBlock() bool {
	switch k {
	case tokEquals, tokOf, tokDo, tokAs, tokLet, tokWhere, tokDefn, tokSwitch, tokRace, tokPlug:
		return true
	}
	return false
}

func (k tokenKind) endsItem() bool { return k == tokSemicolon || k == tokCloseBrace || k == tokEnd }

func (k tokenKind) isLiteral() bool { return tokInt <= k && k <= tokString }

func (k tokenKind) declaresType() bool {
	return k == tokData || k == tokCodata || k == tokProtocol || k == tokCoprotocol
}

func (k tokenKind) startsCommand() bool {
	switch k {
	case tokGet, tokPut, tokHput, tokClose, tokHalt, tokHcase, tokSplit, tokFork, tokOn, tokPlug, tokRace, tokCase, tokSwitch, tokIf, tokUse:
		return true
	}
	return false
}

func (k tokenKind) startsStatement() bool {
	return k.declaresType() || k == tokFun || k == tokProc || k == tokDefn || k == tokInclude
}

type token struct {
	kind      tokenKind
	implied   bool // added by layout; it has the place of the token that follows
	startsRow bool // it starts on a later line than the token before it did
	name      NameID
	column    int32 // from 1, with tabs expanded
	width     int32 // for an opening bracket whose partner has been read, the distance to it in tokens
	at        source.Span
}
