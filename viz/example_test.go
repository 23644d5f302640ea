package viz_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/grips/check"
	"example.com/grips/grips"
	"example.com/grips/viz"
)

func ExampleAutomata() {
	file := grips.File{Name: "lamp.grips", Data: []byte("lamp m = m | Flick -> lamp | Break -> end")}
	result, err := check.Files(context.Background(), check.Options{}, file)
	if err != nil {
		log.Fatal(err)
	}
	set, err := result.Automata()
	if err != nil {
		log.Fatal(err)
	}
	lamp, err := set.Automaton("lamp")
	if err != nil {
		log.Fatal(err)
	}
	var dot strings.Builder // for `dot -Tsvg`
	if err := viz.Automata(lamp).WriteDOT(&dot); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(dot.String(), "->"), "arrows and", strings.Count(dot.String(), "doublecircle"), "final state")
	// Output: 3 arrows and 1 final state
}
