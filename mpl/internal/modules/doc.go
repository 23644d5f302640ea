// Package modules parses the main file of a program and all that it includes.
//
// Input is the main file's bytes and a way to read others. Output is the modules, each file once with its
// dependencies before it and the main file last, and the diagnostics of the syntax, module and shape stages.
// An include that fails is recorded as such, so that names it might have defined are not reported as unbound.
//
// Time and memory are linear in the text of all files.
package modules
