package lsp

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// serveVariable makes the test binary the server, for Neovim to start.
const serveVariable = "GRIPS_TEST_SERVE"

func TestMain(m *testing.M) {
	if os.Getenv(serveVariable) == "" {
		os.Exit(m.Run())
	}
	if err := Serve(context.Background(), os.Stdin, os.Stdout, Options{}); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// TestInNeovim also tests the files of editors/vim, in each Neovim on the PATH.
func TestInNeovim(t *testing.T) {
	tried := map[fileID]bool{}
	for _, folder := range filepath.SplitList(os.Getenv("PATH")) {
		if nvim, err := exec.LookPath(filepath.Join(folder, "nvim")); err == nil && !tried[identify(nvim)] {
			tried[identify(nvim)] = true
			editInNeovim(t, nvim)
		}
	}
	if len(tried) == 0 {
		t.Skip("skipping the test with a real editor: there is no nvim on the PATH")
	}
}

func editInNeovim(t *testing.T, nvim string) {
	server, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	home := t.TempDir()
	editor := exec.CommandContext(t.Context(), nvim, "--headless", "--clean", "-n",
		"--cmd", "set runtimepath^="+filepath.FromSlash("../../../../editors/vim"), "-c", "luafile "+filepath.FromSlash("testdata/neovim.lua"), "-c", "cquit")
	editor.Env = append(os.Environ(), serveVariable+"="+server, "GRIPS_TEST_FOLDER="+home)
	for _, kind := range []string{"CACHE", "CONFIG", "DATA", "STATE"} {
		editor.Env = append(editor.Env, "XDG_"+kind+"_HOME="+home)
	}
	if output, err := editor.CombinedOutput(); err != nil {
		t.Errorf("%s: %v\n%s", nvim, err, output)
	}
}
