package mpl_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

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

func ExampleResult_Run() {
	const program = `
coprotocol S => Console =
    ConsolePut :: S => Get([Char] | S)
    ConsoleGet :: S => Put([Char] | S)
    ConsoleClose :: S => TopBot

proc run = | c => -> on c do { hput ConsoleGet; get name; hput ConsolePut; put "Hello, " ++ name; hput ConsoleClose; halt }
`
	result, err := mpl.Check("hello.mpl", []byte(program), mpl.Options{})
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := result.Run(context.Background(), mpl.RunOptions{Input: strings.NewReader("Calgary\n"), Output: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	if fault, ok := outcome.Fault(); ok {
		fmt.Println(fault)
	}
	// Output: Hello, Calgary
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
	//   keep ?2 = (?3, ?4); ?3 := ?1; ?4 := Int
	//   package: free ([?2], [?1]), exists [], forall []
	//   leaves ?2 = (?1, Int)
	// 1:12 clause
	//   keep ?0 = ?1 -> ?2; ?2 := (?1, Int)
	//   package: free ([?0], []), exists [?1], forall []
	//   leaves ?0 = ?1 -> (?1, Int)
	// 1:5 definition
	//   ?0 := ?1 -> (?1, Int)
	//   package: free ([], []), exists [?1], forall []
	//   leaves no substitution
	//   generalises pair : ?1 -> (?1, Int)
	//
	// pair : t0 -> (t0, Int)
}
