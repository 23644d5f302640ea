package lsp

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"sync"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/internal/source"
)

// inputs are the files of one snapshot: the open documents of its moment, and the disk as it was first read.
type inputs struct {
	documents map[string]*document // by name
	language  inspect.Language
	spellings *spellings

	mutex  sync.Mutex
	byName map[string]*input
	rulers map[*source.File]*ruler
}

type input struct {
	id       fileID
	document *document // nil if it comes from disk
	data     []byte
	err      error
}

func newInputs(documents map[string]*document, language inspect.Language, spellings *spellings) *inputs {
	return &inputs{documents: documents, language: language, spellings: spellings, byName: map[string]*input{}, rulers: map[*source.File]*ruler{}}
}

func (in *inputs) get(name string) *input {
	in.mutex.Lock()
	found := in.byName[name]
	in.mutex.Unlock()
	if found != nil {
		return found
	}
	found = in.fetch(name)
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if in.byName[name] == nil {
		in.byName[name] = found
	}
	return in.byName[name]
}

func (in *inputs) fetch(name string) *input {
	found := &input{id: identify(name)}
	for _, d := range in.documents {
		if d.name == name || d.id == found.id && found.document == nil {
			found.document = d
		}
	}
	if found.document != nil {
		found.data = []byte(found.document.text)
	} else {
		found.data, found.err = readRegularFile(name)
	}
	return found
}

// readRegularFile refuses devices and pipes, which might never end.
func readRegularFile(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s: it is not a regular file", path)
	case info.Size() > source.MaxFileSize:
		return nil, source.TooLarge(path)
	}
	return os.ReadFile(path)
}

func (in *inputs) read(name string) ([]byte, error) {
	found := in.get(name)
	return found.data, found.err
}

// hasRead reports whether a file has been asked for, even in vain.
func (in *inputs) hasRead(id fileID) bool {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	for _, found := range in.byName {
		if found.id == id {
			return true
		}
	}
	return false
}

// gripsFiles returns the files of a program in order of name, with those that are open and not yet saved.
func (in *inputs) gripsFiles(key programKey) (files []grips.File, _ error) {
	var names []string
	if key.root != "" {
		names = filesUnder(key.root)
	}
	for _, d := range in.documents {
		if d.program == key {
			names = append(names, d.name)
		}
	}
	slices.Sort(names)
	seen := map[fileID]bool{}
	for _, name := range names {
		found := in.get(name)
		if errors.Is(found.err, fs.ErrNotExist) || seen[found.id] {
			continue
		}
		if found.err != nil {
			return nil, found.err
		}
		seen[found.id], files = true, append(files, grips.File{Name: name, Data: found.data})
	}
	return files, nil
}

// fileOf returns the source that was made of a file, or nil.
func (in *inputs) fileOf(sources *source.Set, id fileID) *source.File {
	for _, file := range sources.Files() {
		if !file.Builtin && in.get(file.Name).id == id {
			return file
		}
	}
	return nil
}

func (in *inputs) ruler(file *source.File) *ruler {
	in.mutex.Lock()
	r := in.rulers[file]
	in.mutex.Unlock()
	if r == nil {
		r = newRuler(file, in.clientText(file))
		in.mutex.Lock()
		in.rulers[file] = r
		in.mutex.Unlock()
	}
	return r
}

func (in *inputs) clientText(file *source.File) clientText {
	if file.Builtin {
		return clientText(file.Text)
	}
	switch found := in.get(file.Name); {
	case found.document != nil:
		return found.document.text
	case in.language == inspect.MPL:
		return asOpened(found.data).asLatin1()
	default:
		return asOpened(found.data)
	}
}

// locate reports false for a span that is not in one of the user's files.
func (in *inputs) locate(sources *source.Set, span source.Span) (location, bool) {
	if sources.IsBuiltin(span) {
		return location{}, false
	}
	file := sources.File(span.Start)
	at := location{Range: in.ruler(file).textRange(span)}
	if d := in.get(file.Name).document; d != nil {
		at.URI = d.uri
	} else {
		at.URI = in.spellings.uri(file.Name)
	}
	return at, true
}
