package lsp

import (
	"os"
	"strings"
	"testing"

	"example.com/grips/tools/cases"
)

func TestHover(t *testing.T) {
	e := start(t)
	e.open("a.grips", reply+"other = map id [1,   2] -- why\n")
	e.expectHover("a.grips", "(«wrap» (", "```grips\nwrap : a -> Reply a\n```")
	e.expectHover("a.grips", "v = «v» |", "parameter in `double`", "- `Broken`, from line 1\n- `Number _`, from line 1")
	e.expectHover("a.grips", "«map»", "map : (a -> b) -> [a] -> [b]", "of the prelude")
	e.expectHover("a.grips", "«2» * n", "What reaches `2`")
	expectEqual(t, decode[hover](t, e.call(hoverMethod, e.at("a.grips", "«wrap» x")).Result).Contents.Value, "```grips\nwrap : a -> Reply a\n```\n\nfunction")
	for _, quiet := range []string{"1, « » 2", "«why»"} {
		expectEqual(t, string(e.call(hoverMethod, e.at("a.grips", quiet)).Result), "null")
	}
}

func TestHoverOfMPL(t *testing.T) {
	e := startWith(t, object{"initializationOptions": object{"flow": true}})
	e.open("a.mpl", "data T -> S = { A :: -> S; B :: -> S }\nfun same = x -> x\nproc run = | => c -> do { put same(B) on c; halt c }\n")
	e.expectHover("a.mpl", "on «c»", "```mpl\nc :: Put(T | TopBot)")
	e.expectHover("a.mpl", "halt «c»", "c :: TopBot")
	e.expectHover("a.mpl", "x -> «x»", "`B`, from line 3")
}

func TestTextOfTheProgramIsNoMarkup(t *testing.T) {
	markdownCard := card{kind: markdown}
	for text, want := range map[string]string{
		"`P _ _`, from a_b":     "`P _ _`, from a\\_b",
		"`\"`<img src=x>`\"`":   "`\"`\\<img src=x>`\"`",
		"`\"``![a](b)\"` \x1b.": "\\`\"\\`\\`!\\[a\\](b)\"\\` \\<U+001B>.",
	} {
		expectEqual(t, markdownCard.prose(text), want)
	}
	e := startWith(t, object{"capabilities": object{"textDocument": object{"hover": object{"contentFormat": []string{"plaintext"}}}}})
	e.open("a.grips", "one = 1")
	if got := decode[hover](t, e.call(hoverMethod, e.at("a.grips", "«one»")).Result).Contents; got.Kind != plainText || !strings.HasPrefix(got.Value, "one : ") {
		t.Errorf("got %+v", got)
	}
}

func TestHalfTypedCode(t *testing.T) {
	e := start(t)
	e.open("a.grips", reply)
	e.problems("a.grips")
	e.replace("a.grips", "«»main", "new y = (wrap y +\n")
	e.expectCodes("a.grips", "no-match", "syntax")
	expectEqual(t, e.definition("a.grips", "(«wrap» y"), new(e.find("a.grips", "«wrap» x")))
	expectEqual(t, e.definition("a.grips", "wrap «y»"), new(e.find("a.grips", "new «y»")))
	e.expectHover("a.grips", "(«wrap» y", "wrap : a -> Reply a", "from before the errors")
}

func TestRequestIsAnsweredForTheTextOfItsMoment(t *testing.T) {
	e := start(t)
	e.open("a.grips", reply)
	asked, where := e.request(hoverMethod, e.at("a.grips", "«unwrap»")), e.find("a.grips", "«unwrap»").Range
	e.replace("a.grips", "«»parse n", "\n\n")
	expectEqual(t, decode[hover](t, e.answerTo(asked).Result).Range, where)
}

func TestReferences(t *testing.T) {
	e := start(t)
	e.open("a.grips", reply)
	references := func(marked string, withDefinition bool) []location {
		params := e.at("a.grips", marked)
		params["context"] = object{"includeDeclaration": withDefinition}
		return decode[[]location](t, e.call(referencesMethod, params).Result)
	}
	definition, use := e.find("a.grips", "wrap «x»"), e.find("a.grips", "= Reply «x»")
	expectEqual(t, references("wrap «x»", true), []location{definition, use})
	expectEqual(t, references("wrap x«»", false), []location{use})
	expectEqual(t, references("(«Reply»", false), []location{e.find("a.grips", "= «Reply»"), e.find("a.grips", "(«Reply»")})
	expectEqual(t, decode[[]highlight](t, e.call(highlightMethod, e.at("a.grips", "wrap «x»")).Result), []highlight{{definition.Range}, {use.Range}})
}

func TestDefinitionInThePrelude(t *testing.T) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	e := start(t)
	e.open("a.grips", "main = head [1]")
	at := e.definition("a.grips", "«head»")
	path := at.URI.name()
	prelude, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if line := strings.Split(string(prelude), "\n")[at.Range.Start.Line]; !strings.HasPrefix(line, "head ") {
		t.Errorf("the jump ends at %q", line)
	}
	e.open("prelude.grips", string(prelude))
	e.expectCodes("prelude.grips")
}

func TestOutline(t *testing.T) {
	const text = "outer x =\n  inner y = y\n  inner x\nlimit = 3\n"
	e := start(t)
	e.open("a.grips", text)
	expectEqual(t, decode[[]flatSymbol](t, e.call(symbolsMethod, e.at("a.grips", "«»")).Result), []flatSymbol{
		{"outer", functionSymbol, e.find("a.grips", "«outer x =\n  inner y = y\n  inner x»"), ""},
		{"inner", functionSymbol, e.find("a.grips", "«inner y = y»"), "outer"},
		{"limit", variableSymbol, e.find("a.grips", "«limit = 3»"), ""},
	})

	e = startWith(t, object{"capabilities": object{"textDocument": object{"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true}}}})
	e.open("a.mpl", "data T -> S =\n  A :: Int -> S\nfun one = x -> A(x)\n")
	tree := decode[[]documentSymbol](t, e.call(symbolsMethod, e.at("a.mpl", "«»")).Result)
	if len(tree) != 2 || len(tree[0].Children) != 1 || tree[0].Children[0].Kind != constructorSymbol || tree[1].Detail != "Int -> T" {
		t.Errorf("got %+v", tree)
	}
}

func TestEveryRequestIsAnsweredWhileCasesAreTyped(t *testing.T) {
	e := start(t)
	for _, c := range cases.All(t) {
		for _, length := range []int{len(c.Source) * 3 / 4, len(c.Source) - 3} {
			if length > 1000 {
				continue
			}
			text := strings.ToValidUTF8(string(c.Source[:length]), "")
			e.open("a.grips", text)
			for _, name := range []method{hoverMethod, referencesMethod, symbolsMethod} {
				if answer := e.call(name, object{"textDocument": object{"uri": e.uri("a.grips")}, "position": endOf(text)}); answer.Error != nil {
					t.Errorf("%s, cut to %d bytes: %s: %v", c.Name, length, name, answer.Error)
				}
			}
		}
	}
}
