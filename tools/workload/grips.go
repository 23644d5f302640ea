// Package workload writes programs of any size, for the benchmark and for tests of growth.
package workload

import (
	"math/rand/v2"
	"strings"
)

// A Seed picks one of a family's programs of a given size.
type Seed uint64

// A Family makes safe Grips programs of about the given number of lines.
type Family struct {
	Name     string
	Generate func(lines int, seed Seed) string
}

// Families are App, the headline workload, and then shapes that have made other checkers blow up.
var Families = []Family{
	{"app", App},
	shape("chain", chain), shape("diamond", diamond), shape("wide", wide), shape("pipeline", pipeline), shape("columns", columns),
	shape("states", states), shape("fallthrough", fallThrough), shape("sends", sends), shape("relay", relay), shape("generic", generic),
	shape("servers", servers),
}

// Broken adds one no-match fault to a program of the Families.
func Broken(program string) string {
	return program + "\nstray = (\\c -> c | Expected -> 0) (id Unexpected)\n"
}

func (s Seed) random() *rand.Rand { return rand.New(rand.NewPCG(uint64(s), 0)) }

func shape(name string, write func(out *strings.Builder, lines int, random *rand.Rand)) Family {
	return Family{name, func(lines int, seed Seed) string {
		var out strings.Builder
		write(&out, max(lines, 2), seed.random())
		return out.String()
	}}
}
