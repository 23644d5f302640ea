// Package viz draws automata, implications and the paths of errors, in Graphviz's DOT language.
//
// It reads the results of packages check and mpl, and analyses nothing. The same result gives the same bytes, and
// text from the program is always drawn as text. Shape and line tell things apart; colour only repeats that.
package viz
