package main

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/grips/tools/browser"
)

// A site is the playground, served from a subfolder on the loopback address.
type site struct {
	chromium browser.Browser
	address  string
}

func serve(t *testing.T) site {
	t.Helper()
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("skipping the playground: there is no npm on the PATH")
	}
	chromium, folder := browser.Start(t), t.TempDir()
	if err := build(folder); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.StripPrefix("/play/", http.FileServer(http.Dir(folder))))
	t.Cleanup(server.Close)
	return site{chromium, server.URL + "/play/"}
}

func (s site) open(t *testing.T, fragment string) browser.Tab {
	t.Helper()
	return s.chromium.Open(t, s.address+fragment, s.address)
}

// link is written without the page's code, so that the format stays as the docs give it.
func link(fields, text string) string {
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write([]byte(text)) // A buffer cannot fail.
	_ = packer.Close()
	return "#" + fields + "&program=" + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func click(p browser.Tab, selector string) {
	browser.Evaluate[bool](p, "(document.querySelector(%q).focus(), document.querySelector(%[1]q).click(), true)", selector)
}

func choose(p browser.Tab, menu, label string) {
	browser.Evaluate[bool](p, `(() => {
		const menu = document.querySelector(%q);
		menu.selectedIndex = [...menu.options].findLastIndex((option) => option.text === %q);
		return menu.dispatchEvent(new Event("change"));
	})()`, menu, label)
}

func withControl(key string) chromedp.Action[chromedp.Void] {
	return chromedp.KeyEvent(key, chromedp.KeyModifiers(kb.ModifierCtrl))
}

// expectMarkOn checks that the box of the problem lies on a piece of the editor's text.
func expectMarkOn(p browser.Tab, element string) {
	p.ExpectTrue(`(() => {
		const [mark, text] = [document.querySelector("#marks .subject"), document.querySelector("` + element + `")].map((e) => e.getBoundingClientRect());
		return ["x", "y", "width"].every((side) => Math.abs(mark[side] - text[side]) < 5);
	})()`)
}

func TestPlayground(t *testing.T) {
	s := serve(t)
	for name, test := range map[string]func(*testing.T, site){
		"opening": opensWithAPath, "typing": checksAsOneTypes, "keys": worksByKeyboard, "examples": hasEveryExample, "runs": runsAndStops,
		"links": carriesAProgram, "text": keepsTextAsText, "large": outlivesLargePrograms, "phone": fitsAPhone, "input": readsLines,
	} {
		t.Run(name, func(t *testing.T) { test(t, s) })
	}
}

func opensWithAPath(t *testing.T, s site) {
	p := s.open(t, "")
	p.Await("#verdict", "1 error")
	p.ExpectWithin("#problems", "confirmed error")
	p.ExpectWithin("#problems .message", "Broken can reach this match")
	p.Expect("#arrows .badge", "1", "2", "3", "4", "5", "6")
	p.ExpectWithin(".cm-content .c", "Broken")
	p.ExpectTrue(`!document.querySelector(".cm-content").textContent.includes("check:")`)
	expectMarkOn(p, ".cm-lintRange-error")
	p.Photograph("opening")
}

func checksAsOneTypes(t *testing.T, s site) {
	p := s.open(t, link("language=grips", "area (Square side) = side * side\nmain = area (Square 2)"))
	p.Await("#verdict", "accepted")
	click(p, ".cm-content")
	p.Do(withControl(kb.End))
	p.Press(" + ar")
	p.Await(".cm-tooltip-autocomplete", "area")
	p.ExpectWithin(".cm-completionDetail", "Square")
	p.Photograph("completion")
	p.Press("ea Dot")
	p.Await("#problems .message", "Dot")
	choose(p, "#language", "MPL")
	p.Await("#problems", "syntax")

	// The checker counts in composed text, and the editor does not.
	p = s.open(t, link("language=grips", "main = [\"e\u0301e\u0301e\u0301 \U0001F600\", missing]\n"))
	p.Await("#verdict", "1 error")
	p.Expect(".cm-lintRange-error", "missing")
	expectMarkOn(p, ".cm-lintRange-error")
}

func worksByKeyboard(t *testing.T, s site) {
	p := s.open(t, "")
	p.Await("#verdict", "1 error")
	p.Press(strings.Repeat(kb.Tab, 7))
	p.ExpectTrue(`document.activeElement.matches(".cm-content")`)
	p.Press(kb.Escape, "jj")
	p.ExpectWithin("#step-text", "Step 3 of 6")
	p.Press("3n")
	p.ExpectWithin("#dock .signature", "parse : ")
	p.ExpectTrue(`document.querySelectorAll("#dock .node").length > 1`)
	light := browser.Evaluate[string](p, "getComputedStyle(document.body).backgroundColor")
	p.Press("t")
	p.ExpectTrue(`getComputedStyle(document.body).backgroundColor !== "` + light + `"`)
	p.Photograph("dark")
	click(p, ".cm-content")
	p.Press(kb.F8, kb.Escape, kb.Escape, "2")
	p.Await("#values", "2 values can reach it")
}

func hasEveryExample(t *testing.T, s site) {
	p := s.open(t, "")
	p.Await("#verdict", "1 error")
	for _, example := range [][2]string{
		{"connection", "accepted"}, {"prices", "1 error"}, {"functions", "accepted"}, {"wrong_reply", "1 error"}, {"counter", "accepted"}, {"busy", "1 error"},
	} {
		choose(p, "#examples", example[0])
		p.Await("#verdict", example[1])
	}
	p.ExpectWithin("#problems", "no-match")
	p.ExpectTrue(`document.querySelectorAll("#arrows .arrow").length > 1`)
	p.Photograph("mpl")
}

func runsAndStops(t *testing.T, s site) {
	p := s.open(t, link("language=grips", "main = 6 * 7"))
	p.Await("#verdict", "accepted")
	click(p, ".cm-content")
	p.Do(withControl(kb.Enter))
	p.Await("#ending", "Finished")
	p.Expect("#printed", "42\n")
	p.Expect(".cm-content", "main = 6 * 7")

	p = s.open(t, link("language=grips", "spin n = spin (n + 1)\nmain = spin 0"))
	p.Await("#verdict", "accepted")
	click(p, "#run")
	p.Expect("#run", "Stop")
	click(p, "#run")
	p.Await("#ending", "Stopped")
	choose(p, "#examples", "reply_bad")
	click(p, "#run")
	p.Await("#printed .fault", "error[no-match]")
}

func carriesAProgram(t *testing.T, s site) {
	p := s.open(t, "")
	p.Await("#verdict", "1 error")
	choose(p, "#examples", "functions")
	p.Await("#verdict", "accepted")
	click(p, "#share")
	p.Await("#notice", "link to this program")
	again := s.open(t, browser.Evaluate[string](p, "location.hash"))
	again.Await("#verdict", "accepted")
	again.Expect(".cm-content", p.Texts(".cm-content")...)
	again.ExpectTrue(`document.querySelector("#firstClass").checked`)

	whole := link("language=grips", "main = [1, 2, 3]")
	p = s.open(t, whole[:len(whole)-8])
	p.Await("#notice", "damaged")
	p.Await("#verdict", "1 error")
}

func keepsTextAsText(t *testing.T, s site) {
	const markup = `</script><img src=x onerror=alert(1)><b id=mine>`
	p := s.open(t, link("language=<b>", "-- "+markup+"\nf \""+markup+"\" = 1\nmain = fail (\""+markup+"\")\nother = f \""+markup+"!\""))
	p.Await("#problems", "<img")
	p.Press("3n")
	p.ExpectWithin("#dock", "<img")
	click(p, "#run")
	p.Await("#printed", markup)
	p.Expect("#mine, img:not(.cm-widgetBuffer)")
}

func outlivesLargePrograms(t *testing.T, s site) {
	p := s.open(t, link("language=grips", strings.Repeat("-", 100<<20)))
	p.Await("#notice", "over 200,000 characters")

	p = s.open(t, link("language=grips", "main = "+strings.Repeat("(", 90_000)+"1"+strings.Repeat(")", 90_000)))
	p.Await("#problems", "deep")
	choose(p, "#examples", "calculator")
	p.Await("#verdict", "accepted")

	p = s.open(t, link("language=grips", "grow xs = grow (Cons xs xs)\nmain = grow Nil"))
	p.Await("#verdict", "accepted")
	click(p, "#run")
	p.Await("#printed .fault", "memory")
}

func fitsAPhone(t *testing.T, s site) {
	p := s.open(t, "")
	p.Do(chromedp.EmulateViewport(360, 720))
	p.Await("#verdict", "1 error")
	choose(p, "#examples", "busy")
	p.Await("#problems", "no-match")
	p.ExpectTrue(`[...document.querySelectorAll("header > *, [role=tab]")].every((e) => e.getBoundingClientRect().right <= 360)`)
	p.ExpectTrue(`document.documentElement.scrollWidth <= 360 && document.querySelector("#source").clientHeight > 250`)
	p.Photograph("phone")
}

func readsLines(t *testing.T, s site) {
	const echo = `coprotocol S => Console = { ConsolePut :: S => Get([Char] | S); ConsoleGet :: S => Put([Char] | S) }
proc run = | c => -> do { on c do { hput ConsoleGet; get line; hput ConsolePut; put "<b>" ++ line }; run(| c =>) }`
	p := s.open(t, link("language=mpl", echo))
	p.Await("#verdict", "accepted")
	click(p, "#run")
	for _, line := range []string{"one", "José"} {
		p.Do(chromedp.WaitVisible("#line"))
		p.Press(line, kb.Enter)
		p.Await("#printed", "<b>"+line)
	}
	p.Photograph("input")
	click(p, "#end-input")
	p.Await("#printed .fault", "error[end-of-input]")

	p = s.open(t, link("language=mpl", strings.Replace(echo, `hput ConsoleGet; get line; hput ConsolePut; put "<b>" ++ line`, `hput ConsolePut; put "again"`, 1)))
	p.Await("#verdict", "accepted")
	click(p, "#run")
	p.Await("#printed", "again")
	p.ExpectTrue(`document.querySelector("#printed").textContent.length < 2_000_000`)
}
