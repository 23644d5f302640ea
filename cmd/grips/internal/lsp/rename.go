package lsp

import (
	"context"
	"strings"

	"example.com/grips/cmd/grips/internal/assist"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/source"
)

func (q query) renaming() (inspect.Draft, *assist.Renaming, error) {
	d, cursor, err := q.draftAtCursor()
	if err != nil {
		return d, nil, assist.Refusal(err.Error())
	}
	renaming, err := assist.FindRenaming(d, cursor)
	return d, renaming, err
}

func (q query) prepareRename(context.Context) (*textRange, error) {
	d, renaming, err := q.renaming()
	if err != nil {
		return nil, err
	}
	at, _ := q.locate(d.Sources, renaming.Word)
	return &at.Range, nil
}

func (q query) rename(ctx context.Context) (*workspaceEdit, error) {
	d, renaming, err := q.renaming()
	if err != nil {
		return nil, err
	}
	all := editsByFile{}
	if err := q.addRename(all, q.inputs, d, renaming); err != nil {
		return nil, err
	}
	if d.Language == inspect.MPL && renaming.Shared.IsValid() {
		if err := q.renameInIncluders(ctx, all, d.Sources.File(renaming.Shared.Start), renaming.Shared.Start); err != nil {
			return nil, err
		}
	}
	return all.forClient(q.client), nil
}

func (q query) addRename(all editsByFile, in *inputs, d inspect.Draft, renaming *assist.Renaming) error {
	edits, err := renaming.To(q.params.NewName)
	for _, edit := range edits {
		all.add(in, d.Sources, edit)
	}
	return err
}

// renameInIncluders finds the other programs that see a definition: a file of MPL does not know what includes it.
func (q query) renameInIncluders(ctx context.Context, all editsByFile, home *source.File, definition source.Pos) error {
	in := newInputs(q.documents, inspect.MPL, q.spellings) // A snapshot's own inputs say what it depends on.
	names, areAll := q.project.files(ctx, in)
	if !areAll {
		return assist.Refusal("the workspace has too many files to find all that include this one")
	}
	for _, name := range names {
		if text, err := in.read(name); err != nil || in.get(name).id == q.document.id || !strings.Contains(string(asOpened(text)), "include") {
			continue
		}
		d, err := readMPL(in, name, q.project.options)
		if err != nil {
			continue // What is not text includes nothing.
		}
		if file := in.fileOf(d.Sources, in.get(home.Name).id); file != nil {
			renaming, err := assist.FindRenaming(d, file.Base+definition-home.Base)
			if err == nil {
				err = q.addRename(all, in, d, renaming)
			}
			if err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}
