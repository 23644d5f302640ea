package lsp

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"example.com/grips/cmd/grips/internal/inspect"
)

// rootMarker is the file that makes the Grips files under its folder one program.
const rootMarker = "grips.root"

// A programKey names a program: the files under a root, or else one open document with what it includes.
type programKey struct {
	root string
	main string
}

// programOf takes the nearest root above a Grips file.
func programOf(d *document) programKey {
	if filepath.IsAbs(d.name) && hasExtension(d.name, inspect.Grips) {
		for inner, folder := d.name, filepath.Dir(d.name); folder != inner && !isHidden(inner); inner, folder = folder, filepath.Dir(folder) {
			if isRoot(folder) {
				return programKey{root: folder}
			}
		}
	}
	return programKey{main: d.name}
}

func isRoot(folder string) bool {
	info, err := os.Stat(filepath.Join(folder, rootMarker))
	return err == nil && !info.IsDir()
}

// isHidden keeps out `.git`, and the lock files and backups of editors.
func isHidden(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }

// filesUnder lists the Grips files of a root, without those of a root inside it.
func filesUnder(root string) (paths []string) {
	for path := range walk(root, isRoot) {
		if hasExtension(path, inspect.Grips) {
			paths = append(paths, path)
		}
	}
	return paths
}

// walk yields the files under a folder, but for hidden ones and those in folders that are skipped or cannot be read.
func walk(top string, isSkipped func(folder string) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		_ = fs.WalkDir(os.DirFS(top), ".", func(relative string, entry fs.DirEntry, err error) error {
			switch path := filepath.Join(top, filepath.FromSlash(relative)); {
			case err != nil || relative == ".":
			case entry.IsDir() && (isHidden(path) || isSkipped(path)):
				return fs.SkipDir
			case !entry.IsDir() && !isHidden(path) && !yield(path):
				return fs.SkipAll
			}
			return nil
		})
	}
}
