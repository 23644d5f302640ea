// Package driver runs the stages of the MPL checker in order.
package driver

import (
	"errors"
	"io"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

// ErrNoSuchDefinition marks a request for a name that the program does not define.
var ErrNoSuchDefinition = errors.New("no such function or process")

// Options are those of package mpl.
type Options struct {
	Strict, FirstClass bool
	ReadFile           func(path string) ([]byte, error)
}

// A Program is a checked program.
type Program struct{ report diag.Report }

// A Typed is a definition with its printed type.
type Typed struct {
	Name, Type string
	Process    bool
}

// Check checks a program.
func Check(name string, data []byte, _ Options) (*Program, error) {
	if _, err := source.Decode(name, data, source.ReadAsLatin1); err != nil {
		return nil, err
	}
	return nil, errors.ErrUnsupported
}

// Report returns the diagnostics.
func (p *Program) Report() diag.Report { return p.report }

// Types returns the types of the main file's definitions.
func (p *Program) Types() []Typed { return nil }

// Index returns the definitions and uses of names.
func (p *Program) Index() *mplinfo.Index { return &mplinfo.Index{} }

// Graphs returns the protocols and plugs as graphs.
func (p *Program) Graphs() []mplinfo.Graph { return nil }

// WriteEquations writes type equations.
func (p *Program) WriteEquations(io.Writer, string, bool) error { return errors.ErrUnsupported }
