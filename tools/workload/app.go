package workload

import (
	_ "embed"
	"strconv"
	"strings"
)

// A template is a head, a unit and a tail, with lines of %% between them. In the unit, # is the number of the copy,
// <1> that of the one before and <2> that of a random earlier one. In the tail, # is that of the last.
var (
	//go:embed templates/app.grips.txt
	gripsApp string
	//go:embed templates/app.ml.txt
	ocamlApp string
)

// App is small compilers on a shared library. Each one's entry calls two earlier ones, so call paths are exponential.
func App(lines int, seed Seed) string { return app(gripsApp, lines, seed) }

// AppInOCaml is the same program as App, with polymorphic variants.
func AppInOCaml(lines int, seed Seed) string { return app(ocamlApp, lines, seed) }

func sections(template string) (head, unit, tail string) {
	parts := strings.Split(strings.ReplaceAll(template, "\r", ""), "%%\n")
	return parts[0], parts[1], parts[2]
}

func app(template string, lines int, seed Seed) string {
	_, measure, _ := sections(gripsApp)
	head, unit, tail := sections(template)
	copies, random := max(1, lines/strings.Count(measure, "\n")), seed.random()
	var out strings.Builder
	out.WriteString(head)
	for i := 1; i <= copies; i++ {
		out.WriteString(strings.NewReplacer("#", strconv.Itoa(i), "<1>", strconv.Itoa(i-1), "<2>", strconv.Itoa(random.IntN(i))).Replace(unit))
	}
	out.WriteString(strings.ReplaceAll(tail, "#", strconv.Itoa(copies)))
	return out.String()
}
