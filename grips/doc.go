// Package grips loads and runs programs in Grips, a small concurrent functional language without type annotations.
//
// [Load] parses files, links them with the prelude and resolves their names. The [Program] that it gives is what the
// checker takes, and [Program.Run] runs it, checked or not. The language is described in docs/language.md.
//
// A Program is immutable, so any number of checks and runs may share one. Loading takes time and memory in proportion
// to the text, and uses all cores for a large program.
package grips
