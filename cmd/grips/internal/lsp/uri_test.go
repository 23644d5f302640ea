package lsp

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestPathsOfURIs(t *testing.T) {
	for _, c := range []struct {
		system system
		uri    documentURI
		path   string
	}{
		{unix, "file:///c%2B%2B/a+b/Jos%C3%A9/é.grips", "/c++/a+b/José/é.grips"},
		{unix, "file://localhost/a%20b", "/a b"},
		{unix, "file:/100%/a", "/100%/a"},
		{unix, "file://server/share/a", ""},
		{unix, "untitled:1", ""},
		{windows, "file:///c%3A/a.grips", "C:/a.grips"},
		{windows, "file:///C:/a.grips", "C:/a.grips"},
		{windows, "file://Server/share/a.grips", "//server/share/a.grips"},
		{windows, "file://wsl%24/Debian/a.grips", "//wsl$/Debian/a.grips"},
	} {
		path, ok := c.system.path(c.uri)
		if ok != (c.path != "") || ok && path != c.path {
			t.Errorf("%s is %q, %v", c.uri, path, ok)
		}
		if again, _ := c.system.path(c.system.uri(path)); ok && again != path {
			t.Errorf("%s comes back as %s", path, again)
		}
	}
}

func TestAFileIsKnownInAnySpelling(t *testing.T) {
	for folder, spelt := range map[string]string{"c++": "c%2B%2B", "a+b": "a+b", "José": "Jos%c3%a9", "Zoë": "Zoë", "a@b": "a%40b"} {
		e := start(t)
		e.save(folder+"/"+rootMarker, "")
		e.save(folder+"/lib.grips", "f v = v | Some n -> n")
		uriOf := func(name string) documentURI { return e.uri("") + documentURI("/"+spelt+"/"+name) }
		lastFor := func(uri documentURI, isOpen bool) []problem {
			for {
				if e.next(); len(e.published) > 0 {
					if last := e.published[len(e.published)-1]; strings.HasSuffix(string(last.URI), "lib.grips") && isOpen == (last.Version != nil) {
						expectEqual(t, last.URI, uri)
						return last.Diagnostics
					}
				}
			}
		}
		e.notify(didOpenMethod, object{"textDocument": object{"uri": uriOf("a.grips"), "version": 1, "text": "main = f None"}})
		expectEqual(t, len(lastFor(uriOf("lib.grips"), false)), 1)
		e.published = nil
		e.notify(didOpenMethod, object{"textDocument": object{"uri": uriOf("lib.grips"), "version": 1, "text": e.texts[folder+"/lib.grips"]}})
		expectEqual(t, len(lastFor(uriOf("lib.grips"), true)), 1)
		e.call(shutdownMethod, nil)
		for _, later := range e.published {
			if strings.HasSuffix(string(later.URI), "lib.grips") && len(later.Diagnostics) == 0 {
				t.Errorf("in %s, the error is erased under %s", folder, later.URI)
			}
		}
	}
}

func TestADeletedFolderIsNoticed(t *testing.T) {
	e := start(t)
	e.save(rootMarker, "")
	e.save("lib/f.grips", "f v = v")
	e.open("a.grips", "main = f 1")
	e.expectCodes("a.grips")
	if err := os.RemoveAll(filepath.Join(e.folder, "lib")); err != nil {
		t.Fatal(err)
	}
	e.notify(didChangeFilesMethod, object{"changes": []object{{"uri": e.uri("lib"), "type": 3}}})
	e.expectCodes("a.grips", "unbound-name")
}
