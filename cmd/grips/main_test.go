package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"grips": main}) }

// Set UPDATE_SCRIPTS=1 to refresh what `cmp` expects.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		Cmds:          map[string]func(*testscript.TestScript, bool, []string){"status": status, "json": validJSON, "huge": huge},
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
	})
}

// status N COMMAND... runs a command that must exit with N. `! exec` would accept any failure.
func status(script *testscript.TestScript, _ bool, args []string) {
	got, err := 0, script.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		script.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		script.Fatalf("exit status %d, want %s", got, args[0])
	}
	if panicked.MatchString(script.ReadFile("stderr")) {
		script.Fatalf("a panic, whose exit status is 2 as well")
	}
}

var panicked = regexp.MustCompile(`(?m)^goroutine \d+ `)

// json FILE requires one JSON document.
func validJSON(script *testscript.TestScript, _ bool, args []string) {
	if !json.Valid([]byte(script.ReadFile(args[0]))) {
		script.Fatalf("%s is not JSON", args[0])
	}
}

// huge FILE makes a sparse file of a gigabyte.
func huge(script *testscript.TestScript, _ bool, args []string) {
	script.Check(os.WriteFile(script.MkAbs(args[0]), nil, 0o600))
	script.Check(os.Truncate(script.MkAbs(args[0]), 1<<30))
}
