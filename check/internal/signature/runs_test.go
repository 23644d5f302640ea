package signature_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/grips/check/internal/signature"
	"example.com/grips/grips"
	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the property tests")
	scale = flag.Int("scale", 1, "how many times the usual number of programs the property tests try")
)

var (
	safetyFaults = []diag.Code{diag.NoMatch, diag.BadMessage, diag.NotAFuture, diag.BadOperand}
	plainValues  = []string{"Other", "Another", "7", `"t"`, "[]", "[7]"}
	testedValues = append([]string{"A", "B", "0", `"s"`, "True", "Box A", "Box 0", "Box (Box B)", "Pair A B", "Pair 0 0", "[A, B]"}, plainValues...)
)

// A call has its arguments within the parameters of its function's signature.
type call struct {
	promise
	description string
	messages    []*term
	result      *term // nil unless the run has one
	isUnsafe    bool
}

// calls runs some calls of each global that is wanted, in a library.
func calls(t *testing.T, library string, isWanted func(*core.Global) bool, s sampler, each int) (all []call) {
	program := load(t, library)
	signatures := signature.Infer(program, nil)
	for _, global := range program.Globals {
		if !isWanted(global) {
			continue
		}
		text := signatures.Of(global)
		if strings.Contains(text, "…") || !strings.Contains(text, "->") {
			continue
		}
		typ, tried := readType(text), map[string]bool{}
		for range each {
			c, source := call{promise: promise{arrivals: arrivals{}}, messages: s.messages(typ)}, "main = "+global.Name.Text
			for _, message := range c.messages {
				source += " " + message.String()
			}
			if !tried[source] && c.send(typ, c.messages) == taken {
				tried[source], c.description = true, fmt.Sprintf("%s\n-- %s : %s\n%s", library, global.Name.Text, text, source)
				c.run(t, library+"\n"+source)
				all = append(all, c)
			}
		}
	}
	return all
}

func (c *call) run(t *testing.T, source string) {
	program, err := grips.Load(grips.File{Name: "call.grips", Data: []byte(source)})
	if err != nil {
		return // An argument has a constructor of the prelude, which the library gives another arity.
	}
	outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 20_000})
	if err != nil {
		return
	}
	if ended := opaque.Open(outcome); ended.Report.OK() {
		c.result, c.description = readValue(ended.Result), c.description+"\n-- gives "+ended.Result
	} else {
		c.isUnsafe = slices.Contains(safetyFaults, ended.Report.Diagnostics[0].Code)
	}
}

type tally struct{ within, ended, earlier, unsafe int }

func (n *tally) hold(t *testing.T, all []call) {
	for _, c := range all {
		if n.within++; c.isUnsafe {
			n.unsafe++
		}
		if c.result == nil {
			continue
		}
		switch n.ended++; {
		case c.holds(c.result):
		case c.fitsEarlierArrow(c.result, c.messages):
			n.earlier++
		default:
			t.Errorf("the result is not within the signature:\n%s", c.description)
		}
	}
}

func (n *tally) report(t *testing.T, fewest int) {
	t.Logf("%d calls were within their signatures: %d met a safety fault, and %d gave a result, %d of them by an earlier arrow",
		n.within, n.unsafe, n.ended, n.earlier)
	if n.earlier > n.ended/100 {
		t.Error("too many results are not those of the first arrow that takes the call")
	}
	if n.ended < fewest**scale {
		t.Error("too few for the test to mean much")
	}
}

func isGenerated(global *core.Global) bool { return global.Name.Text == "f" || global.Name.Text == "g" }

func TestResultsOfRandomFunctionsAreWithinTheirSignatures(t *testing.T) {
	var n tally
	s := sampler{rand.New(rand.NewPCG(*seed, 0)), testedValues}
	for range 500 * *scale {
		n.hold(t, calls(t, cases.Definitions(s.Rand), isGenerated, s, 6))
	}
	n.report(t, 2000)
}

func TestResultsOfTheCasesAndThePreludeAreWithinTheirSignatures(t *testing.T) {
	var n tally
	s := sampler{rand.New(rand.NewPCG(*seed, 1)), plainValues}
	n.hold(t, calls(t, "", func(*core.Global) bool { return true }, s, 20**scale))
	for _, c := range cases.All(t) {
		if library := string(c.Source); c.Check == cases.Accepted && strings.Contains(library, "\nmain =") {
			library = strings.Replace(library, "\nmain =", "\nm' _ =", 1)
			for range *scale {
				n.hold(t, calls(t, library, func(global *core.Global) bool { return !global.IsBuiltin }, s, 1))
			}
		}
	}
	n.report(t, 800)
}

// Where tests contradict each other no call works, and the signature lists what each of them asks for.
func TestTestsThatAreAlwaysMadePassWithinTheSignature(t *testing.T) {
	var n tally
	s := sampler{rand.New(rand.NewPCG(*seed, 2)), testedValues}
	for range 400 * *scale {
		all := calls(t, cases.StraightDefinition(s.Rand), isGenerated, s, 6)
		n.hold(t, all)
		works := slices.ContainsFunc(all, func(c call) bool { return c.result != nil && c.result.kind != function })
		if at := slices.IndexFunc(all, func(c call) bool { return c.isUnsafe }); works && at >= 0 {
			t.Errorf("a call within the signature meets a safety fault:\n%s", all[at].description)
		}
	}
	n.report(t, 600)
}
