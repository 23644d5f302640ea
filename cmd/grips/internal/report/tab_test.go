package report

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A browser is a headless Chromium.
type browser struct{ ctx context.Context }

func startBrowser(t *testing.T) browser {
	t.Helper()
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" {
		t.Skip("skipping the browser test: there is no chromium or google-chrome on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.StartTimeout(time.Minute),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium will not start as root without it.
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return browser{ctx}
}

// A tab shows one page. Its test fails if the page throws, breaks its policy or asks for anything but itself.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func (b browser) open(t *testing.T, page []byte) tab {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, page, 0o600); err != nil {
		t.Fatal(err)
	}
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path)}
	var mutex sync.Mutex
	var complaints []string
	ctx, closeTab := chromedp.NewContext(b.ctx)
	t.Cleanup(func() {
		closeTab()
		mutex.Lock()
		defer mutex.Unlock()
		for _, complaint := range complaints {
			t.Error(complaint)
		}
	})
	err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			complaints = append(complaints, "the page threw "+event.ExceptionDetails.Exception.Description)
		case *cdplog.EventEntryAdded:
			complaints = append(complaints, "the browser logged "+event.Entry.Text)
		case *network.EventRequestWillBeSent:
			if !strings.HasSuffix(event.Request.URL, "/report.html") {
				complaints = append(complaints, "the page asked for "+event.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate(address.String()))
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

func (p tab) press(keys ...string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(strings.Join(keys, "")))
}

// filter deletes its own `/`: chromedp types a character even where the page has taken the key.
func (p tab) filter(name string) {
	p.t.Helper()
	p.press("/", kb.Backspace, name, kb.Enter)
}

func evaluate[T any](p tab, script string, args ...any) T {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(script, args...)))
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

func (p tab) texts(selector string) []string {
	p.t.Helper()
	return evaluate[[]string](p, "[...document.querySelectorAll(%q)].map((e) => e.textContent)", selector)
}

func (p tab) expect(selector string, want ...string) {
	p.t.Helper()
	if got := p.texts(selector); !slices.Equal(got, want) {
		p.t.Errorf("%s:\n got %q\nwant %q", selector, got, want)
	}
}

func (p tab) expectWithin(selector, want string) {
	p.t.Helper()
	if got := strings.Join(p.texts(selector), "\n"); !strings.Contains(got, want) {
		p.t.Errorf("%s: %q is not in %q", selector, want, got)
	}
}

func (p tab) expectTrue(condition string) {
	p.t.Helper()
	if !evaluate[bool](p, "%s", condition) {
		p.t.Errorf("not true: %s", condition)
	}
}

// A box is a rectangle of the window.
type box struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width"`
	Height float64 `json:"height"`
}

// find measures the source that stands in «» within a longer text, without the help of the page's scripts.
func (p tab) find(marked string) box {
	p.t.Helper()
	return evaluate[box](p, `(() => {
		const [before, wanted, after] = %q.split(/[«»]/);
		const code = [...document.querySelectorAll(".code")].find((c) => c.textContent.includes(before + wanted + after));
		const start = code.textContent.indexOf(before + wanted + after) + before.length;
		const point = (offset) => {
			for (const nodes = document.createTreeWalker(code, NodeFilter.SHOW_TEXT); nodes.nextNode(); offset -= nodes.currentNode.length) {
				if (offset < nodes.currentNode.length) return [nodes.currentNode, offset];
			}
		};
		const range = document.createRange();
		range.setStart(...point(start));
		range.setEnd(...point(start + wanted.length));
		return range.getBoundingClientRect().toJSON();
	})()`, marked)
}

func (p tab) click(marked string) {
	p.t.Helper()
	b := p.find(marked)
	p.do(chromedp.MouseClickXY(b.X+b.Width*0.8, b.Y+b.Height/2))
}

// expectMark checks that the box of the current step lies on some source, and in the window.
func (p tab) expectMark(marked string) {
	p.t.Helper()
	got, want := evaluate[box](p, `document.querySelector("#marks .current").getBoundingClientRect().toJSON()`), p.find(marked)
	window := evaluate[box](p, `document.querySelector("#source").getBoundingClientRect().toJSON()`)
	isNear := func(a, b float64) bool { return a-b < 6 && b-a < 6 }
	if !isNear(got.X, want.X) || !isNear(got.Y, want.Y) || !isNear(got.Width, want.Width) {
		p.t.Errorf("the mark is at %v, and %s at %v", got, marked, want)
	}
	if got.X < window.X || got.X > window.X+window.Width || got.Y < window.Y || got.Y > window.Y+window.Height {
		p.t.Errorf("the mark at %v is outside the window %v", got, window)
	}
}
