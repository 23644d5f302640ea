package render

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/source"
)

// sourceRoot is the name by which code scanning knows the root of a repository.
const sourceRoot = "%SRCROOT%"

// sarifPlaces turn the checker's locations into those of the files on disk.
type sarifPlaces struct {
	Tool
	files map[string]sarifFile
}

type sarifFile struct {
	artifact sarifArtifact
	lines    []string // as saved, if cleaning has composed any of their characters
}

func newSARIFPlaces(tool Tool) *sarifPlaces { return &sarifPlaces{tool, map[string]sarifFile{}} }

func (p *sarifPlaces) bases() map[string]sarifArtifact {
	if p.Folder == "" {
		return nil
	}
	return map[string]sarifArtifact{sourceRoot: {URI: strings.TrimSuffix(absoluteURI(withoutLinks(p.Folder)), "/") + "/"}}
}

func (p *sarifPlaces) physical(at diagnostic.Location) *sarifPhysical {
	if at.Line == 0 {
		return nil
	}
	file, ok := p.files[at.File]
	if !ok {
		file = sarifFile{p.artifact(at.File), p.uncomposedLines(at.File)}
		p.files[at.File] = file
	}
	return &sarifPhysical{file.artifact, sarifRegion{at.Line, file.column(at.Line, at.Column), at.EndLine, file.column(at.EndLine, at.EndColumn)}}
}

// The path without symbolic links is preferred, since code scanning shows nothing behind one.
func (p *sarifPlaces) artifact(path string) sarifArtifact {
	if p.Folder == "" && !filepath.IsAbs(path) {
		return relativeArtifact(path)
	}
	if !filepath.IsAbs(path) {
		path = p.Folder + string(filepath.Separator) + path // Join would take `..` back over a link.
	}
	for _, pair := range [][2]string{{withoutLinks(p.Folder), withoutLinks(path)}, {p.Folder, path}, {withoutLinks(p.Folder), path}} {
		if relative, err := filepath.Rel(pair[0], pair[1]); err == nil && filepath.IsLocal(relative) {
			return relativeArtifact(relative)
		}
	}
	return sarifArtifact{URI: absoluteURI(withoutLinks(path))}
}

func withoutLinks(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return filepath.Clean(path)
}

func relativeArtifact(path string) sarifArtifact {
	escaped := (&url.URL{Path: filepath.ToSlash(filepath.Clean(path))}).EscapedPath()
	return sarifArtifact{strings.ReplaceAll(escaped, ":", "%3A"), sourceRoot} // or what precedes it would be a scheme
}

func absoluteURI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func (p *sarifPlaces) uncomposedLines(name string) []string {
	if p.Saved == nil {
		return nil
	}
	text, err := source.Uncomposed(name, p.Saved(name), source.KeepLegacyBytes)
	if err != nil || norm.NFC.IsNormalString(text) {
		return nil
	}
	return strings.Split(text, "\n")
}

// column counts, in the saved line, the characters that the clean one has before a column.
func (f sarifFile) column(line, clean int) int {
	if line < 1 || line > len(f.lines) {
		return clean
	}
	rest, saved := f.lines[line-1], 1
	for clean > 1 && rest != "" {
		size := max(1, norm.NFC.NextBoundaryInString(rest, true))
		clean -= utf8.RuneCountInString(norm.NFC.String(rest[:size]))
		saved, rest = saved+utf8.RuneCountInString(rest[:size]), rest[size:]
	}
	return saved + max(0, clean-1)
}
