package api

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

var add = flag.Bool("add", false, "add the new exported names to "+namesFile)

const namesFile = "names.txt"

func TestNoExportedNameGoesOrChanges(t *testing.T) {
	text, err := os.ReadFile(namesFile)
	if err != nil {
		t.Fatal(err)
	}
	promised, present := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }), exported(t)
	for _, line := range promised {
		if !slices.Contains(present, line) {
			t.Errorf("gone or changed, which breaks its users: %s", line)
		}
	}
	if *add {
		all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(promised, present))))
		if err := os.WriteFile(namesFile, []byte(strings.Join(all, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range present {
		if !slices.Contains(promised, line) {
			t.Errorf("not listed; if it is to stay for good, run `go test ./api -add`: %s", line)
		}
	}
}

// exported returns a line for each name, field and method of the public packages.
func exported(t *testing.T) []string {
	var public []string
	for _, p := range list(t, module+"...") {
		if p.isPublic() {
			public = append(public, p.ImportPath)
		}
	}
	compiled := map[string]string{}
	for _, p := range list(t, append([]string{"-export", "-deps"}, public...)...) {
		compiled[p.ImportPath] = p.Export
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	var lines []string
	for _, path := range public {
		pkg, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		d := describer{pkg: pkg}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				d.object(pkg.Scope().Lookup(name))
			}
		}
		lines = append(lines, d.lines...)
	}
	return lines
}

type describer struct {
	pkg   *types.Package
	lines []string
}

func (d *describer) line(format string, args ...any) {
	d.lines = append(d.lines, strings.TrimSpace(d.pkg.Name()+"."+fmt.Sprintf(format, args...)))
}

func (d *describer) object(object types.Object) {
	switch o := object.(type) {
	case *types.Const:
		d.line("%s const %s = %s", o.Name(), d.spell(o.Type()), o.Val().ExactString())
	case *types.Var:
		d.line("%s var %s", o.Name(), d.spell(o.Type()))
	case *types.Func:
		d.line("%s %s", o.Name(), d.spell(o.Type()))
	case *types.TypeName:
		d.members(o)
	}
}

func (d *describer) members(o *types.TypeName) {
	if record, ok := o.Type().Underlying().(*types.Struct); ok {
		d.line("%s type struct", o.Name())
		for i := range record.NumFields() {
			if field := record.Field(i); field.Exported() {
				d.line("%s.%s field %s %s", o.Name(), field.Name(), d.spell(field.Type()), record.Tag(i))
			}
		}
	} else {
		d.line("%s type %s", o.Name(), d.spell(o.Type().Underlying()))
	}
	ofValue := types.NewMethodSet(o.Type())
	for method := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		if name, receiver := method.Obj().Name(), "pointer"; method.Obj().Exported() {
			if ofValue.Lookup(nil, name) != nil {
				receiver = "value"
			}
			d.line("%s.%s %s method %s", o.Name(), name, receiver, d.spell(method.Type()))
		}
	}
}

// spell leaves out the names of parameters, on which no caller depends.
func (d *describer) spell(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var all []*types.Var
	for v := range tuple.Variables() {
		all = append(all, types.NewParam(token.NoPos, nil, "", v.Type()))
	}
	return types.NewTuple(all...)
}
