package infer_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/infer"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/linear"
	"example.com/grips/mpl/internal/modules"
	"example.com/grips/mpl/internal/packages"
	"example.com/grips/mpl/internal/sample"
	"example.com/grips/mpl/internal/scope"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
	"example.com/grips/mpl/internal/unify"
)

// A tally counts the statements that both solvers accept, and by the fast solver's reason those that both refuse.
type tally struct {
	accepted int
	demands  int // that have survived generalisation
	refused  map[unify.FailureKind]int
}

// compare gives every statement of a program to both solvers, and reports whether the program has no fault.
func (n *tally) compare(t *testing.T, text string, dialect syntax.Dialect) (clean bool) {
	t.Helper()
	loaded, ofFiles, err := modules.Load("main.mpl", []byte(text), dialect, func(string) ([]byte, error) { return nil, fs.ErrNotExist })
	if err != nil {
		t.Fatal(err)
	}
	program, ofScope := scope.Resolve(loaded, dialect)
	store := types.NewStore(1 << 20)
	table, ofKinds := kinds.Check(program, store, dialect)
	ofChannels := linear.Check(program)
	typing, ofTypes := infer.Infer(program, table, loaded.Sources)
	show := func(id types.ID, demand func(number int) types.Demand) string {
		order := map[int]int{}
		return (&types.Printer{Store: store, Limit: 1 << 16, Name: func(number int) string {
			if _, ok := order[number]; !ok {
				order[number] = len(order)
			}
			return fmt.Sprint("t", order[number], demand(number))
		}}).Print(id)
	}

	for _, s := range program.Statements {
		fast, slow := unify.New(store, unify.Options{}), packages.New(store)
		var want []string
		items := typing.Generate(s, fast)
		failure, failed := fast.Failure()
		for i := 0; i < len(items) && !failed; i++ {
			scheme := fast.Scheme(items[i].Type)
			want = append(want, show(scheme.Type, func(number int) types.Demand { return scheme.Demands[number] }))
			n.demands += len(scheme.Demands)
		}
		if items = typing.Generate(s, slow); slow.Failed() != failed {
			t.Fatalf("the package solver fails: %t; the fast solver: %t; on\n%s\nin\n%s", slow.Failed(), failed, loaded.Sources.Text(s.At), text)
		}
		for i := range want {
			if got := show(slow.Type(items[i].Type), func(number int) types.Demand { return slow.Demand(store.Variable(number)) }); got != want[i] {
				t.Fatalf("%s is %s to the package solver and %s to the fast one, in\n%s", items[i].Definition.Name.Text, got, want[i], text)
			}
		}
		if failed {
			n.refused[failure.Kind]++
		} else if len(items) > 0 {
			n.accepted++
		}
	}
	return !slices.ContainsFunc(slices.Concat(ofFiles, ofScope, ofKinds, ofChannels, ofTypes), func(d diag.Diagnostic) bool { return d.Code != mplinfo.NotInCaMPL })
}

func TestSolversAgreeOnRandomPrograms(t *testing.T) {
	n, drives := tally{refused: map[unify.FailureKind]int{}}, 0
	for seed := range uint64(60) {
		random, dialect := rand.New(rand.NewPCG(seed, 1)), syntax.Dialect(seed%2)
		program := sample.Program(random, dialect == syntax.FirstClass)
		if !n.compare(t, program, dialect) {
			t.Fatalf("seed %d: a well-typed program is refused:\n%s", seed, program)
		}
		drives += strings.Count(program, "drive ")
		for range 6 {
			n.compare(t, sample.Mutate(random, program), dialect)
		}
	}
	t.Logf("%d statements accepted; refused by kind: %v; %d drives", n.accepted, n.refused, drives)
	if n.refused[unify.Clash] < 50 || n.refused[unify.Narrowed]+n.refused[unify.Identified] == 0 || drives < 30 || n.demands < 60 {
		t.Error("the programs are too tame to show agreement")
	}
}

func TestSolversAgreeOnArbitraryTerms(t *testing.T) {
	n, random := tally{refused: map[unify.FailureKind]int{}}, rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		n.compare(t, sample.Untyped(random), syntax.FirstClass)
	}
	t.Logf("%d accepted; refused by kind: %v", n.accepted, n.refused)
	if min(n.accepted, n.refused[unify.Cycle], n.refused[unify.Captured], n.refused[unify.Identified]) < 30 {
		t.Error("the terms are too tame to show agreement")
	}
}

// The written cases also meet a `drive` whose rest escapes.
func TestSolversAgreeOnCases(t *testing.T) {
	n := tally{refused: map[unify.FailureKind]int{}}
	for _, folder := range []string{"../../testdata", os.Getenv("GRIPS_MPL_CASES"), os.Getenv("GRIPS_CAMPL_TESTS")} {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if filepath.Ext(path) != ".mpl" {
				return err
			}
			data, err := os.ReadFile(path)
			pieces := strings.Split(string(data), "\n---\n")
			for _, piece := range append(pieces[1:], "") {
				n.compare(t, pieces[0]+"\n"+piece, syntax.FirstOrder)
				n.compare(t, pieces[0]+"\n"+piece, syntax.FirstClass)
			}
			return err
		})
		if err != nil && folder != "" {
			t.Fatal(err)
		}
	}
	for kind := unify.Clash; kind <= unify.Captured; kind++ {
		if n.refused[kind] == 0 {
			t.Errorf("no case fails in way %d", kind)
		}
	}
}
