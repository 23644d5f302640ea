// Package assist works out what an editor offers: completions, renames, mends and hints, for both languages.
//
// Its input is an [inspect.Draft] and a place. Its output is offers and edits, at places in the draft's clean text.
//
// It has no rules of the languages' scopes or types. It tries an edit out, and asks the checker what has come of it.
// So a completion or a rename costs a few readings of the program, and a completion in Grips one quick check too.
package assist
