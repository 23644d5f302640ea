package lsp

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"example.com/grips/internal/source"
)

// copyOnDisk returns a read-only copy of the prelude in the user's cache, since an editor can only jump to a file.
func copyOnDisk(builtin *source.File) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	sum := sha256.Sum256([]byte(builtin.Text))
	folder := filepath.Join(cache, "grips", fmt.Sprintf("%x", sum[:6]))
	path := filepath.Join(folder, filepath.Base(builtin.Name))
	if saved, err := readRegularFile(path); err == nil && string(saved) == builtin.Text {
		return path, nil
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", err
	}
	// Another server may be at the same work, so the file appears whole or not at all.
	partial, err := os.CreateTemp(folder, ".partial")
	if err != nil {
		return "", err
	}
	_, err = partial.WriteString(builtin.Text)
	if err = errors.Join(err, partial.Chmod(0o444), partial.Close()); err != nil {
		return "", errors.Join(err, os.Remove(partial.Name()))
	}
	return path, os.Rename(partial.Name(), path)
}
