package cli

import (
	"runtime/debug"
	"strings"
)

// release is the version of a build that the go command could not give one.
const release = "0.1.0"

func version() string {
	if build, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(build.Main.Version, "v") && !strings.HasPrefix(build.Main.Version, "v0.0.0-") {
		return build.Main.Version[1:]
	}
	return release
}
