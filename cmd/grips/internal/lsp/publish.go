package lsp

import (
	"maps"
	"slices"
)

// publish sends what now stands for some files. The caller holds the mutex.
func (w *workspace) publish(files ...problemsByFile) {
	names := map[fileID]string{}
	for _, some := range files {
		for id, file := range some {
			names[id] = file.name
		}
	}
	for _, id := range slices.Sorted(maps.Keys(names)) {
		w.publishFile(id, names[id])
	}
}

// publishFile gathers the problems of all programs, since an included file may be in several. An open file waits for
// its own program, and gets nothing that was found in an older version of it.
func (w *workspace) publishFile(id fileID, name string) {
	var addressees []publishParams
	for _, d := range w.documents {
		if d.id == id && !w.programs[d.program].isChecked {
			return
		} else if d.id == id {
			addressees = append(addressees, publishParams{URI: d.uri, Version: &d.version})
		}
	}
	problems := []problem{}
	for _, p := range w.programs {
		if file := p.problems[id]; file != nil && (p.isChecked || addressees == nil) {
			name, problems = file.name, append(problems, file.problems...)
		}
	}
	if problems = distinct(problems); addressees == nil {
		addressees = []publishParams{{URI: w.spellings.uri(name)}}
	}
	// Another path to the file, as through a link, is another file to the client. Another spelling of one path is not.
	for _, uri := range w.shown[id] {
		if !slices.ContainsFunc(addressees, func(a publishParams) bool { return a.URI.name() == uri.name() }) {
			w.client.publish(publishParams{URI: uri, Diagnostics: []problem{}})
		}
	}
	delete(w.shown, id)
	for _, params := range addressees {
		if params.Diagnostics = problems; len(problems) > 0 {
			w.shown[id] = append(w.shown[id], params.URI)
		}
		w.client.publish(params)
	}
}
