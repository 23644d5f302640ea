package refine

import (
	"os"
	"strconv"
	"strings"
)

// Knob is for tuning.
var knobs = func() map[string]string {
	m := map[string]string{}
	for _, e := range os.Environ() {
		if k, v, _ := strings.Cut(e, "="); strings.HasPrefix(k, "K_") {
			m[k[2:]] = v
		}
	}
	return m
}()

func Knob(name string, otherwise int) int {
	if v, ok := knobs[name]; ok {
		n, _ := strconv.Atoi(v)
		return n
	}
	return otherwise
}
