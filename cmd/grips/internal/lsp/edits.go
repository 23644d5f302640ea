package lsp

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/assist"
	"example.com/grips/internal/source"
)

// editsByFile collect what a rename or a mend changes.
type editsByFile map[fileID]*documentEdit

// add spells an edit for the client, with the line ends of its file. Several programs may make the same one.
func (all editsByFile) add(in *inputs, sources *source.Set, edit assist.Edit) {
	at, _ := in.locate(sources, edit.At)
	file := sources.File(edit.At.Start)
	input := in.get(file.Name)
	if all[input.id] == nil {
		all[input.id] = &documentEdit{Document: versionedDocument{URI: at.URI}}
		if input.document != nil {
			all[input.id].Document.Version = &input.document.version
		}
	}
	if strings.Contains(edit.Text, "\n") && strings.Contains(string(in.clientText(file)), "\r\n") {
		edit.Text = strings.ReplaceAll(edit.Text, "\n", "\r\n")
	}
	all[input.id].Edits = append(all[input.id].Edits, textEdit{at.Range, edit.Text})
}

// forClient gives the versions too if the client takes them, so that it refuses an edit to a text that has changed.
func (all editsByFile) forClient(client clientCapabilities) *workspaceEdit {
	edit := &workspaceEdit{}
	if !client.Workspace.Edit.DocumentChanges {
		edit.Changes = map[documentURI][]textEdit{}
	}
	for _, id := range slices.Sorted(maps.Keys(all)) {
		file := all[id]
		slices.SortStableFunc(file.Edits, func(a, b textEdit) int {
			return cmp.Or(a.Range.Start.compare(b.Range.Start), a.Range.End.compare(b.Range.End))
		})
		if file.Edits = slices.Compact(file.Edits); edit.Changes != nil {
			edit.Changes[file.Document.URI] = file.Edits
		} else {
			edit.DocumentChanges = append(edit.DocumentChanges, file)
		}
	}
	return edit
}
