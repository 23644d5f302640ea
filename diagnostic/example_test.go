package diagnostic_test

import (
	"context"
	"fmt"
	"log"

	"example.com/grips/check"
	"example.com/grips/grips"
)

func Example() {
	file := grips.File{Name: "a.grips", Data: []byte(`main = "n = " ++ 3`)}
	result, err := check.Files(context.Background(), check.Options{}, file)
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range result.Diagnostics() {
		fmt.Println(d)
		for _, step := range d.Path {
			fmt.Println(" ", step)
		}
		fmt.Println("hint:", d.Hint)
	}
	// Output:
	// a.grips:1:15: error[bad-operand]: `3` can reach `++`, which takes only strings
	//   a.grips:1:18: is built here
	//   a.grips:1:15: cannot take it
	// hint: `show` turns an integer into a string
}
