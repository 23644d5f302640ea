package lsp

import (
	"cmp"
	"net/url"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"unicode/utf8"
)

// A documentURI is as someone has spelt it. Two are compared by their names.
type documentURI string

// A system has its own kind of paths.
type system bool

const (
	windows, unix system = true, false
	thisSystem    system = runtime.GOOS == "windows"
)

// name returns the path of the file that a URI names, or for another buffer the URI in one spelling.
func (u documentURI) name() string {
	if path, ok := thisSystem.path(u); ok {
		return filepath.Clean(filepath.FromSlash(path))
	}
	if plain, err := url.PathUnescape(string(u)); err == nil {
		return plain
	}
	return string(u)
}

// fileParts are the host and the path. url.Parse refuses hosts that editors send, such as `wsl%24`.
var fileParts = regexp.MustCompile(`^(?i:file):(?://([^/]*))?(/.*)$`)

var drive = regexp.MustCompile(`^/?[A-Za-z]:(/|$)`)

// path returns it with forward slashes. It reports false if the URI names no file that the system can open.
func (s system) path(u documentURI) (string, bool) {
	plain, err := url.PathUnescape(string(u))
	if err != nil {
		plain = string(u) // A % that escapes nothing is itself.
	}
	parts := fileParts.FindStringSubmatch(plain)
	if parts == nil {
		return "", false
	}
	host, path := parts[1], parts[2]
	if drive.MatchString(host) { // `file://c:/…`
		host, path = "", "/"+host+path
	}
	switch {
	case host != "" && !strings.EqualFold(host, "localhost"):
		return "//" + strings.ToLower(host) + path, s == windows
	case s == windows && drive.MatchString(path):
		return strings.ToUpper(path[1:2]) + path[2:], true
	}
	return path, true
}

// uri takes a path with forward slashes.
func (s system) uri(path string) documentURI {
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(path, "/")}
	if shared, isShared := strings.CutPrefix(path, "//"); isShared && s == windows {
		uri.Host, path, _ = strings.Cut(shared, "/")
		uri.Path = "/" + path
	}
	return documentURI(uri.String())
}

func fileURI(path string) documentURI { return thisSystem.uri(filepath.ToSlash(path)) }

// spellings remember how the client writes URIs, so that it is told of any file as it would name it.
type spellings struct {
	mutex      sync.Mutex
	names      map[string]documentURI // of the files that it has named, and of their folders
	characters map[rune]string
}

func (s *spellings) learn(uri documentURI) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.names == nil {
		s.names, s.characters = map[string]documentURI{}, map[rune]string{}
	}
	s.names[uri.name()] = uri
	for rest := strings.TrimRight(string(uri), "/"); ; {
		slash := strings.LastIndexByte(rest, '/')
		if _, isFile := thisSystem.path(documentURI(rest)); !isFile || strings.Count(rest, "/") < 3 {
			return
		}
		s.names[documentURI(rest).name()] = documentURI(rest)
		s.learnCharacters(rest[slash+1:])
		rest = rest[:slash]
	}
}

func (s *spellings) learnCharacters(segment string) {
	plain, err := url.PathUnescape(segment)
	if err != nil || !utf8.ValidString(plain) {
		return
	}
	for _, r := range plain {
		size := 0
		for range utf8.RuneLen(r) {
			if size++; segment[size-1] == '%' {
				size += 2
			}
		}
		s.characters[r], segment = segment[:size], segment[size:]
	}
}

// uri starts from the nearest folder that the client has named.
func (s *spellings) uri(name string) documentURI {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for folder, rest := name, ""; ; folder, rest = filepath.Dir(folder), "/"+s.escaped(filepath.Base(folder))+rest {
		if known, ok := s.names[folder]; ok {
			return known + documentURI(rest)
		}
		if folder == filepath.Dir(folder) {
			return fileURI(name)
		}
	}
}

func (s *spellings) escaped(segment string) (spelt string) {
	if !utf8.ValidString(segment) {
		return url.PathEscape(segment)
	}
	for _, r := range segment {
		spelt += cmp.Or(s.characters[r], strings.ReplaceAll(url.QueryEscape(string(r)), "+", "%20"))
	}
	return spelt
}
