package lsp

import (
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/grips/cmd/grips/internal/inspect"
)

// A fileID is one spelling for all the paths of a file.
type fileID string

func identify(path string) fileID {
	if runtime.GOOS == "darwin" { // Its disks do not tell composed accents from others.
		path = norm.NFC.String(path)
	}
	if !filepath.IsAbs(path) {
		return fileID(path)
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return fileID(resolved)
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return fileID(filepath.Join(folder, filepath.Base(path))) // It is not saved yet.
	}
	return fileID(path)
}

// A document is one version of an open buffer. It never changes.
type document struct {
	uri      documentURI
	id       fileID
	name     string // the same for each spelling of its URI
	language inspect.Language
	version  version
	text     clientText
	program  programKey
}

func newDocument(params documentParams) *document {
	opened := params.Document
	d := &document{uri: opened.URI, name: opened.URI.name(), version: opened.Version, text: opened.Text, language: inspect.Grips}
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
