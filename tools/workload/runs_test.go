package workload_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/grips/mpl"
	"example.com/grips/tools/workload"
)

// A run counts its own memory, so finished work that it kept would end it at this limit on any machine.
func TestRunsKeepNoFinishedWork(t *testing.T) {
	for _, run := range workload.Runs {
		result, err := mpl.Check("run.mpl", []byte(run.Generate(run.Work)), mpl.Options{Strict: true})
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if _, err := result.Run(t.Context(), mpl.RunOptions{Output: &out, MaxMemory: 2 << 20}); err != nil || out.String() != fmt.Sprintln(run.Work) {
			t.Errorf("%s prints %q; %v %v", run.Name, &out, err, result.Diagnostics())
		}
	}
}
