// Package browser drives a headless Chromium, for the tests of the report and the playground.
package browser

import (
	"context"
	"errors"
	"fmt"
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
)

// A Browser is a headless Chromium.
type Browser struct{ ctx context.Context }

// Start skips the test if there is no Chromium.
func Start(t *testing.T) Browser {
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
	return Browser{ctx}
}

// A Tab shows one page. Its test fails if the page throws, breaks its policy or asks for anything that is not its own.
type Tab struct {
	t   *testing.T
	ctx context.Context
}

// Open shows an address. The page's own addresses start with the given prefix.
func (b Browser) Open(t *testing.T, address, own string) Tab {
	t.Helper()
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
			if !strings.HasPrefix(event.Request.URL, own) && !strings.HasPrefix(event.Request.URL, "data:") {
				complaints = append(complaints, "the page asked for "+event.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	p := Tab{t, ctx}
	p.Do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate(address))
	return p
}

// Context is for calls of the browser's protocol.
func (p Tab) Context() context.Context { return p.ctx }

// Do runs steps.
func (p Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

// Press types keys.
func (p Tab) Press(keys ...string) {
	p.t.Helper()
	p.Do(chromedp.KeyEvent(strings.Join(keys, "")))
}

// Evaluate formats a script, and returns its value.
func Evaluate[T any](p Tab, script string, args ...any) T {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(script, args...)))
	if err != nil {
		p.t.Fatal(err)
	}
	return value
}

// Texts returns the text of each element that a selector finds.
func (p Tab) Texts(selector string) []string {
	p.t.Helper()
	return Evaluate[[]string](p, "[...document.querySelectorAll(%q)].map((e) => e.textContent)", selector)
}

// Expect compares those texts.
func (p Tab) Expect(selector string, want ...string) {
	p.t.Helper()
	if got := p.Texts(selector); !slices.Equal(got, want) {
		p.t.Errorf("%s:\n got %q\nwant %q", selector, got, want)
	}
}

// ExpectWithin looks for a piece in them.
func (p Tab) ExpectWithin(selector, want string) {
	p.t.Helper()
	if got := strings.Join(p.Texts(selector), "\n"); !strings.Contains(got, want) {
		p.t.Errorf("%s: %q is not in %q", selector, want, got)
	}
}

// ExpectTrue evaluates a condition.
func (p Tab) ExpectTrue(condition string) {
	p.t.Helper()
	if !Evaluate[bool](p, "%s", condition) {
		p.t.Errorf("not true: %s", condition)
	}
}

// Await waits until the text that a selector finds has a piece in it.
func (p Tab) Await(selector, want string) {
	p.t.Helper()
	var got string
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(25 * time.Millisecond) {
		if got = strings.Join(p.Texts(selector), "\n"); strings.Contains(got, want) {
			return
		}
	}
	p.t.Fatalf("%s: %q never came; it has %.2000q", selector, want, got)
}

// Photograph saves the window as NAME.png, if GRIPS_SCREENSHOTS names a folder.
func (p Tab) Photograph(name string) {
	p.t.Helper()
	if folder := os.Getenv("GRIPS_SCREENSHOTS"); folder != "" {
		picture, err := chromedp.Run(p.ctx, chromedp.CaptureScreenshot())
		if err = errors.Join(err, os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o600)); err != nil {
			p.t.Fatal(err)
		}
	}
}
