// Package api holds no code. Its tests keep the shape of the module: names.txt lists every exported name, none of
// which may go or change, and imports go down.
package api
