// Package mplinfo is what the command line, the language server and the report know of MPL, as plain data.
package mplinfo
