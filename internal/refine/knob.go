package refine

import (
	"os"
	"strconv"
)

// Knob is for tuning.
func Knob(name string, otherwise int) int {
	if n, err := strconv.Atoi(os.Getenv("K_" + name)); err == nil {
		return n
	}
	return otherwise
}
