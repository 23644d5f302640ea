// Package views turns a checked program into the plain data that editors and pictures read: its printed types, the
// index of its names, and graphs of its protocols and plugs.
//
// Input is the resolved tree and its typing, which may have errors; what they have made unknown is left empty.
// It decides nothing about the program. Time is linear in the tree, since each type that it prints is cut at a fixed length.
package views
