package lsp

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestInHelix types into a terminal and reads its screen. It also tests editors/helix.
func TestInHelix(t *testing.T) {
	for _, program := range []string{"hx", "tmux"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("skipping the test with Helix: there is no %s on the PATH", program)
		}
	}
	server, _ := os.Executable()
	e := &editor{t: t, folder: t.TempDir(), texts: map[string]string{}}
	in := func(name string) string { return filepath.Join(e.folder, name) }
	e.save("c++/a.grips", "pick v = v | Some n -> n\nmain = pick None\n")
	if err := os.CopyFS(in("helix"), os.DirFS("../../../../editors/helix")); err != nil {
		t.Fatal(err)
	}
	e.save("helix/config.toml", "[editor]\nend-of-line-diagnostics = \"hint\"\n[editor.lsp]\ndisplay-inlay-hints = true\n")
	if err := os.Symlink(server, in("grips")); err != nil {
		t.Fatal(err)
	}
	tmux := func(args ...string) string {
		command := exec.Command("tmux", append([]string{"-u", "-S", in("socket"), "-f", os.DevNull}, args...)...)
		command.Dir = in("c++")
		command.Env = append(os.Environ(), serveVariable+"=1", "PATH="+e.folder+string(os.PathListSeparator)+os.Getenv("PATH"),
			"XDG_CONFIG_HOME="+e.folder, "XDG_CACHE_HOME="+e.folder)
		output, _ := command.CombinedOutput()
		return string(output)
	}
	await := func(want string, keys ...string) {
		t.Helper()
		for _, key := range keys {
			tmux("send-keys", key)
		}
		for start := time.Now(); !strings.Contains(tmux("capture-pane", "-p"), want); time.Sleep(20 * time.Millisecond) {
			if time.Since(start) > time.Minute {
				t.Fatalf("the screen lacks %q:\n%s", want, tmux("capture-pane", "-p"))
			}
		}
	}
	tmux("new-session", "-d", "-x", "200", "-y", "30", "hx", "a.grips")
	defer tmux("kill-server")
	await("`None` can reach this match")
	await("pick : Some a -> a")
	await("Add a branch for `None`", " a")
	await("| None -> fail", "Enter")
	await("rename-to:pick", "gg r")
	await("main = choose None", "C-u", "choose", "Enter")
	await("function", "geo", "other = cho")
}
