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

func ExampleVerdict_Alarms() {
	program, err := grips.Load(grips.File{Name: "a.grips", Data: []byte("size = Big\nmain = size + 1")})
	if err != nil {
		log.Fatal(err)
	}
	sets, err := collect.Collect(automata.Build(program), nil)
	if err != nil {
		log.Fatal(err)
	}
	for alarm := range implications.Build(sets).Solve().Alarms() {
		fmt.Println(alarm.Code, "at", alarm.Location)
		for i, step := range alarm.Derivation {
			fmt.Println(i, step.Conclusion.Text, "by", step.Premises)
		}
	}
	// Output:
	// bad-operand at a.grips:2:13
	// 0 `Big` is in `size` by []
	// 1 bad-operand can happen by [0]
}
