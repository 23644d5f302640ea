package implications_test

import (
	"fmt"
	"log"

	"example.com/grips/automata"
	"example.com/grips/collect"
	"example.com/grips/grips"
	"example.com/grips/implications"
)

// One round of the pipeline, phase by phase. Package check runs as many as it takes.
func Example() {
	for _, source := range []string{"main = not True", "main = not Maybe"} {
		program, err := grips.Load(grips.File{Name: "a.grips", Data: []byte(source)})
		if err != nil {
			log.Fatal(err)
		}
		sets, err := collect.Collect(automata.Build(program), nil)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(source, "is safe:", implications.Build(sets).Solve().Safe())
	}
	// Output:
	// main = not True is safe: true
	// main = not Maybe is safe: false
}
