package report

import (
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/grips/tools/browser"
)

// A tab shows a report.
type tab struct {
	browser.Tab
	t *testing.T
}

// A reader opens reports.
type reader struct{ browser.Browser }

func (b reader) open(t *testing.T, page []byte) tab {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, page, 0o600); err != nil {
		t.Fatal(err)
	}
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	return tab{b.Open(t, address, address), t}
}

// filter deletes its own `/`: chromedp types a character even where the page has taken the key.
func (p tab) filter(name string) {
	p.t.Helper()
	p.Press("/", kb.Backspace, name, kb.Enter)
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
	return browser.Evaluate[box](p.Tab, `(() => {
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
	p.Do(chromedp.MouseClickXY(b.X+b.Width*0.8, b.Y+b.Height/2))
}

// expectMark checks that the box of the current step lies on some source, and in the window.
func (p tab) expectMark(marked string) {
	p.t.Helper()
	got, want := browser.Evaluate[box](p.Tab, `document.querySelector("#marks .current").getBoundingClientRect().toJSON()`), p.find(marked)
	window := browser.Evaluate[box](p.Tab, `document.querySelector("#source").getBoundingClientRect().toJSON()`)
	isNear := func(a, b float64) bool { return a-b < 6 && b-a < 6 }
	if !isNear(got.X, want.X) || !isNear(got.Y, want.Y) || !isNear(got.Width, want.Width) {
		p.t.Errorf("the mark is at %v, and %s at %v", got, marked, want)
	}
	if got.X < window.X || got.X > window.X+window.Width || got.Y < window.Y || got.Y > window.Y+window.Height {
		p.t.Errorf("the mark at %v is outside the window %v", got, window)
	}
}
