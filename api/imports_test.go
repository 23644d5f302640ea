package api

import (
	"slices"
	"strings"
	"testing"
)

// layers are the top-level folders, from the bottom up. Each may import only itself and those before it.
var layers = []string{"diagnostic", "internal", "grips", "automata", "collect", "implications", "check", "mpl", "viz", "cmd"}

// shared is all that the top-level internal may hold: data that phases hand each other, and small tools.
// The machinery of a phase belongs in the folder of that phase, where the compiler keeps others out.
var shared = []string{
	"checked", "core", "describe", "diag", "digest", "excerpt", "level", "lexicon", "machine", "mplinfo", "plan", "run", "sets", "source", "support", "unit", "verdict",
}

// forShowing is what only the command and viz may import: no front end or analysis draws, or writes to a terminal.
var forShowing = []string{module + "internal/excerpt", "github.com/emicklei/dot", "github.com/urfave/cli/v2", "golang.org/x/term", "html/template"}

func layerOf(path string) int {
	top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
	return slices.Index(layers, top)
}

// objection says why one package of the module may not import another package, or nothing if it may.
func objection(importer, imported string) string {
	switch {
	case importer == module+"mpl/internal/driver" && imported == module+"internal/excerpt":
		return "" // mpl.Result.WriteEquations promises text that ends in the error.
	case slices.Contains(forShowing, imported) && layerOf(importer) < layerOf("viz"):
		return "the ways to show things live with the command"
	case !strings.HasPrefix(imported, module):
		return ""
	case layerOf(imported) < 0:
		return "it is in none of the layers"
	case layerOf(imported) > layerOf(importer):
		return "imports go down"
	}
	return ""
}

func TestImportsGoDown(t *testing.T) {
	seen := map[int]bool{}
	for _, p := range list(t, "-deps", module+"cmd/...") {
		if !strings.HasPrefix(p.ImportPath, module) {
			continue
		}
		seen[layerOf(p.ImportPath)] = true
		if parts := strings.Split(p.folder(), "/"); parts[0] == "internal" && !slices.Contains(shared, parts[1]) {
			t.Errorf("%s belongs in the folder of its phase; if it is data that phases share, list it in `shared`", p.folder())
		}
		for _, imported := range p.Imports {
			if why := objection(p.ImportPath, imported); why != "" {
				t.Errorf("%s imports %s, but %s", p.folder(), imported, why)
			}
		}
	}
	if len(seen) != len(layers) {
		t.Errorf("the command links %d layers, not %d", len(seen), len(layers))
	}
}

func TestWrongImportsAreObjectedTo(t *testing.T) {
	for _, wrong := range [][2]string{
		{"internal/sets", "collect"}, {"collect/internal/round", "implications"}, {"check", "viz"},
		{"grips/internal/interp", "internal/excerpt"}, {"cmd/grips", "tools/cases"},
	} {
		if objection(module+wrong[0], module+wrong[1]) == "" {
			t.Errorf("%s may import %s", wrong[0], wrong[1])
		}
	}
}
