package automata_test

import (
	"encoding/json"
	"fmt"
	"log"
	"slices"
	"testing"

	"example.com/grips/automata"
	"example.com/grips/grips"
)

func buildSet(text string) *automata.Set {
	program, err := grips.Load(grips.File{Name: "door.grips", Data: []byte(text)})
	if err != nil {
		log.Fatal(err)
	}
	return automata.Build(program)
}

func ExampleSet_Automaton() {
	set := buildSet(`
door code m = m | Knock -> door code
                | Key k -> if k == code then Open else door code
                | Peek  -> return Closed
              door code
`)
	automaton, err := set.Automaton("door")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(automaton)
	// Output:
	// automaton door
	//   1: door
	//       _ -> 2: door code
	//   2: door code
	//       Knock -> 2: door code
	//       Key _ -> 3: Open
	//       Key _ -> 2: door code
	//       Peek  -> 4: return
	//   3: Open
	//       _ -> end
	//   4: return
	//       _ -> 2: door code
	//   not deterministic: state 2 on `Key _`, decided at door.grips:3:31
}

func ExampleSet_Warnings() {
	set := buildSet("opens k = k | Key _ -> True | Key 0 -> False")
	for _, warning := range set.Warnings().Diagnostics() {
		fmt.Println(warning)
	}
	// Output:
	// door.grips:1:31: warning[dead-branch]: no message can take this branch: an earlier branch takes all that it would
}

func TestAutomatonJSON(t *testing.T) {
	automaton, err := buildSet("f (P B _) = id").Automaton("f")
	if err != nil {
		t.Fatal(err)
	}
	const want = `{"function":"f","start":1,"deterministic":true,"nodes":[{"id":1,"kind":"state","name":"f"},` +
		`{"id":2,"kind":"virtual","name":"id"},{"id":3,"kind":"final","name":"end"}],"edges":[{"from":1,"to":2,"label":"P B _"}]}`
	if got, err := json.Marshal(automaton); string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestAutomataByName(t *testing.T) {
	set := buildSet("not Yes = No\nnot Yes")
	var all []string
	for automaton := range set.All() {
		all = append(all, automaton.Function)
	}
	if want := []string{"not", "main"}; !slices.Equal(set.Names(), want) || !slices.Equal(all, want) {
		t.Errorf("got %v and %v, want %v", set.Names(), all, want)
	}
	for name, firstLabel := range map[string]string{"not": "Yes", "null": "Nil"} {
		if automaton, err := set.Automaton(name); err != nil || automaton.Edges[0].Label != firstLabel {
			t.Errorf("%s: got %v, %v", name, automaton, err)
		}
	}
	if _, err := set.Automaton("absent"); err == nil {
		t.Error("an unknown name has an automaton")
	}
}
