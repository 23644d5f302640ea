package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/grips/grips"
	"example.com/grips/internal/source"
	"example.com/grips/internal/unit"
)

// A language is also the extension of its files.
type language string

const (
	anyLanguage   language = ""
	gripsLanguage language = "grips"
	mplLanguage   language = "mpl"
)

func languageOf(path string) language {
	switch extension := language(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); extension {
	case gripsLanguage, mplLanguage:
		return extension
	}
	return anyLanguage
}

const (
	stdinPath = "-"
	stdinName = "<stdin>"
)

// An input is the files of one program, not yet read.
type input struct {
	language language
	paths    []string
}

// inputs turns paths into programs, in the order in which they are named. Folders yield the files of the wanted language.
func (c *call) inputs(paths []string, wanted language) ([]input, error) {
	if len(paths) == 0 {
		return nil, c.misuse("no file was given; name a file, a folder, or - for standard input")
	}
	forced, isEach := language(c.flags.String("language")), c.flags.Bool("each")
	var all []input
	shared, seen := -1, map[string]bool{}
	for _, path := range paths {
		files, err := expand(path, cmp.Or(forced, wanted))
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			if len(paths) > 1 || len(files) > 1 {
				key := identity(file)
				if seen[key] {
					continue
				}
				seen[key] = true
			}
			fallback := gripsLanguage
			if file == stdinPath {
				fallback = cmp.Or(wanted, fallback)
			}
			written := cmp.Or(forced, languageOf(file), fallback)
			if unit.HasExtension(file) {
				written = gripsLanguage
			}
			if written == gripsLanguage && !isEach {
				if shared >= 0 {
					all[shared].paths = append(all[shared].paths, file)
					continue
				}
				shared = len(all)
			}
			all = append(all, input{written, []string{file}})
		}
	}
	return all, nil
}

// oneInput is for the commands that take a single program.
func (c *call) oneInput(paths []string, wanted language) (input, error) {
	all, err := c.inputs(paths, wanted)
	if err != nil {
		return input{}, err
	}
	if len(all) > 1 {
		return input{}, c.misuse(fmt.Sprintf("`grips %s` takes one program, but %s and %s belong to two: each MPL file is a program of its own",
			c.command.name, all[0].paths[0], all[1].paths[0]))
	}
	return all[0], nil
}

// identity is the same for all the names of one file.
func identity(path string) string {
	if path == stdinPath {
		return path
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// expand lists a folder's source files by name, without hidden ones. Any other path stands for itself.
func expand(path string, wanted language) ([]string, error) {
	if info, err := os.Stat(path); path == stdinPath || err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	var files []string
	root := path + string(filepath.Separator) // which follows a link to a folder
	err := filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		switch found := languageOf(file); {
		case err != nil:
			return cannot("read", file, err)
		case file == root:
		case strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
			return fs.SkipDir
		case strings.HasPrefix(entry.Name(), "."), found == anyLanguage, found != cmp.Or(wanted, found):
		default:
			// A pipe would block for ever. A broken link is kept, so that it is reported.
			if info, err := os.Stat(file); err != nil || info.Mode().IsRegular() {
				files = append(files, file)
			}
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s: the folder has no .%s files", path, cmp.Or(wanted, "grips or .mpl"))
	}
	return files, err
}

func shownName(path string) string {
	if path == stdinPath {
		return stdinName
	}
	return path
}

func (c *call) read(in input) ([]grips.File, error) {
	files, size := make([]grips.File, len(in.paths)), 0
	for i, path := range in.paths {
		data, err := c.readFile(path)
		if err != nil {
			return nil, err
		}
		if size += len(data); size > source.MaxProgramSize {
			return nil, source.Limitf("%s: the files together are larger than the limit of %d MB", path, source.MaxProgramSize>>20)
		}
		files[i] = grips.File{Name: shownName(path), Data: data}
	}
	return files, nil
}

// readFile stops just past the limit of size, since a pipe or a device may never end.
func (c *call) readFile(path string) ([]byte, error) {
	var data bytes.Buffer
	from := c.In
	if path != stdinPath {
		file, err := os.Open(path)
		if err != nil {
			return nil, cannot("read", path, err)
		}
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > source.MaxFileSize {
				return nil, source.TooLarge(path)
			}
			data.Grow(int(info.Size()) + bytes.MinRead)
		}
		from = file
	}
	if _, err := data.ReadFrom(io.LimitReader(from, source.MaxFileSize+1)); err != nil {
		return nil, cannot("read", shownName(path), err)
	}
	return data.Bytes(), nil
}
