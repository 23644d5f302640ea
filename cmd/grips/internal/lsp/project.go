package lsp

import (
	"cmp"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/inspect"
)

// A project is all that the client has at one moment: its open documents, and the files in its folders.
type project struct {
	documents map[string]*document
	folders   []string
	options   Options
	spellings *spellings
	outlines  *outlines
}

func (w *workspace) project() project {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return project{maps.Clone(w.documents), w.folders, w.options, &w.spellings, &w.outlines}
}

// mostWalked ends the walk of a folder that holds far more than one project, such as a home folder.
const mostWalked = 100_000

// files returns the sources in a language, each once, and whether those are all. Beside the client's folders, it
// looks under the root of each open document, or else in its own folder.
func (p project) files(ctx context.Context, in *inputs) (names []string, areAll bool) {
	seen, walked := map[fileID]bool{}, 0
	add := func(name string) {
		if id := identify(name); !seen[id] {
			seen[id], names = true, append(names, name)
		}
	}
	isDeep := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(p.documents)) {
		d := p.documents[name]
		if d.language == in.language {
			add(name)
		}
		if folder := cmp.Or(d.program.root, filepath.Dir(name)); filepath.IsAbs(folder) {
			isDeep[folder] = isDeep[folder] || d.program.root != ""
		}
	}
	for _, folder := range p.folders {
		isDeep[folder] = true
	}
	for _, folder := range slices.Sorted(maps.Keys(isDeep)) {
		for name := range walk(folder, func(inner string) bool { return !isDeep[folder] || filepath.Base(inner) == "node_modules" }) {
			if walked++; walked > mostWalked || ctx.Err() != nil {
				return names, false
			} else if hasExtension(name, in.language) {
				add(name)
			}
		}
	}
	return names, true
}

// concernsSources reports whether a change on disk can matter: it is to a source, a root's marker or a folder.
func concernsSources(uri documentURI) bool {
	name := uri.name()
	if hasExtension(name, inspect.Grips) || hasExtension(name, inspect.MPL) || filepath.Base(name) == rootMarker {
		return true
	}
	info, err := os.Stat(name)
	return !strings.Contains(filepath.ToSlash(name), "/.git/") && (err != nil || info.IsDir())
}
