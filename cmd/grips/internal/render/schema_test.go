package render_test

import (
	"go/build"
	"os"
	"path/filepath"
	"strings"
	"testing"

	_ "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif" // holds the OASIS schema
	"github.com/santhosh-tekuri/jsonschema/v6"
)

// sarifSchema reads the schema from the source of a library, whose own validation would see our output only after
// passing it through its structs.
func sarifSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	library, err := build.Import("github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif", ".", build.FindOnly)
	must(err)
	source, err := os.ReadFile(filepath.Join(library.Dir, "schema.go"))
	must(err)
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(strings.Split(string(source), "`")[1]))
	must(err)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	must(compiler.AddResource("sarif.json", document))
	schema, err := compiler.Compile("sarif.json")
	must(err)
	if schema.Validate(map[string]any{"version": "2.1.0"}) == nil {
		t.Fatal("the schema takes a log without runs")
	}
	return schema
}
