package collect_test

import (
	"fmt"
	"log"

	"example.com/grips/automata"
	"example.com/grips/collect"
	"example.com/grips/diagnostic"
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

// A branch narrows the name that is matched.
func ExampleSets_At() {
	const source = `pet = if 1 < 2 then Cat else Dog
main = pet | Cat -> pet | _ -> Cat`
	program, err := grips.Load(grips.File{Name: "a.grips", Data: []byte(source)})
	if err != nil {
		log.Fatal(err)
	}
	sets, err := collect.Collect(automata.Build(program), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, column := range []int{8, 21} {
		members, _, err := sets.At(diagnostic.Location{File: "a.grips", Line: 2, Column: column})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(column, members)
	}
	// Output:
	// 8 [{`Cat` a.grips:1:21} {`Dog` a.grips:1:30}]
	// 21 [{`Cat` a.grips:1:21}]
}
