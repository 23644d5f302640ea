package collect_test

import (
	"fmt"
	"log"

	"example.com/grips/automata"
	"example.com/grips/collect"
	"example.com/grips/grips"
	"example.com/grips/implications"
)

// The collector gathers the sets of a faulty program too. It is package implications that judges them.
func ExampleCollect() {
	program, err := grips.Load(grips.File{Name: "a.grips", Data: []byte("main = head []")})
	if err != nil {
		log.Fatal(err)
	}
	sets, err := collect.Collect(automata.Build(program), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("safe:", implications.Build(sets).Solve().Safe())
	// Output: safe: false
}
