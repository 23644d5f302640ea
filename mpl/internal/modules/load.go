package modules

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// A Reader returns the content of an included file.
type Reader func(path string) ([]byte, error)

// A Module is a file with those that it includes.
type Module struct {
	*syntax.File
	Included map[*syntax.Name]*Module // by local name; nil for one that could not be loaded

	loading bool
}

// A Program is all the files that are reachable from a main one.
type Program struct {
	Sources    *source.Set
	Names      *syntax.Names
	Modules    []*Module
	Size       int  // in bytes
	Incomplete bool // an include has failed
}

// Main returns the module of the main file.
func (p *Program) Main() *Module { return p.Modules[len(p.Modules)-1] }

// Entry returns the process at which a run starts, or nil.
func (p *Program) Entry() (entry *syntax.Definition) {
	for _, s := range p.Main().Statements {
		for _, d := range s.Definitions {
			if d.IsProcess() && d.Name.Text == "run" {
				entry = d
			}
		}
	}
	return entry
}

type loader struct {
	Program
	dialect     syntax.Dialect
	read        Reader
	byPath      map[string]*Module
	including   []*syntax.Include
	diagnostics []diag.Diagnostic
}

// Load parses a program. If read is nil, files come from disk.
// It fails only if the main file is not text, or if any file is past a limit.
func Load(name string, data []byte, dialect syntax.Dialect, read Reader) (*Program, []diag.Diagnostic, error) {
	l := &loader{dialect: dialect, read: read, byPath: map[string]*Module{}}
	l.Sources, l.Names = &source.Set{}, syntax.NewNames()
	if read == nil {
		l.read = readRegularFile
	}
	if _, err := l.load(name, data); err != nil {
		return nil, nil, err
	}
	return &l.Program, l.diagnostics, nil
}

// readRegularFile refuses devices and pipes, which might never end.
func readRegularFile(path string) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > source.MaxFileSize:
		return nil, source.TooLarge(path)
	}
	return os.ReadFile(path)
}

// identity gives one spelling to all the paths of a file.
func identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func (l *loader) errorf(code diag.Code, at source.Span, format string, args ...any) {
	l.diagnostics = append(l.diagnostics, diag.Errorf(code, at, format, args...))
}

func (l *loader) load(path string, data []byte) (*Module, error) {
	text, err := source.Decode(path, data, source.ReadAsLatin1)
	if err != nil {
		return nil, err
	}
	if l.Size += len(text) + 1; l.Size > source.MaxProgramSize {
		return nil, source.Limitf("%s: the program is larger than the limit of %d MB", path, source.MaxProgramSize>>20)
	}
	if len(l.including) > source.MaxNesting {
		return nil, source.Limitf("%s: includes are nested more deeply than the limit of %d", path, source.MaxNesting)
	}
	file, diagnostics, err := syntax.Parse(l.Sources.Add(path, text), l.Names, l.dialect)
	if err != nil {
		return nil, err
	}
	l.diagnostics = append(l.diagnostics, diagnostics...)
	module := &Module{File: file, Included: map[*syntax.Name]*Module{}, loading: true}
	l.byPath[identity(path)] = module
	l.checkNames(file)
	for _, include := range file.Includes {
		l.including = append(l.including, include)
		included, err := l.include(filepath.Dir(path), include)
		if err != nil {
			return nil, err
		}
		l.including = l.including[:len(l.including)-1]
		l.Incomplete = l.Incomplete || included == nil
		module.Included[include.Module.Name] = included
	}
	module.loading = false
	l.Modules = append(l.Modules, module)
	return module, nil
}

// include returns nil after it has reported why the file cannot be had.
func (l *loader) include(folder string, include *syntax.Include) (*Module, error) {
	path := filepath.FromSlash(include.Path)
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	if module := l.byPath[identity(path)]; module != nil && module.loading {
		l.reportCycle(module)
		return nil, nil
	} else if module != nil {
		return module, nil
	}
	data, err := l.read(path)
	if err == nil {
		var module *Module
		if module, err = l.load(path, data); err == nil {
			return module, nil
		}
	}
	if errors.Is(err, source.ErrLimit) {
		return nil, err
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	reason := strings.TrimPrefix(err.Error(), path+": ")
	l.diagnostics = append(l.diagnostics, diag.Errorf(mplinfo.ModuleUnreadable, include.At, "cannot read `%s`: %s", path, reason).
		WithHint("an included file is sought relative to the file that includes it"))
	return nil, nil
}

func (l *loader) reportCycle(start *Module) {
	first := len(l.including) - 1
	for l.Sources.File(l.including[first].At.Start) != start.Source {
		first--
	}
	d := diag.Errorf(mplinfo.ModuleCycle, l.including[len(l.including)-1].At, "`%s` includes itself", start.Source.Name)
	for _, include := range l.including[first:] {
		note := "includes `" + include.Path + "`"
		d.Path = append(d.Path, diag.Step{At: include.At, Note: note})
	}
	l.diagnostics = append(l.diagnostics, d)
}
