package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"example.com/grips/cmd/grips/internal/inspect"
)

type documentURI string

// path returns the file that a URI names. It reports false for a buffer that has none.
func (u documentURI) path() (string, bool) {
	parsed, err := url.Parse(string(u))
	if err != nil || parsed.Scheme != "file" || parsed.Path == "" {
		return "", false
	}
	path := parsed.Path
	if filepath.VolumeName(path[1:]) != "" { // `/c:/…`, on Windows
		path = path[1:]
	}
	return filepath.Clean(filepath.FromSlash(path)), true
}

func fileURI(path string) documentURI {
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	return documentURI(uri.String())
}

// A fileID is one spelling for all the paths of a file.
type fileID string

func identify(path string) fileID {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return fileID(resolved)
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && filepath.IsAbs(path) {
		return fileID(filepath.Join(folder, filepath.Base(path))) // It is not saved yet.
	}
	return fileID(path)
}

// A document is one version of an open buffer. It never changes.
type document struct {
	uri      documentURI
	id       fileID
	name     string // its path, or else its URI
	language inspect.Language
	version  version
	text     clientText
	program  programKey
}

func newDocument(params documentParams) *document {
	opened := params.Document
	d := &document{uri: opened.URI, name: string(opened.URI), version: opened.Version, text: opened.Text, language: inspect.Grips}
	if path, ok := d.uri.path(); ok {
		d.name = path
	}
	if hasExtension(d.name, inspect.MPL) || opened.LanguageID == string(inspect.MPL) && !hasExtension(d.name, inspect.Grips) {
		d.language = inspect.MPL
	}
	d.id, d.program = identify(d.name), programOf(d)
	return d
}

func hasExtension(path string, language inspect.Language) bool {
	return strings.EqualFold(filepath.Ext(path), "."+string(language))
}

// edited also looks for the root again.
func (d document) edited(newVersion version, edits ...change) *document {
	for _, edit := range edits {
		d.text = d.text.apply(edit)
	}
	d.version, d.program = newVersion, programOf(&d)
	return &d
}
