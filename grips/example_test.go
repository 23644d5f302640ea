package grips_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"example.com/grips/grips"
)

func Example() {
	program, err := grips.Load(grips.File{Name: "squares.grips", Data: []byte(`main = map (\n -> n * n) (range 1 4)`)})
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := program.Run(context.Background(), grips.RunOptions{})
	if err != nil {
		log.Fatal(err)
	}
	if fault, ok := outcome.Fault(); ok {
		log.Fatal(fault)
	}
	fmt.Println(outcome.Result())
	// Output: [1, 4, 9, 16]
}

func ExampleLoadError() {
	_, err := grips.Load(grips.File{Name: "slips.grips", Data: []byte("first [x | _] = x\nmain = revrese []")})
	if refusal, ok := errors.AsType[*grips.LoadError](err); ok {
		for _, d := range refusal.Diagnostics() {
			fmt.Printf("%s\n  %s\n", d, d.Hint)
		}
	}
	// Output:
	// slips.grips:1:10: error[syntax]: Grips has no `[head | tail]` and no list comprehensions
	//   write `(first : rest)`, or use `map` and `filter`
	// slips.grips:2:8: error[unbound-name]: `revrese` is not defined
	//   did you mean `reverse`?
}
