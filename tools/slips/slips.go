// Package slips measures how well errors show a slip: it makes one in a working program, runs that, and reads the error.
package slips

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/grips/check"
	"example.com/grips/diagnostic"
	"example.com/grips/grips"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/support/opaque"
	"example.com/grips/tools/cases"
)

// A Score counts the slips whose run meets a safety fault.
type Score struct {
	Slips     int
	Confirmed int // the first error is
	Shown     int // its text shows the changed line
	// Traced are those for which a marker can tell where the run's value is built, and Started those whose path starts there.
	Traced, Started int
	// Missed are the programs that do not count as Shown or as Started.
	Missed []string
}

const (
	runSteps = 1_000_000
	marker   = "Marker'"
)

// Working returns the programs under a folder that have a result, and are long enough to hide a slip.
func Working(folder string) (programs []string, err error) {
	result := regexp.MustCompile(`(?m)^-- run: (.*)`)
	err = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".grips" {
			return err
		}
		text, err := os.ReadFile(path)
		if run := result.FindSubmatch(text); run != nil && !bytes.HasPrefix(run[1], []byte("error")) && bytes.Count(text, []byte("\n")) > 25 {
			programs = append(programs, string(text))
		}
		return err
	})
	return programs, err
}

// Measure tries so many slips in each program.
func Measure(ctx context.Context, programs []string, each int, seed uint64) (score Score, err error) {
	random := rand.New(rand.NewPCG(seed, 0))
	for _, program := range programs {
		for range each {
			slipped, line := cases.Slip(random, program)
			if err := score.add(ctx, slipped, line); err != nil {
				return score, err
			}
		}
	}
	return score, nil
}

func faultOf(ctx context.Context, text string) (diagnostic.Diagnostic, bool) {
	program, err := grips.Load(grips.File{Name: "main.grips", Data: []byte(text)})
	if err != nil {
		return diagnostic.Diagnostic{}, false
	}
	outcome, err := program.Run(ctx, grips.RunOptions{MaxSteps: runSteps})
	if err != nil {
		return diagnostic.Diagnostic{}, false
	}
	fault, ok := outcome.Fault()
	return fault, ok && slices.Contains([]diag.Code{diag.NoMatch, diag.BadMessage, diag.NotAFuture, diag.BadOperand}, fault.Code)
}

func (s *Score) add(ctx context.Context, text string, line int) error {
	fault, ok := faultOf(ctx, text)
	if !ok {
		return nil
	}
	result, err := check.Files(ctx, check.Options{}, grips.File{Name: "main.grips", Data: []byte(text)})
	if err != nil {
		return err
	}
	report := opaque.Open(result).Report.ConfirmedFirst()
	if s.Slips++; report.OK() {
		return fmt.Errorf("a program that fails is accepted:\n%s", text)
	}
	first := report.Diagnostics[0]
	if first.Confirmed {
		s.Confirmed++
	}
	shown := excerpt.Text(report.Sources, first, excerpt.Plain)
	isMissed := !regexp.MustCompile(fmt.Sprintf(`[ (:]%d:\d`, line)).MatchString(shown)
	if !isMissed {
		s.Shown++
	}
	if isTraced, isStart := starts(ctx, report, first, fault); isTraced {
		s.Traced++
		if isMissed = isMissed || !isStart; isStart {
			s.Started++
		}
	}
	if isMissed {
		s.Missed = append(s.Missed, fmt.Sprintf("line %d: %s\n%s", line, strings.Split(text, "\n")[line-1], shown))
	}
	return nil
}

// starts puts a marker in place of the path's origin, and runs the program again. If that fails at the same place, the
// path starts at the run's value exactly if the fault is now about the marker. Anything else tells nothing.
func starts(ctx context.Context, report diag.Report, e diag.Diagnostic, fault diagnostic.Diagnostic) (isTraced, isStart bool) {
	if len(e.Path) == 0 {
		return true, false
	}
	origin := e.Path[0]
	file := report.Sources.File(origin.At.Start)
	if !strings.HasPrefix(origin.Note, "is built here") && !strings.HasPrefix(origin.Note, "gives ") {
		return false, false
	}
	written := report.Sources.Text(origin.At)
	padding := strings.Repeat("\n", strings.Count(written, "\n"))
	marked := file.Text[:origin.At.Start-file.Base] + "(" + marker + padding + ")" + file.Text[origin.At.End-file.Base:]
	again, ok := faultOf(ctx, marked)
	if !ok || again.Code != fault.Code || again.Line != fault.Line {
		return false, false
	}
	isStart = strings.Contains(again.Message, marker)
	return isStart || again.Message == fault.Message && !strings.Contains(fault.Message, "…"), isStart
}
