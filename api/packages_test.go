package api

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "example.com/grips/"

// A listed is a package as `go list` describes it.
type listed struct {
	ImportPath, Name, Export string
	Imports                  []string
}

func (p listed) folder() string { return strings.TrimPrefix(p.ImportPath, module) }

func (p listed) isPublic() bool {
	return strings.HasPrefix(p.ImportPath, module) && isPublic(p.folder())
}

func isPublic(folder string) bool {
	parts := strings.Split(folder, "/")
	return !slices.Contains(parts, "internal") && !slices.Contains([]string{"api", "cmd", "examples", "tools"}, parts[0])
}

func list(t *testing.T, args ...string) (all []listed) {
	t.Helper()
	var problems bytes.Buffer
	command := exec.CommandContext(t.Context(), "go", append([]string{"list", "-json=ImportPath,Name,Export,Imports"}, args...)...)
	command.Stderr = &problems
	out, err := command.Output()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, &problems)
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		all = append(all, p)
	}
	return all
}
