package check_test

import (
	"context"
	"fmt"
	"log"

	"example.com/grips/check"
	"example.com/grips/grips"
)

func Example() {
	const source = `
area (Square a) = a * a
area (Rect a b) = a * b

main = area (Circle 3)
`
	result, err := check.Files(context.Background(), check.Options{}, grips.File{Name: "shapes.grips", Data: []byte(source)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("accepted:", result.OK())
	for _, d := range result.Diagnostics() {
		fmt.Println(d)
		for _, step := range d.Path {
			fmt.Printf("  %d:%d %s\n", step.Line, step.Column, step.Note)
		}
	}
	// Output:
	// accepted: false
	// shapes.grips:2:1: error[no-match]: `Circle _` can reach `area`, and no equation takes it
	//   5:14 is built here
	//   5:8 is passed to `area`
	//   2:1 has no equation for it
}

func ExampleResult_Signatures() {
	result, err := check.Files(context.Background(), check.Options{}, grips.File{Name: "a.grips", Data: []byte("swap (Pair a b) = Pair b a")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Signatures(""))
	// Output: [{swap Pair a b -> Pair b a}] <nil>
}
