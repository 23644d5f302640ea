package grips

import (
	"bytes"
	"fmt"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/digest"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/internal/unit"
)

// ErrBadUnit is matched by the error for a unit that is cut short, altered, or of a format that is too new.
var ErrBadUnit = unit.ErrBad

// Sources are the texts of a program, not yet parsed. They are safe for concurrent use.
type Sources opaque.Box[*digest.Sources]

// Read decodes files, and takes those of each unit out of it. A file that several units hold counts once.
func Read(files ...File) (*Sources, error) {
	r := reading{Sources: &digest.Sources{Set: &source.Set{}}, byName: map[string][]int{}}
	r.Add("prelude.grips", prelude).Builtin = true
	for _, file := range files {
		add := r.addSource
		if unit.Is(file.Name, file.Data) {
			add = r.addUnit
		}
		if err := add(digest.Saved(file)); err != nil {
			return nil, err
		}
	}
	sources := r.Sources
	sources.Load = func(parts []digest.Part, withHoles bool) (*core.Program, []diag.Diagnostic, error) {
		return load(sources.Set, parts, withHoles)
	}
	return opaque.Seal[Sources](sources), nil
}

// Files returns the source files, with those of each unit in its place.
func (s *Sources) Files() (files []File) {
	for _, saved := range opaque.Open(s).Saved {
		files = append(files, File(saved))
	}
	return files
}

type reading struct {
	*digest.Sources
	size     int
	byName   map[string][]int // into Saved
	isOfUnit []bool
}

func (r *reading) addSource(file digest.Saved) error {
	_, err := r.add(file, false)
	return err
}

// add returns nil for a file that is there already.
func (r *reading) add(file digest.Saved, isOfUnit bool) (*source.File, error) {
	for _, i := range r.byName[file.Name] {
		if (isOfUnit || r.isOfUnit[i]) && bytes.Equal(r.Saved[i].Data, file.Data) {
			return nil, nil
		}
	}
	text, err := source.Decode(file.Name, file.Data, source.KeepLegacyBytes)
	if err != nil {
		return nil, err
	}
	if r.size += len(text) + 1; r.size > source.MaxProgramSize {
		return nil, source.Limitf("%s: the files together are larger than the limit of %d MB", file.Name, source.MaxProgramSize>>20)
	}
	r.byName[file.Name] = append(r.byName[file.Name], len(r.Saved))
	r.Saved, r.isOfUnit = append(r.Saved, file), append(r.isOfUnit, isOfUnit)
	return r.Add(file.Name, text), nil
}

func (r *reading) addUnit(file digest.Saved) error {
	u, err := unit.Decode(file.Data)
	if err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	for i, held := range u.Files {
		added, err := r.add(held, true)
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", file.Name, err)
		case added == nil:
			u.Digest = nil
		case u.Digest != nil:
			u.Digest.Files[i].Name, u.Digest.Files[i].Text = added.Name, added.Text
		}
	}
	if u.Digest != nil && u.Digest.IsWellFormed() {
		r.Digests = append(r.Digests, u.Digest)
	}
	return nil
}
