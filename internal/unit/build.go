package unit

import (
	"crypto/rand"
	"io"
	"os"
	"regexp"
	"sync"
)

// build names the program that is running, so that no other takes its digests: a later one may have another prelude,
// or have mended a hole. Every change to the code changes the ID that the go command gives a build. Where that cannot be
// read, the name is one that no other process has.
var build = sync.OnceValue(func() string {
	if path, err := os.Executable(); err == nil {
		if id := buildID(path); id != "" {
			return id
		}
	}
	return rand.Text()
})

const idPattern = `(?:Go\x00\x00|Go build ID: ")((?:[\w-]{20}/){3}[\w-]{20})`

// buildID reads the ID where the linker puts it: in an ELF note, or else at the start of the code.
func buildID(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	start, _ := io.ReadAll(io.LimitReader(file, 32<<10))
	if found := regexp.MustCompile(idPattern).FindSubmatch(start); found != nil {
		return string(found[1])
	}
	return ""
}
