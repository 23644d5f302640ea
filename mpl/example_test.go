package mpl_test

import (
	"fmt"
	"log"
	"os"

	"example.com/grips/mpl"
)

func ExampleCheck() {
	const program = `
proc echo = | c => -> do { get x on c; put x on c; halt c }
proc deaf = | => c -> do { put 1 on c; halt c }
proc run = | => -> plug { deaf(| => c); echo(| c =>) }
`
	result, err := mpl.Check("echo.mpl", []byte(program), mpl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, definition := range result.Types() {
		fmt.Println(definition.Name, ":", definition.Type)
	}
	for _, d := range result.Diagnostics() {
		fmt.Println(d)
	}
	// Output:
	// echo : | Put(t0 | Get(t0 | TopBot)) =>
	// deaf : | => Put(Int | TopBot)
	// echo.mpl:4:41: error[mismatch]: the two ends of `c` disagree: the output end closes it, where the input end sends a value
}

func ExampleResult_WriteEquations() {
	result, err := mpl.Check("pair.mpl", []byte("fun pair = x -> (x, 1)"), mpl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := result.WriteEquations(os.Stdout, "pair", true); err != nil {
		log.Fatal(err)
	}
	// Output:
	// define pair : ?0
	//   exists ?1 ?2.                         -- 1:12 clause
	//     ?0 = ?1 -> ?2
	//     exists ?3 ?4.                       -- 1:17 tuple
	//       ?2 = (?3, ?4)
	//       ?1 = ?3                           -- 1:18 x
	//       ?4 = Int                          -- 1:21 1
	//
	// 1:17 tuple
	//   ?3 := ?1; ?4 := Int
	//   leaves ?2 = (?1, Int)
	// 1:12 clause
	//   ?2 := (?1, Int)
	//   leaves ?0 = ?1 -> (?1, Int)
	// 1:5 definition
	//   ?0 := ?1 -> (?1, Int)
	//
	// pair : t0 -> (t0, Int)
}
