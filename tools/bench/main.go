// Bench builds grips and measures it, as whole processes, beside OCaml's type checker. It marks each speed target as
// met or missed. Run it in the module's root:
//
//	go run ./tools/bench                          everything, which takes some minutes
//	go run ./tools/bench -only app -lines 20000   one section, at a smaller size
//	go run ./tools/bench -write app -lines 5000   write a workload to standard output
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"example.com/grips/tools/workload"
)

// statedLines is the size for which the targets are stated.
const statedLines = 100_000

type settings struct {
	only, write, grips, cases string
	lines, runs               int
	seed                      uint64
	isBroken                  bool
}

// A bench is one run of the benchmark.
type bench struct {
	settings
	ctx     context.Context
	scratch string
	ocaml   map[int]cost // by lines; nil without OCaml
	score
}

type section struct {
	name string
	run  func(*bench) error
}

var sections = []section{
	{"app", (*bench).app}, {"growth", (*bench).growth}, {"cases", (*bench).smallPrograms},
	{"mpl", (*bench).mpl}, {"flow", (*bench).flow}, {"runs", (*bench).mplRuns}, {"lsp", (*bench).editor}, {"units", (*bench).units},
	{"cliffs", (*bench).cliffs}, {"slips", (*bench).slips},
}

func sectionNames() (names []string) {
	for _, s := range sections {
		names = append(names, s.name)
	}
	return names
}

func main() {
	if len(os.Args) > 2 && os.Args[1] == meterWord {
		os.Exit(meter(os.Args[2:]))
	}
	if len(os.Args) == 3 && os.Args[1] == loadWord {
		os.Exit(load(os.Args[2]))
	}
	var s settings
	flag.StringVar(&s.only, "only", strings.Join(sectionNames(), ","), "the `sections` to run")
	flag.IntVar(&s.lines, "lines", statedLines, "the largest size; the others are in proportion")
	flag.IntVar(&s.runs, "runs", 3, "take the median of this many runs")
	flag.Uint64Var(&s.seed, "seed", 1, "picks the workloads")
	flag.StringVar(&s.cases, "cases", "testdata", "the `folder` of small programs")
	flag.StringVar(&s.grips, "grips", "", "measure this `binary`, and build none")
	flag.StringVar(&s.write, "write", "", "only write a workload of this `family`: "+strings.Join(familyNames(), ", "))
	flag.BoolVar(&s.isBroken, "broken", false, "with -write, add one fault to a Grips program")
	flag.Parse()
	if err := s.run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
}

func (s settings) run() error {
	if flag.NArg() > 0 || s.lines < 1 || s.runs < 1 {
		return errors.New("there are no operands, and -lines and -runs are positive; see -help")
	}
	if s.write != "" {
		program, err := generate(s.write, s.lines, workload.Seed(s.seed), s.isBroken)
		fmt.Print(program)
		return err
	}
	chosen := strings.Split(s.only, ",")
	for _, name := range chosen {
		if !slices.Contains(sectionNames(), name) {
			return fmt.Errorf("there is no section %q, only %s", name, strings.Join(sectionNames(), ", "))
		}
	}
	scratch, err := os.MkdirTemp("", "grips-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	b := &bench{settings: s, ctx: ctx, scratch: scratch}
	if err := b.prepare(); err != nil {
		return err
	}
	for _, section := range sections {
		if !slices.Contains(chosen, section.name) {
			continue
		}
		if err := section.run(b); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			b.fail(section.name, err)
		}
	}
	fmt.Printf("\n%s\n", b.score)
	return nil
}

func (b *bench) prepare() error {
	if b.grips == "" {
		b.grips = filepath.Join(b.scratch, "grips.exe")
		if out, err := exec.CommandContext(b.ctx, "go", "build", "-o", b.grips, "example.com/grips/cmd/grips").CombinedOutput(); err != nil {
			return fmt.Errorf("building grips: %w\n%s", err, out)
		}
	}
	fmt.Printf("%s/%s, %d cores, %s. Whole processes; the median of %d runs.\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), b.runs)
	if version, err := exec.CommandContext(b.ctx, "ocamlc", "-version").Output(); err != nil {
		fmt.Println("OCaml is not installed (Debian: ocaml-nox), so the targets that compare with it are not judged.")
	} else {
		b.ocaml = map[int]cost{}
		fmt.Printf("OCaml is `ocamlc -stop-after typing -c`, version %s, on the twin of app.\n", strings.TrimSpace(string(version)))
	}
	if b.lines != statedLines {
		fmt.Printf("The targets are stated for -lines %d; at %d they are only a guide.\n", statedLines, b.lines)
	}
	return nil
}
