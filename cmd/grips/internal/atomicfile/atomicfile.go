// Package atomicfile replaces a file whole or not at all.
package atomicfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
)

// mostLinks is how many symbolic links Linux follows.
const mostLinks = 40

// A File takes the place of another when it is committed.
type File struct {
	file   *os.File
	target string // empty if file is the destination itself
}

// Create starts a file that will stand at path. A symbolic link is followed, and an old file's permissions are kept.
// A device or a pipe cannot be replaced, so it is written directly.
func Create(path string) (*File, error) {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if old != nil {
		// Renaming would replace even a file that is protected against writing.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		if !old.Mode().IsRegular() {
			return &File{file: file}, nil
		}
		_ = file.Close()
	}
	target, err := follow(path)
	if err != nil {
		return nil, err
	}
	folder, _ := filepath.Split(target)
	file, err := os.OpenFile(folder+".grips-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return &File{file: file, target: target}, nil
}

// follow returns the name at the end of a chain of links, whether or not it exists. It does not clean the name, since
// that would be wrong where `..` follows a link.
func follow(path string) (string, error) {
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			return path, nil
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(next) {
			next = folder + next
		}
		path = next
	}
	return "", syscall.ELOOP
}

// Write adds to the new content.
func (f *File) Write(data []byte) (int, error) { return f.file.Write(data) }

// Commit puts the new content in place.
func (f *File) Commit() error {
	if f.target == "" {
		return f.file.Close()
	}
	if err := f.file.Sync(); err != nil {
		return err
	}
	if err := f.file.Close(); err != nil {
		return err
	}
	if failure, ok := errors.AsType[*os.LinkError](os.Rename(f.file.Name(), f.target)); ok {
		return failure.Err
	}
	return nil
}

// Abort discards what has not been committed. It may be called again, and while another goroutine writes.
func (f *File) Abort() {
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}
