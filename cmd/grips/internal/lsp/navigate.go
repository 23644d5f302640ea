package lsp

import (
	"context"
	"errors"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// A query is one request about one document.
type query struct {
	*snapshot
	document *document
	params   documentParams
	client   clientCapabilities
	project  project
}

// cursor returns the place that the request is about, or the zero Pos.
func (q query) cursor(program *inspect.Program) source.Pos {
	if file := q.fileOf(program.Sources, q.document.id); file != nil {
		return q.ruler(file).pos(q.params.Position)
	}
	return 0
}

var errNotInProgram = errors.New("the document is not part of its program")

func (q query) draftAtCursor() (inspect.Draft, source.Pos, error) {
	d, err := q.draft()
	if err != nil {
		return d, 0, err
	}
	if cursor := q.cursor(d.Program); cursor != 0 {
		return d, cursor, nil
	}
	return d, 0, errNotInProgram
}

// stretch returns the range that the request is about, or the zero Span.
func (q query) stretch(sources *source.Set) source.Span {
	if file := q.fileOf(sources, q.document.id); file != nil {
		return source.Span{Start: q.ruler(file).pos(q.params.Range.Start), End: q.ruler(file).pos(q.params.Range.End)}
	}
	return source.Span{}
}

func (q query) definition(context.Context) (*location, error) {
	d, err := q.draft()
	if err != nil {
		return nil, err
	}
	name, ok := d.Names().At(q.cursor(d.Program))
	if !ok {
		return nil, nil
	}
	if at, ok := q.locate(d.Sources, name.Symbol.At); ok {
		return &at, nil
	}
	builtin := d.Sources.File(name.Symbol.At.Start)
	if builtin == nil {
		return nil, nil
	}
	path, err := copyOnDisk(builtin)
	if err != nil {
		return nil, err
	}
	return &location{fileURI(path), q.ruler(builtin).textRange(name.Symbol.At)}, nil
}

func (q query) references(context.Context) ([]location, error) {
	return q.uses(q.params.Context.IncludeDeclaration)
}

func (q query) highlights(context.Context) ([]highlight, error) {
	uses, err := q.uses(true)
	highlights := []highlight{}
	for _, use := range uses {
		if use.URI.name() == q.document.name {
			highlights = append(highlights, highlight{use.Range})
		}
	}
	return highlights, err
}

func (q query) uses(withDefinition bool) ([]location, error) {
	d, err := q.draft()
	if err != nil {
		return nil, err
	}
	uses := []location{}
	name, ok := d.Names().At(q.cursor(d.Program))
	if !ok {
		return uses, nil
	}
	// Nothing declares a constructor of Grips: the place that stands for its definition is a use too.
	withDefinition = withDefinition || name.Symbol.Kind == lexicon.Constructor && d.Language == inspect.Grips
	for _, use := range d.Names().References(name.Symbol) {
		if use == name.Symbol.At && !withDefinition {
			continue
		}
		if at, ok := q.locate(d.Sources, use); ok {
			uses = append(uses, at)
		}
	}
	return uses, nil
}
