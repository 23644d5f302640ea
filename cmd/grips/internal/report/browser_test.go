package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/grips/mpl"
	"example.com/grips/tools/browser"
	"example.com/grips/tools/workload"
)

func TestInBrowser(t *testing.T) {
	b := reader{browser.Start(t)}
	t.Run("path of an error", b.pathOfAnError)
	t.Run("what reaches", b.whatReaches)
	t.Run("automata", b.automata)
	t.Run("several files", b.severalFiles)
	t.Run("text stays text", b.textStaysText)
	t.Run("syntax errors", b.syntaxErrors)
	t.Run("themes and narrow window", b.themesAndNarrowWindow)
	t.Run("bounds", b.bounds)
	t.Run("large program", b.largeProgram)
	t.Run("MPL", b.mpl)
}

func (b reader) openGrips(t *testing.T, text string) tab {
	t.Helper()
	return b.open(t, pageOf(t, checkGrips(t, named("a.grips", text)), defaultBounds))
}

func (b reader) pathOfAnError(t *testing.T) {
	program := checkGrips(t, named("a.grips", reply+"same k = k | A -> 1 | A -> 2\n"))
	steps := len(program.Diagnostics[0].Path)
	p := b.open(t, pageOf(t, program, defaultBounds))
	p.Expect("#verdict b", "1 error", "1 warning")
	p.ExpectWithin("#step-text", fmt.Sprintf("Step 1 of %d", steps))
	p.expectMark("then «Broken»")
	if arrows := len(p.Texts("#arrows .arrow")); arrows != steps-1 {
		t.Errorf("%d arrows join %d steps", arrows, steps)
	}
	p.Press("j")
	p.expectMark("(«parse (-1)»)")
	p.Press(strings.Repeat(kb.ArrowRight, steps))
	p.expectMark("double v = «v» |")
	p.Press("k")
	p.Expect("#problems .step[aria-current=true] .number", fmt.Sprint(steps-1))
	p.Press("n")
	p.ExpectWithin("#problems .row[aria-current=true]", "dead-branch")
	p.Expect("#arrows .arrow")
	p.ExpectWithin(".code .k", "then")
}

func (b reader) whatReaches(t *testing.T) {
	p := b.openGrips(t, reply)
	p.click("double v = «v» |")
	p.Expect("#values .signature", "v")
	p.Expect("#values .message", "Broken", "Number _")
	p.Press("n", "kkkkkkkkkk")
	p.expectMark("else «Number n»")

	p.click("(«unwrap» (wrap")
	p.Expect("#values .signature", "unwrap : Reply a -> a")
	p.Press(kb.ArrowRight, "w")
	p.ExpectWithin("#values .signature", "wrap (parse (-1))")
	p.Expect("#values .message", "Reply _")
	p.Press(kb.ArrowRight, "g")
	p.Expect("#values .subject .place", "1:1")
	p.Press(kb.ArrowDown)
	p.Expect("#values .signature", "wrap : a -> Reply a")

	p.Press(kb.Escape, "1", "s")
	p.Expect("#values .signature", "Broken")
	p.ExpectTrue(`document.activeElement.id === "source"`)
}

func (b reader) automata(t *testing.T) {
	p := b.openGrips(t, "other = 1\ndoor =\n  shut m = m | Open -> ajar | Knock -> shut\n  ajar m = m | Close -> shut | Leave -> end\n  shut\n")
	p.Expect("#verdict b", "accepted")
	p.filter("oo")
	p.Expect("#definitions .signature b", "door")
	p.ExpectWithin("#dock .signature", "Open ->")
	p.Expect("#dock figcaption b", "protocol of door", "automaton")
	p.Expect("#dock figure:first-of-type .node text", "door.shut", "door.ajar", "end")
	p.Expect("#dock figure:first-of-type .label", "Open", "Close", "Leave", "Knock")
	p.Expect("#dock figure:last-of-type .node text", "shut", "ajar", "end")
	p.Expect("#dock figure:last-of-type .label", "Open", "Close", "Leave", "Knock")
	p.ExpectTrue(`[...document.querySelectorAll("#dock :is(.node, .label)")].map((e) => e.getBoundingClientRect()).every((a, i, all) =>
		all.slice(0, i).every((b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top))`)
	p.Press("a")
	p.ExpectTrue(`document.querySelector("#dock").hidden`)
}

func (b reader) severalFiles(t *testing.T) {
	first := "-- 😀 caf\xe9\r\nmade = Pair \"😀e\u0301\" Odd\r\n"
	p := b.open(t, pageOf(t, checkGrips(t, named("src/a.grips", first), named("empty.grips", ""), named("src/b.grips", "main = snd made | Even -> 0")), defaultBounds))
	p.Expect(".file h2", "src/a.grips", "empty.grips", "src/b.grips")
	p.expectMark("«Odd»")
	p.ExpectWithin("#problems .step .place", "a.grips:2:18")
	p.Press("jjjjjjjj")
	p.expectMark("«snd made» |")
}

func (b reader) textStaysText(t *testing.T) {
	const nasty = `</script><script>window.broken=1</script><!-- <img src=x onerror='window.broken=1'> &lt; {|} {{script}} \\ \" 日本語 עברית`
	name := "</title>" + nasty + "\x1b[31m.grips"
	text := "-- " + nasty + " \x1b[2J \u202e\nзначение m = m | \"" + nasty + "\" -> 1\nmain = значение \"<b>\x1b</b>\"\n"
	p := b.open(t, pageOf(t, checkGrips(t, named(name, text)), defaultBounds))
	p.Expect("title, h1", "</title>"+nasty+"<U+001B>[31m.grips · grips report", "</title>"+nasty+"<U+001B>[31m.grips")
	p.Expect(".code", strings.NewReplacer("\x1b", "␛", "\u202e", "\ufffd").Replace(text)+"\n")
	p.ExpectWithin("#problems", "<b>")
	p.Press("s", "3", "n")
	p.ExpectWithin("#dock .label", "</script>")
	p.ExpectTrue(`window.broken === undefined && document.scripts.length === 2 && document.images.length === 0`)
}

func (b reader) syntaxErrors(t *testing.T) {
	p := b.openGrips(t, "twice x = x + x\nbroken = (twice 1 +\n")
	p.ExpectWithin("#problems .row", "syntax")
	p.click("(«twice» 1")
	p.ExpectWithin("#values .empty", "once the errors")
	p.Press("g", "3", "n", "n", "a", "a", "1", "j", "s")
	p.Expect("#definitions .signature", "twice", "broken")

	empty := b.openGrips(t, "")
	empty.Press("njswga23n", kb.ArrowDown)
	empty.Expect("#verdict b", "accepted")
}

func (b reader) themesAndNarrowWindow(t *testing.T) {
	p := b.openGrips(t, strings.Replace(reply, "= if", "="+strings.Repeat(" ", 80)+"if", 1))
	const isDark = `parseInt(getComputedStyle(document.body).backgroundColor.slice(4)) < 100`
	dark := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
	if _, err := chromedp.Call(p.Context(), emulation.SetEmulatedMedia, dark); err != nil {
		t.Fatal(err)
	}
	p.ExpectTrue(isDark)
	p.Press("t")
	p.ExpectTrue("!(" + isDark + ")")
	p.Do(chromedp.EmulateViewport(360, 640))
	p.Press("j", "k")
	p.expectMark("then «Broken»")
	p.ExpectTrue(`document.documentElement.scrollWidth <= 360 && document.documentElement.scrollHeight <= 640`)
	p.Press("?")
	p.ExpectTrue(`document.querySelector("dialog").open`)
}

func (b reader) bounds(t *testing.T) {
	program := checkGrips(t, named("a.grips", reply))
	p := b.open(t, pageOf(t, program, bounds{walkedSteps: 1000}))
	p.click("double v = «v» |")
	p.Expect("#values h3", "At least 1 value can reach it")
	p.ExpectWithin("#values .details", "left out, to keep the page small. grips why a.grips:4:12")

	p = b.open(t, pageOf(t, program, bounds{}))
	p.click("double v = «v» |")
	p.Expect("#values h3", "Its values are not listed")
}

func (b reader) largeProgram(t *testing.T) {
	p := b.openGrips(t, workload.Broken(workload.App(5000, 1)))
	p.expectMark("id «Unexpected»")
	p.ExpectTrue(`document.querySelectorAll("*").length < 20000`)
	p.filter("grade100")
	p.ExpectWithin("#dock .label", "Err _")
	p.click("then «High100» n")
	p.Press("w")
	p.Expect("#values .message", "High100 _")
}

const feed = `data Reply -> S =
    Done :: Int -> S
    Busy :: -> S
protocol Feed => S =
    Item :: Put(Reply | S) => S
    Stop :: TopBot => S
{- two
   lines -}
fun result =
    Done(n) -> n
proc server = | => c -> do { put Busy on c; halt c }
proc client = | c => out -> do { get r on c; put result(r) on out; close c; halt out }
proc run =
    | => out -> plug
        server(| => c)
        client(| c => out)
`

func (b reader) mpl(t *testing.T) {
	p := b.open(t, pageOf(t, checkMPL(t, feed, mpl.Options{Flow: true}), defaultBounds))
	p.expectMark("put «Busy» on")
	p.Expect(".code .r", "{- two\n   lines -}")
	p.click("result(«r»)")
	p.Expect("#values .signature", "r :: Reply")
	p.Expect("#values .message", "Busy")
	p.Press("3", "n", "n")
	p.ExpectWithin("#dock .label", "Item")
	p.filter("run")
	p.Expect("#dock .process text", "server", "client")

	p = b.open(t, pageOf(t, checkMPL(t, "fun f =\n    x -> if x then x + 1 else 0\n", mpl.Options{}), defaultBounds))
	p.ExpectTrue(`document.querySelectorAll("#arrows .arrow").length > 0`)
	p.Press("s")
	p.ExpectWithin("#values .empty", "--flow")
}
