package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strings"
)

//go:embed page
var assets embed.FS

// scripts share one scope. Each may use, as it loads, only those before it. The playground has them too,
// but for source.js and report.js.
var scripts = []string{"dom.js", "program.js", "source.js", "arrows.js", "layout.js", "graph.js", "panel.js", "explorer.js", "report.js"}

func writePage(w io.Writer, data *pageData) error {
	skeleton, err := readAssets("page.html")
	if err != nil {
		return err
	}
	style, err := readAssets("style.css")
	if err != nil {
		return err
	}
	script, err := readAssets(scripts...)
	if err != nil {
		return err
	}
	script = "\n\"use strict\";\n" + script
	encoded, err := json.Marshal(data) // It escapes `<`, so no text can end the element that holds it.
	if err != nil {
		return err
	}
	policy := fmt.Sprintf("default-src 'none'; script-src '%s'; style-src '%s'; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'", digest(script), digest(style))
	// One pass fills all the slots, so one that is spelled in the program stays as it is.
	_, err = strings.NewReplacer(
		"{{policy}}", policy, "{{title}}", html.EscapeString(data.Title), "{{style}}", style, "{{data}}", string(encoded), "{{script}}", script,
	).WriteString(w, skeleton)
	return err
}

func readAssets(names ...string) (string, error) {
	texts := make([]string, len(names))
	for i, name := range names {
		data, err := assets.ReadFile("page/" + name)
		if err != nil {
			return "", err
		}
		// A browser hashes LF line ends, whatever a checkout has made of them.
		texts[i] = strings.ReplaceAll(string(data), "\r\n", "\n")
	}
	return strings.Join(texts, "\n"), nil
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}
