package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Folders, from the module's root.
const (
	reportPage = "cmd/grips/internal/report/page/"
	ownPage    = "cmd/grips/internal/playground/page/"
	checker    = "./cmd/grips/internal/playground/wasm"
)

// scripts share one scope, as in the report.
var scripts = []string{
	reportPage + "dom.js", reportPage + "program.js", ownPage + "editor.js", reportPage + "arrows.js", reportPage + "layout.js",
	reportPage + "graph.js", reportPage + "panel.js", reportPage + "explorer.js",
	ownPage + "checker.js", ownPage + "link.js", ownPage + "run.js", ownPage + "playground.js",
}

// A builder keeps its first error, after which it does nothing.
type builder struct {
	root, goRoot, scratch string
	err                   error
}

// build writes nothing to the folder until every file is ready, and leaves its other files alone.
func build(folder string) error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("the editor comes from npm, which is not on the PATH; install Node.js")
	}
	scratch, err := os.MkdirTemp("", "playground")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	b := &builder{scratch: scratch}
	b.root = filepath.Dir(strings.TrimSpace(string(b.run(".", nil, "go", "env", "GOMOD"))))
	b.goRoot = strings.TrimSpace(string(b.run(".", nil, "go", "env", "GOROOT")))
	site := map[string][]byte{
		"index.html":     b.read(b.root, ownPage+"index.html"),
		"playground.css": b.read(b.root, reportPage+"style.css", ownPage+"playground.css"),
		"playground.js":  b.bundle(),
		"worker.js":      b.read(b.root, ownPage+"worker.js"),
		"wasm_exec.js":   b.read(b.goRoot, "lib/wasm/wasm_exec.js"),
		"grips.wasm.gz":  b.compile(),
		"licences.txt":   b.licences(),
	}
	if b.err == nil {
		b.err = os.MkdirAll(folder, 0o777)
	}
	for name, data := range site {
		b.write(folder, name, data)
	}
	return b.err
}

func (b *builder) bundle() []byte {
	for _, name := range []string{"package.json", "package-lock.json"} {
		b.write(b.scratch, name, b.read(b.root, ownPage+name))
	}
	b.write(b.scratch, "examples.json", b.examples())
	b.write(b.scratch, "all.js", b.read(b.root, scripts...))
	b.run(b.scratch, nil, "npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline")
	return b.run(b.scratch, nil, "npm", "exec", "--no", "--", "esbuild", "all.js", "--bundle", "--minify", "--log-level=warning")
}

// compile compresses the checker itself, since not every server would.
func (b *builder) compile() []byte {
	b.run(b.root, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-trimpath", "-ldflags=-s", "-o", filepath.Join(b.scratch, "grips.wasm"), checker)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err := packer.Write(b.read(b.scratch, "grips.wasm"))
	b.err = errors.Join(b.err, err, packer.Close())
	return packed.Bytes()
}

// licences are those of the code that others wrote, which must travel with it.
func (b *builder) licences() []byte {
	text := append([]byte("== Go ==\n\n"), b.read(b.goRoot, "LICENSE")...)
	add := func(name, folder string) {
		if paths, _ := filepath.Glob(filepath.Join(folder, "LICENSE*")); len(paths) > 0 {
			text = fmt.Appendf(text, "\n== %s ==\n\n%s", name, b.read(folder, filepath.Base(paths[0])))
		}
	}
	const eachModule = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	modules := strings.Split(string(b.run(b.root, []string{"GOOS=js", "GOARCH=wasm"}, "go", "list", "-deps", "-f", eachModule, checker)), "\n")
	for _, module := range slices.Compact(slices.Sorted(slices.Values(modules))) {
		if name, folder, ok := strings.Cut(module, " "); ok {
			add(name, folder)
		}
	}
	for folder := range strings.Lines(string(b.run(b.scratch, nil, "npm", "ls", "--all", "--omit=dev", "--parseable"))) {
		if _, name, ok := strings.Cut(filepath.ToSlash(strings.TrimSpace(folder)), "node_modules/"); ok {
			add(name, strings.TrimSpace(folder))
		}
	}
	return text
}

func (b *builder) run(folder string, environment []string, program string, arguments ...string) []byte {
	if b.err != nil {
		return nil
	}
	var complaints bytes.Buffer
	command := exec.Command(program, arguments...)
	command.Dir, command.Env, command.Stderr = folder, append(os.Environ(), environment...), &complaints
	output, err := command.Output()
	if err != nil {
		b.err = fmt.Errorf("%s %s: %w\n%s", program, strings.Join(arguments, " "), err, complaints.Bytes())
	}
	return output
}

// read joins files.
func (b *builder) read(folder string, names ...string) (all []byte) {
	for _, name := range names {
		if b.err == nil {
			var data []byte
			data, b.err = os.ReadFile(filepath.Join(folder, name))
			all = append(all, data...)
		}
	}
	return all
}

func (b *builder) write(folder, name string, data []byte) {
	if b.err == nil {
		b.err = os.WriteFile(filepath.Join(folder, name), data, 0o666)
	}
}
