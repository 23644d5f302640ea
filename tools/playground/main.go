// Playground builds a folder that any web server can serve: the checker as WebAssembly, and a page with an editor.
//
//	go run ./tools/playground -o site
//
// It needs npm, which fetches CodeMirror and esbuild at the versions of the lock file.
package main

import (
	"flag"
	"fmt"
	"os"
)

func main() {
	out := flag.String("o", "site", "the `folder` to write")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(*out); err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
	fmt.Printf("wrote %s; serve it with any web server\n", *out)
}
